package org.hufar.interop.member;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;

/** Names as other archivers write them. Commons Compress wants text, so bytes travel through it as Latin-1. */
public final class MemberNames {
    /** The longest name or link target, in bytes. */
    public static final int LONGEST = 65_535;

    private MemberNames() {}

    /** Drops {@code .} parts and surplus slashes; a slash alone is {@code .}. A leading slash and {@code ..} stay, for the sink to judge. */
    public static Name tidy(Name name) {
        String path = latin1(name);
        String trimmed = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        if (!trimmed.isEmpty() && Names.isPlain(fromLatin1(trimmed))) {
            return fromLatin1(trimmed);
        }
        String parts = Arrays.stream(path.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .collect(Collectors.joining("/"));
        return fromLatin1(parts.isEmpty() ? "." : path.startsWith("/") ? "/" + parts : parts);
    }

    /** Returns the name with a slash at its end if it is a directory's. */
    public static Name stored(Entry entry) {
        return entry.type() == EntryType.DIRECTORY ? fromLatin1(latin1(entry.name()) + "/") : entry.name();
    }

    public static Name withSlashes(Name windowsName) {
        return fromLatin1(latin1(windowsName).replace('\\', '/'));
    }

    public static boolean endsWithSlash(Name name) {
        return latin1(name).endsWith("/");
    }

    public static String latin1(Name name) {
        return new String(name.bytes(), ISO_8859_1);
    }

    public static Name fromLatin1(String bytes) {
        return Name.of(bytes.getBytes(ISO_8859_1));
    }

    public static MalformedInput tooLong() {
        return MalformedInput.unsupported("a name or link target is longer than " + LONGEST + " bytes");
    }
}
