package org.hufar.cli.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** Turns the bytes of a password into its characters, so that it is the same however it was saved or typed. */
public final class PasswordText {
    /** The most that is read of a password's source. */
    public static final int LONGEST = 64 << 10;

    private PasswordText() {}

    /** Returns the first line. What is not UTF-8 is taken to be in the user's locale, and is refused if that does not fit. */
    public static String firstLine(byte[] bytes, Name source) throws RefusedException {
        String text = WideText.decode(bytes, false, source);
        String line = text.lines().findFirst().orElse("");
        Name raw = RawText.toName(line);
        if (raw.length() >= LONGEST / 4) {
            throw new RefusedException(source + ": the first line is too long for a password");
        }
        try {
            line = raw.isUtf8()
                    ? line
                    : localeCharset()
                            .newDecoder()
                            .decode(ByteBuffer.wrap(raw.bytes()))
                            .toString();
        } catch (CharacterCodingException unknown) {
            throw new RefusedException(
                    source + ": the password is neither UTF-8 nor in the locale's encoding; use UTF-8");
        }
        if (line.isEmpty()) {
            throw new RefusedException(source + ": the password is empty");
        }
        // A zero after the first line is the sign of UTF-16 that has neither a byte-order mark nor Latin letters.
        if (text.indexOf(0) >= 0 || line.chars().anyMatch(next -> next != '\t' && Character.isISOControl(next))) {
            throw new RefusedException(
                    source + ": the password holds control characters, so it is not text; use UTF-8");
        }
        return line;
    }

    /** The launcher runs the JVM in a locale of its own, and passes on the name of the user's. */
    private static Charset localeCharset() {
        String locale = System.getProperty("hufar.locale");
        String name = locale == null ? System.getProperty("native.encoding", "UTF-8") : codeset(locale);
        String plain = name.replaceAll("[-_]", "");
        for (Charset charset : Charset.availableCharsets().values()) {
            if (Stream.concat(Stream.of(charset.name()), charset.aliases().stream())
                    .anyMatch(alias -> alias.replaceAll("[-_]", "").equalsIgnoreCase(plain))) {
                return charset;
            }
        }
        return UTF_8;
    }

    /** Of the locales that name none, only the western ones are sure to mean Latin-1. */
    private static String codeset(String locale) {
        if (locale.contains(".")) {
            return locale.replaceAll("^[^.]*\\.|@.*", "");
        }
        return locale.endsWith("@euro")
                ? "ISO-8859-15"
                : locale.matches("(da|de|en|es|fi|fr|is|it|nb|nl|nn|pt|sv)_..") ? "ISO-8859-1" : "UTF-8";
    }
}
