package org.hufar.entry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.model.Name;

/** Takes entry names apart and puts them together. */
public final class Names {
    /** The directory that an archive's names are relative to. It is an entry only if it was itself archived. */
    public static final Name ROOT = Name.of(".");

    private Names() {}

    /** Returns the parts of a name as {@link RawText}, without those that are empty or {@code .}. */
    public static List<String> parts(Name name) {
        String text = RawText.of(name);
        List<String> parts = new ArrayList<>();
        for (int from = 0; from < text.length(); ) {
            int slash = text.indexOf('/', from);
            String part = text.substring(from, slash < 0 ? text.length() : slash);
            if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
            from += part.length() + 1;
        }
        return parts;
    }

    /** Returns the name with these parts, or {@link #ROOT} for none. */
    public static Name join(List<String> parts) {
        return parts.isEmpty() ? ROOT : RawText.toName(String.join("/", parts));
    }

    /** Returns the name of something in a directory. */
    public static Name child(Name directory, Name leaf) {
        if (directory.equals(ROOT)) {
            return leaf;
        }
        byte[] bytes = Arrays.copyOf(directory.bytes(), directory.length() + 1 + leaf.length());
        bytes[directory.length()] = '/';
        System.arraycopy(leaf.bytes(), 0, bytes, directory.length() + 1, leaf.length());
        return Name.of(bytes);
    }

    /** Returns all but the last part of a plain name, or {@link #ROOT}. */
    public static Name parent(Name name) {
        byte[] bytes = name.bytes();
        int slash = lastSlash(bytes);
        return slash < 0 ? ROOT : Name.of(Arrays.copyOf(bytes, slash));
    }

    /** Returns the name one part longer than {@code ancestor} on the way down to a plain name. */
    public static Name toward(Name ancestor, Name name) {
        byte[] bytes = name.bytes();
        int end = ancestor.equals(ROOT) ? 0 : ancestor.length() + 1;
        while (end < bytes.length && bytes[end] != '/') {
            end++;
        }
        return Name.of(Arrays.copyOf(bytes, end));
    }

    /** Returns what follows {@code ancestor} and its slash in a plain name. */
    public static Name below(Name ancestor, Name name) {
        return ancestor.equals(ROOT)
                ? name
                : Name.of(Arrays.copyOfRange(name.bytes(), ancestor.length() + 1, name.length()));
    }

    /** Returns the last part of a plain name. */
    public static Name leaf(Name name) {
        byte[] bytes = name.bytes();
        return Name.of(Arrays.copyOfRange(bytes, lastSlash(bytes) + 1, bytes.length));
    }

    /** Returns where the last slash is, or -1. */
    public static int lastSlash(byte[] bytes) {
        int at = bytes.length - 1;
        while (at >= 0 && bytes[at] != '/') {
            at--;
        }
        return at;
    }

    /** Returns whether a name is relative, holds no zero byte, and has no part that is empty, {@code .} or {@code ..}. */
    public static boolean isPlain(Name name) {
        int length = 0;
        boolean onlyDots = true;
        for (byte next : name.bytes()) {
            if (next == 0 || (next == '/' && onlyDots && length <= 2)) {
                return false;
            }
            length = next == '/' ? 0 : length + 1;
            onlyDots = next == '/' || (onlyDots && next == '.');
        }
        return !(onlyDots && length <= 2);
    }

    /** Returns whether a plain name lies in a directory, at any depth. */
    public static boolean isBeneath(Name name, Name directory) {
        if (directory.equals(ROOT)) {
            return !name.equals(ROOT);
        }
        byte[] bytes = name.bytes();
        int length = directory.length();
        return bytes.length > length
                && bytes[length] == '/'
                && Arrays.equals(bytes, 0, length, directory.bytes(), 0, length);
    }

    /** Returns bytes that sort as a walk goes: it finishes a directory before it goes on, as if the slash were the lowest byte. */
    public static byte[] walkOrder(Name name) {
        byte[] bytes = name.equals(ROOT) ? new byte[0] : name.bytes();
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = bytes[at] == '/' ? 0 : bytes[at];
        }
        return bytes;
    }

    /** Returns whether a name starts with a slash. */
    public static boolean isAbsolute(Name name) {
        return name.length() > 0 && name.bytes()[0] == '/';
    }

    /** Returns a word as a shell must be given it. */
    public static String forShell(String word) {
        return word.matches("[\\p{L}\\p{N}_./+,:@%=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
