package org.hufar.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The password of an encrypted archive. It is taken in Unicode's composed form (NFC), so it opens however it was typed. */
public final class Password {
    /** Asks for a password. */
    @FunctionalInterface
    public interface Source {
        /**
         * Returns the password, in an array that is then wiped.
         *
         * @throws IOException to end the operation that needs it
         */
        char[] ask() throws IOException;
    }

    private final @Nullable Source source;
    private byte @Nullable [] text;
    private @Nullable IOException failure;

    private Password(@Nullable Source source, byte @Nullable [] text) {
        this.source = source;
        this.text = text;
    }

    /**
     * Returns a password. A reader that is given it expects the archive to be encrypted, since anyone can write one that is
     * not.
     *
     * @throws IllegalArgumentException if it is empty, or has half of a surrogate pair
     */
    public static Password of(CharSequence password) {
        return new Password(null, encode(password));
    }

    /** Returns a password as {@link #of(CharSequence)} does. The caller may wipe the array at once. */
    public static Password of(char[] password) {
        return of(CharBuffer.wrap(password));
    }

    /** Returns a password that is asked for only if an archive needs it, and at most once. */
    public static Password onDemand(Source source) {
        return new Password(source, null);
    }

    private static byte[] encode(CharSequence password) {
        if (password.isEmpty()) {
            throw new IllegalArgumentException("the password is empty");
        }
        try {
            ByteBuffer bytes =
                    UTF_8.newEncoder().encode(CharBuffer.wrap(Normalizer.normalize(password, Normalizer.Form.NFC)));
            byte[] text = new byte[bytes.remaining()];
            bytes.get(text);
            return text;
        } catch (CharacterCodingException broken) {
            throw new IllegalArgumentException("the password is not valid Unicode", broken);
        }
    }

    /** Returns whether it came from {@link #onDemand}. */
    public boolean isOnDemand() {
        return source != null;
    }

    /**
     * Returns the bytes that keys are derived from, asking for them if need be.
     *
     * @throws RefusedException if the answer is empty
     */
    public synchronized byte[] toUtf8() throws IOException {
        if (failure != null) {
            throw failure;
        }
        try {
            text = text != null ? text : ask(requireNonNull(source));
            return text.clone();
        } catch (IOException unanswered) {
            failure = unanswered;
            throw unanswered;
        }
    }

    private static byte[] ask(Source source) throws IOException {
        char[] answer = source.ask();
        try {
            return encode(CharBuffer.wrap(answer));
        } catch (IllegalArgumentException unfit) {
            throw new RefusedException(String.valueOf(unfit.getMessage()));
        } finally {
            Arrays.fill(answer, '\0');
        }
    }
}
