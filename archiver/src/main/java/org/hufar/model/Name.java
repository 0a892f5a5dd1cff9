package org.hufar.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * An entry's name or a link's target: bytes, with {@code /} between the parts. Names are usually UTF-8, but a Unix
 * file may be called anything. They order by unsigned byte.
 */
public final class Name implements Comparable<Name> {
    private final byte[] bytes;

    private Name(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns the name whose bytes are the text in UTF-8. */
    public static Name of(String text) {
        return new Name(text.getBytes(UTF_8));
    }

    /** Returns the name with a copy of these bytes. */
    public static Name of(byte[] bytes) {
        return new Name(copy(bytes));
    }

    /** Returns a copy of the bytes. */
    public byte[] bytes() {
        return copy(bytes);
    }

    /** Until the optimising compiler gets to it, {@code clone} is a call into the JVM, and every entry takes several. */
    private static byte[] copy(byte[] bytes) {
        byte[] copy = new byte[bytes.length];
        System.arraycopy(bytes, 0, copy, 0, bytes.length);
        return copy;
    }

    /** Returns the number of bytes. */
    public int length() {
        return bytes.length;
    }

    /** Returns whether the bytes are valid UTF-8, so that {@link #text} loses nothing. */
    public boolean isUtf8() {
        return Arrays.equals(text().getBytes(UTF_8), bytes);
    }

    /** Returns the bytes decoded as UTF-8, with U+FFFD for any that are not. */
    public String text() {
        return new String(bytes, UTF_8);
    }

    /**
     * Returns the name in a form that is safe to show: control characters, characters that reorder text and bytes that
     * are not UTF-8 appear as {@code \n}, {@code \t} or {@code \xE9}, and a backslash is doubled.
     */
    @Override
    public String toString() {
        StringBuilder shown = new StringBuilder();
        int at = 0;
        while (at < bytes.length) {
            int lead = bytes[at] & 0xFF;
            int length = Math.min(lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4, bytes.length - at);
            Name character = new Name(Arrays.copyOfRange(bytes, at, at + length));
            if (character.isUtf8() && isHarmless(character.text().codePointAt(0))) {
                shown.append(character.text());
                at += length;
            } else {
                shown.append(escape(lead));
                at++;
            }
        }
        return shown.toString();
    }

    private static boolean isHarmless(int codePoint) {
        boolean reorders = (codePoint >= 0x2028 && codePoint <= 0x202E) || (codePoint >= 0x2066 && codePoint <= 0x2069);
        return !Character.isISOControl(codePoint) && !reorders && codePoint != '\\';
    }

    private static String escape(int value) {
        return switch (value) {
            case '\\' -> "\\\\";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\x" + HexFormat.of().withUpperCase().toHexDigits((byte) value);
        };
    }

    @Override
    public int compareTo(Name other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && Arrays.equals(bytes, name.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
