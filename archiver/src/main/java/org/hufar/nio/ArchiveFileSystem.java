package org.hufar.nio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hufar.access.HeapBudget;
import org.hufar.access.IndexedArchive;

/** One open archive. Safe for use by many threads. */
final class ArchiveFileSystem extends FileSystem {
    private final ArchiveProvider provider;
    private final Path file;
    private final IndexedArchive archive;
    private final Tree tree;
    private final FileStore store;

    /** Takes over the archive, and closes it if its entries form no tree. */
    ArchiveFileSystem(ArchiveProvider provider, Path file, IndexedArchive archive, HeapBudget budget)
            throws IOException {
        this.provider = provider;
        this.file = file;
        this.archive = archive;
        store = new ArchiveStore(file.toString(), archive.size());
        try {
            tree = new Tree(archive.slots(), budget);
        } catch (IOException | RuntimeException | Error failure) {
            try (archive) {
                throw failure;
            }
        }
    }

    Path file() {
        return file;
    }

    FileStore store() {
        return store;
    }

    FileNode find(ArchivePath path, LinkOption... options) throws IOException {
        if (!isOpen()) {
            throw new ClosedFileSystemException();
        }
        return tree.find(path, !List.of(options).contains(LinkOption.NOFOLLOW_LINKS));
    }

    SeekableByteChannel read(ArchivePath path, LinkOption... options) throws IOException {
        FileNode node = find(path, options);
        if (node.linkTarget() != null) {
            throw new FileSystemLoopException(path.toString());
        }
        if (node.children != null) {
            throw new FileSystemException(path.toString(), null, "is a directory");
        }
        return archive.read(requireNonNull(node.slot));
    }

    @Override
    public ArchiveProvider provider() {
        return provider;
    }

    @Override
    public void close() throws IOException {
        provider.forget(this);
        archive.close();
    }

    @Override
    public boolean isOpen() {
        return archive.isOpen();
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of(store);
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return NodeAttributes.VIEWS;
    }

    @Override
    public Path getPath(String first, String... more) {
        return ArchivePath.parse(
                this,
                Stream.concat(Stream.of(first), Stream.of(more))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("/")));
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        return PathPatterns.matcher(syntaxAndPattern);
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException("an archive has no users to look up");
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException("an archive cannot be watched");
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
