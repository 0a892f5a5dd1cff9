package org.hufar.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hufar.entry.Content;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** What the originals were when they were read, against which every extracted tree is checked. */
final class Manifest {
    /** Zip's own times count in steps of two seconds. */
    private static final long TIME_SLACK_SECONDS = 2;

    /** The content is a file's SHA-256, a link's target, or empty. */
    private record Original(EntryType type, int mode, long modified, String content) {}

    private final Map<Name, Original> originals = new HashMap<>();

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every JDK has SHA-256", impossible);
        }
    }

    void addFile(Entry file, MessageDigest digest) {
        add(file, HexFormat.of().formatHex(digest.digest()));
    }

    /** Adds anything but a file. A hard link counts as a copy, which is all that some formats can make of it. */
    void add(Entry entry) {
        Name target = entry.linkTarget();
        if (entry.type() == EntryType.HARD_LINK) {
            originals.put(entry.name(), requireNonNull(originals.get(target)));
        } else {
            add(entry, target == null ? "" : target.toString());
        }
    }

    private void add(Entry entry, String content) {
        originals.put(
                entry.name(),
                new Original(entry.type(), entry.mode(), entry.modified().getEpochSecond(), content));
    }

    boolean has(Name name) {
        return originals.containsKey(name);
    }

    int size() {
        return originals.size();
    }

    /** Throws, naming the first difference, unless the tree holds the originals and nothing else. */
    void check(Path tree, boolean withModes, OperationContext context) throws IOException {
        Set<Name> missing = new HashSet<>(originals.keySet());
        try (Stream<Path> paths = Files.walk(tree).skip(1)) {
            for (Iterator<Path> each = paths.iterator(); each.hasNext(); ) {
                context.checkCancelled();
                Path path = each.next();
                Name name = PathBytes.of(tree.relativize(path));
                Original original = originals.get(name);
                String difference = original == null
                        ? "is not among the originals"
                        : difference(original, path, withModes, context);
                if (difference != null) {
                    throw new IOException(name + " " + difference);
                }
                missing.remove(name);
            }
        } catch (UncheckedIOException unreadable) {
            throw unreadable.getCause();
        }
        if (!missing.isEmpty()) {
            throw new IOException(Collections.min(missing) + " is missing");
        }
    }

    private static @Nullable String difference(
            Original original, Path path, boolean withModes, OperationContext context) throws IOException {
        BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        boolean link = original.type == EntryType.SYMLINK;
        boolean file = original.type == EntryType.FILE;
        if (!(link ? found.isSymbolicLink() : file ? found.isRegularFile() : found.isDirectory())) {
            return "has another type";
        }
        if (link) {
            return PathBytes.of(Files.readSymbolicLink(path)).toString().equals(original.content)
                    ? null
                    : "points elsewhere";
        }
        if (file && !digestOf(path, found.size(), context).equals(original.content)) {
            return "has other content";
        }
        if (file
                && Math.abs(found.lastModifiedTime().toInstant().getEpochSecond() - original.modified)
                        > TIME_SLACK_SECONDS) {
            return "has another time";
        }
        boolean comparable =
                withModes && path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return comparable && ((Integer) Files.getAttribute(path, "unix:mode") & 0777) != original.mode
                ? "has another mode"
                : null;
    }

    private static String digestOf(Path file, long size, OperationContext context) throws IOException {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), newDigest())) {
            TreeAccess.copy(in, size, Content.DISCARD, context);
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }
}
