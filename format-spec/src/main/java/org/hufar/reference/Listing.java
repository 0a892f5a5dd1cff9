package org.hufar.reference;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Prints a line for each entry of an archive, with all its values and the SHA-256 of a file's content. */
public final class Listing {
    private static final List<String> TYPES = List.of("file", "directory", "symlink", "hardlink");

    private Listing() {}

    /** Lists the archive that the first argument names: its last snapshot, or the one that a second names. A password is taken from {@code HUFAR_PASSWORD}. */
    public static void main(String[] arguments) {
        System.exit(run(
                List.of(arguments),
                Objects.requireNonNullElse(System.getenv("HUFAR_PASSWORD"), ""),
                System.out,
                System.err));
    }

    static int run(List<String> arguments, String password, PrintStream out, PrintStream err) {
        if (arguments.isEmpty() || arguments.size() > 2) {
            err.println("usage: Listing ARCHIVE [SNAPSHOT]");
            return 2;
        }
        try {
            Archive archive = new Archive(Files.readAllBytes(Path.of(arguments.get(0))), password);
            List<Segment> chosen = archive.segments.stream()
                    .filter(segment -> arguments.size() == 1 || arguments.get(1).equals("" + segment.number))
                    .toList();
            if (chosen.isEmpty()) {
                err.println(arguments.get(0) + ": has no such snapshot");
                return 2;
            }
            of(archive, chosen.get(chosen.size() - 1).tree).forEach(out::println);
            return 0;
        } catch (IOException e) {
            err.println(arguments.get(0) + ": cannot be read");
            return 2;
        } catch (InvalidArchiveException e) {
            err.println(arguments.get(0) + ": " + e.getMessage());
            return 1;
        }
    }

    static List<String> of(Archive archive) {
        return of(archive, archive.entries);
    }

    static List<String> of(Archive archive, List<Description> entries) {
        return entries.stream()
                .filter(entry -> !entry.name().equals("."))
                .map(entry -> line(entry, sha256(archive.content(entry))))
                .toList();
    }

    static String line(Description entry, String sha256) {
        StringJoiner line = new StringJoiner(" ");
        line.add(TYPES.get(entry.type())).add(escaped(entry.name())).add(Long.toOctalString(entry.mode()));
        line.add(Instant.ofEpochSecond(entry.seconds(), entry.nanoseconds()).toString());
        if (entry.type() == Description.FILE) {
            line.add(Long.toString(entry.size())).add(sha256);
        }
        if (!entry.target().isEmpty()) {
            line.add("target=" + escaped(entry.target()));
        }
        Description.Owner owner = entry.owner();
        if (owner != null) {
            line.add("owner=" + owner.userId() + ":" + owner.groupId() + ":" + escaped(owner.user()) + ":"
                    + escaped(owner.group()));
        }
        for (Description.Attribute attribute : entry.attributes()) {
            line.add("attribute=" + escaped(attribute.name()) + ":" + escaped(attribute.value()));
        }
        if (entry.has(Description.LINKED)) {
            line.add("linked");
        }
        if (entry.has(Description.SUSPECT)) {
            line.add("suspect");
        }
        return line.toString();
    }

    static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(digest(bytes));
    }

    static byte[] digest(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }

    /** Writes separators, and all bytes but visible ASCII, as in a URL. */
    private static String escaped(String bytes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < bytes.length(); i++) {
            char c = bytes.charAt(i);
            text.append(c > ' ' && c <= '~' && c != '%' && c != ':' ? String.valueOf(c) : "%%%02X".formatted((int) c));
        }
        return text.toString();
    }
}
