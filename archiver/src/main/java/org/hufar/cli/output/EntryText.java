package org.hufar.cli.output;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HexFormat;
import org.hufar.entry.RawText;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;

/** Entries as lines of text. */
public final class EntryText {
    private static final int OWNER_AND_SIZE = 24;

    private EntryText() {}

    /** Returns a line in the manner of {@code tar -tv}, with the local time. */
    public static String longLine(Entry entry) {
        Owner owner = entry.owner();
        String who = owner == null ? "-" : label(owner.user(), owner.uid()) + "/" + label(owner.group(), owner.gid());
        String size = entry.size() == Entry.UNKNOWN_SIZE ? "?" : Long.toString(entry.size());
        String link = entry.linkTarget() == null
                ? ""
                : (entry.type() == EntryType.SYMLINK ? " -> " : " link to ") + entry.linkTarget();
        return mode(entry) + " " + who + " ".repeat(Math.max(1, OWNER_AND_SIZE - who.length() - size.length())) + size
                + " " + localTime(entry.modified()) + " " + entry.name() + link + (entry.suspect() ? " (suspect)" : "");
    }

    private static String label(String name, long id) {
        return name.isEmpty() ? Long.toString(id) : Name.of(name).toString();
    }

    private static String mode(Entry entry) {
        char type = switch (entry.type()) {
            case FILE -> '-';
            case DIRECTORY -> 'd';
            case SYMLINK -> 'l';
            case HARD_LINK -> 'h';
            case SPECIAL -> '?';
        };
        StringBuilder letters = new StringBuilder().append(type);
        for (int triple = 0; triple < 3; triple++) {
            int bits = entry.mode() >> (6 - 3 * triple);
            String execute = (entry.mode() & (04000 >> triple)) == 0 ? "-x" : triple == 2 ? "Tt" : "Ss";
            letters.append((bits & 4) == 0 ? '-' : 'r')
                    .append((bits & 2) == 0 ? '-' : 'w')
                    .append(execute.charAt(bits & 1));
        }
        return letters.toString();
    }

    private static String localTime(Instant time) {
        try {
            return LocalDateTime.ofInstant(time, ZoneId.systemDefault())
                    .withSecond(0)
                    .withNano(0)
                    .toString()
                    .replace('T', ' ');
        } catch (DateTimeException beyondTheCalendar) {
            return "@" + time.getEpochSecond();
        }
    }

    /** Returns a line for {@code sha256sum -c}, which wants a backslash in front if the name has escapes. */
    public static byte[] manifestLine(Name name, byte[] digest, boolean forTerminal) {
        String raw = RawText.of(name);
        String escaped = forTerminal
                ? name.toString()
                : raw.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
        // sha256sum would read standard input for a file called "-".
        String file = raw.equals("-") ? "./-" : escaped;
        return RawText.toName((escaped.equals(raw) ? "" : "\\") + HexFormat.of().formatHex(digest) + "  " + file + "\n")
                .bytes();
    }
}
