package org.hufar.nio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** A path in an archive, with the syntax of Unix. Its parts are {@link RawText}, so its string loses no byte. */
final class ArchivePath implements Path {
    private final ArchiveFileSystem fileSystem;
    private final boolean absolute;

    /** None for the root and for the empty path. */
    private final List<String> parts;

    ArchivePath(ArchiveFileSystem fileSystem, boolean absolute, List<String> parts) {
        this.fileSystem = fileSystem;
        this.absolute = absolute;
        this.parts = List.copyOf(parts);
    }

    static ArchivePath parse(ArchiveFileSystem fileSystem, String text) {
        if (text.indexOf(0) >= 0 || !RawText.of(RawText.toName(text)).equals(text)) {
            throw new InvalidPathException(text, "no name has a NUL or such a lone surrogate");
        }
        List<String> parts =
                Stream.of(text.split("/", -1)).filter(part -> !part.isEmpty()).toList();
        return new ArchivePath(fileSystem, text.startsWith("/"), parts);
    }

    static ArchivePath of(Path path) {
        if (requireNonNull(path) instanceof ArchivePath ours) {
            return ours;
        }
        throw new ProviderMismatchException(path + " is not in a hufar archive");
    }

    List<String> parts() {
        return parts;
    }

    private boolean isEmpty() {
        return !absolute && parts.isEmpty();
    }

    private ArchivePath with(boolean absolute, List<String> parts) {
        return new ArchivePath(fileSystem, absolute, parts);
    }

    @Override
    public ArchiveFileSystem getFileSystem() {
        return fileSystem;
    }

    @Override
    public boolean isAbsolute() {
        return absolute;
    }

    @Override
    public @Nullable Path getRoot() {
        return absolute ? with(true, List.of()) : null;
    }

    @Override
    public @Nullable Path getFileName() {
        return getNameCount() == 0 ? null : getName(getNameCount() - 1);
    }

    @Override
    public @Nullable Path getParent() {
        return parts.size() < (absolute ? 1 : 2) ? null : with(absolute, parts.subList(0, parts.size() - 1));
    }

    @Override
    public int getNameCount() {
        return isEmpty() ? 1 : parts.size();
    }

    @Override
    public Path getName(int index) {
        return subpath(index, index + 1);
    }

    @Override
    public Path subpath(int from, int to) {
        if (from < 0 || to <= from || to > getNameCount()) {
            throw new IllegalArgumentException("\"" + this + "\" has no names from " + from + " to " + to);
        }
        return isEmpty() ? this : with(false, parts.subList(from, to));
    }

    @Override
    public boolean startsWith(Path other) {
        return requireNonNull(other) instanceof ArchivePath start && start.absolute == absolute && holds(start, 0);
    }

    @Override
    public boolean endsWith(Path other) {
        return requireNonNull(other) instanceof ArchivePath end
                && (end.absolute ? equals(end) : holds(end, parts.size() - end.parts.size()));
    }

    private boolean holds(ArchivePath other, int from) {
        return other.fileSystem.equals(fileSystem)
                && other.parts.size() <= parts.size()
                && (isEmpty() || !other.isEmpty())
                && parts.subList(from, from + other.parts.size()).equals(other.parts);
    }

    @Override
    public ArchivePath normalize() {
        List<String> kept = new ArrayList<>();
        for (String part : parts) {
            boolean climbs = part.equals("..");
            if (climbs && !kept.isEmpty() && !kept.get(kept.size() - 1).equals("..")) {
                kept.remove(kept.size() - 1);
            } else if (!part.equals(".") && !(climbs && absolute)) {
                kept.add(part);
            }
        }
        return with(absolute, kept);
    }

    @Override
    public Path resolve(Path other) {
        ArchivePath tail = of(other);
        return tail.absolute ? tail : append(tail.parts);
    }

    ArchivePath append(List<String> more) {
        List<String> joined = new ArrayList<>(parts);
        joined.addAll(more);
        return with(absolute, joined);
    }

    @Override
    public Path relativize(Path other) {
        ArchivePath goal = of(other);
        if (!goal.fileSystem.equals(fileSystem)) {
            throw new ProviderMismatchException(other + " is in another archive");
        }
        if (goal.absolute != absolute) {
            throw new IllegalArgumentException("only one of \"" + this + "\" and \"" + other + "\" is absolute");
        }
        if (isEmpty()) {
            return goal;
        }
        List<String> from = normalize().parts;
        List<String> to = goal.normalize().parts;
        int shared = 0;
        while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
            shared++;
        }
        if (from.subList(shared, from.size()).contains("..")) {
            throw new IllegalArgumentException("no relative path leads from \"" + this + "\" to \"" + other + "\"");
        }
        return with(false, Collections.nCopies(from.size() - shared, "..")).append(to.subList(shared, to.size()));
    }

    @Override
    public URI toUri() {
        return new Address(fileSystem.file().toUri(), toAbsolutePath().bytes()).toUri();
    }

    @Override
    public ArchivePath toAbsolutePath() {
        return with(true, parts);
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        FileNode node = fileSystem.find(this, options);
        // Dropping "link/.." would name another file, so a path that climbs has its links resolved in any case.
        boolean keepsLinks = List.of(options).contains(LinkOption.NOFOLLOW_LINKS) && !parts.contains("..");
        return keepsLinks ? toAbsolutePath().normalize() : with(true, node.parts());
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        requireNonNull(watcher);
        throw new ProviderMismatchException("an archive cannot be watched");
    }

    private Name bytes() {
        return RawText.toName(toString());
    }

    @Override
    public int compareTo(Path other) {
        return bytes().compareTo(((ArchivePath) other).bytes());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArchivePath that
                && fileSystem.equals(that.fileSystem)
                && absolute == that.absolute
                && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return 31 * parts.hashCode() + Boolean.hashCode(absolute);
    }

    @Override
    public String toString() {
        return (absolute ? "/" : "") + String.join("/", parts);
    }
}
