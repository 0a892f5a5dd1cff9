package org.hufar.nio;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.access.HeapBudget;
import org.hufar.access.IndexedArchive;
import org.hufar.catalog.Commits;
import org.hufar.entry.RawText;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.fs.Volumes;
import org.hufar.io.Causes;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** Opens hufar archives for {@link FileSystems}, which finds this class as a service. The key {@code snapshot} of the environment may give a snapshot's number, and {@code password} a {@link Password}, a string or a {@code char[]}. */
public final class ArchiveProvider extends ReadOnlyProvider {
    private static final Set<OpenOption> WRITING =
            Set.of(StandardOpenOption.WRITE, StandardOpenOption.APPEND, StandardOpenOption.DELETE_ON_CLOSE);

    /** As with zip files, only those opened by a URI can be found by one. */
    private final Map<Path, ArchiveFileSystem> byRealPath = new ConcurrentHashMap<>();

    /** Makes a provider with nothing open. */
    public ArchiveProvider() {}

    @Override
    public String getScheme() {
        return Address.SCHEME;
    }

    @Override
    public FileSystem newFileSystem(Path file, Map<String, ?> environment) throws IOException {
        if (!startsAsArchive(file)) {
            throw new UnsupportedOperationException(file + " is not a hufar archive");
        }
        return open(file.toAbsolutePath(), environment);
    }

    private static boolean startsAsArchive(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        try (ArchiveBytes bytes = new ArchiveBytes(Volumes.open(file))) {
            byte[] head = bytes.read(0, FileHeader.SIZE);
            return head.length == FileHeader.SIZE && (FileHeader.hasMagic(head) || Commits.endsAsArchive(bytes));
        }
    }

    private ArchiveFileSystem open(Path file, Map<String, ?> environment) throws IOException {
        Object number = environment.get("snapshot");
        long snapshot = number == null ? Snapshot.LAST : Long.parseLong(number.toString());
        HeapBudget budget = new HeapBudget();
        return new ArchiveFileSystem(
                this, file, IndexedArchive.open(file, snapshot, password(environment.get("password")), budget), budget);
    }

    private static @Nullable Password password(@Nullable Object value) {
        if (value instanceof char[] characters) {
            return Password.of(characters);
        }
        if (value instanceof CharSequence text) {
            return Password.of(text);
        }
        if (value != null && !(value instanceof Password)) {
            throw new IllegalArgumentException("a password is a Password, a string or a char[]");
        }
        return (Password) value;
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) throws IOException {
        Path file = Path.of(Address.parse(uri).archive()).toRealPath();
        ArchiveFileSystem opened = open(file, environment);
        if (byRealPath.putIfAbsent(file, opened) != null) {
            opened.close();
            throw new FileSystemAlreadyExistsException(uri.toString());
        }
        return opened;
    }

    void forget(ArchiveFileSystem closed) {
        byRealPath.remove(closed.file(), closed);
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        try {
            FileSystem open =
                    byRealPath.get(Path.of(Address.parse(uri).archive()).toRealPath());
            if (open != null) {
                return open;
            }
        } catch (IOException absent) {
            throw new FileSystemNotFoundException(uri + ": " + Causes.of(absent));
        }
        throw new FileSystemNotFoundException(uri.toString());
    }

    @Override
    public Path getPath(URI uri) {
        return getFileSystem(uri).getPath(RawText.of(Address.parse(uri).path()));
    }

    private static FileNode find(Path path, LinkOption... options) throws IOException {
        ArchivePath ours = ArchivePath.of(path);
        return ours.getFileSystem().find(ours, options);
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        if (options.stream().anyMatch(WRITING::contains)) {
            throw new ReadOnlyFileSystemException();
        }
        ArchivePath ours = ArchivePath.of(path);
        return options.contains(LinkOption.NOFOLLOW_LINKS)
                ? ours.getFileSystem().read(ours, LinkOption.NOFOLLOW_LINKS)
                : ours.getFileSystem().read(ours);
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) {
        if (options.stream().anyMatch(WRITING::contains)) {
            throw new ReadOnlyFileSystemException();
        }
        throw new UnsupportedOperationException("an entry is no FileChannel; use Files.newByteChannel");
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path directory, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        Map<String, FileNode> children = find(directory).children;
        if (children == null) {
            throw new NotDirectoryException(directory.toString());
        }
        return new Children(ArchivePath.of(directory), children.keySet(), filter);
    }

    @Override
    public Path readSymbolicLink(Path link) throws IOException {
        Name target = find(link, LinkOption.NOFOLLOW_LINKS).linkTarget();
        if (target == null) {
            throw new NotLinkException(link.toString());
        }
        return link.getFileSystem().getPath(RawText.of(target));
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        return one.equals(other)
                || (one.getFileSystem().equals(other.getFileSystem())
                        && find(one).key().equals(find(other).key()));
    }

    @Override
    public boolean isHidden(Path path) {
        return false;
    }

    @Override
    public FileStore getFileStore(Path path) throws IOException {
        find(path);
        return ArchivePath.of(path).getFileSystem().store();
    }

    /** Everything can be read, whatever its mode, and nothing written or run. */
    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        FileNode node = find(path);
        for (AccessMode mode : modes) {
            if (mode == AccessMode.WRITE || (mode == AccessMode.EXECUTE && node.children == null)) {
                throw new AccessDeniedException(path.toString());
            }
        }
    }

    @Override
    public <V extends FileAttributeView> @Nullable V getFileAttributeView(
            Path path, Class<V> type, LinkOption... options) {
        String name = type == BasicFileAttributeView.class
                ? "basic"
                : type == FileOwnerAttributeView.class ? "owner" : "posix";
        NodeView view = new NodeView(name, ArchivePath.of(path), options);
        return type.isInstance(view) ? type.cast(view) : null;
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        if (!type.isAssignableFrom(NodeAttributes.class)) {
            throw new UnsupportedOperationException("an archive has no " + type.getSimpleName());
        }
        return type.cast(new NodeAttributes(find(path, options)));
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) throws IOException {
        return new NodeAttributes(find(path, options)).select(attributes);
    }
}
