package org.hufar.nio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** What is in a directory, in the archive's order. */
final class Children implements DirectoryStream<Path> {
    private final ArchivePath directory;
    private final Collection<String> leaves;
    private final Filter<? super Path> filter;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean closed;

    Children(ArchivePath directory, Collection<String> leaves, Filter<? super Path> filter) {
        this.directory = directory;
        this.leaves = leaves;
        this.filter = requireNonNull(filter);
    }

    @Override
    public Iterator<Path> iterator() {
        if (closed || started.getAndSet(true)) {
            throw new IllegalStateException("the directory stream is closed, or was iterated before");
        }
        return leaves.stream()
                .takeWhile(leaf -> !closed)
                .<Path>map(leaf -> directory.append(List.of(leaf)))
                .filter(this::accepts)
                .iterator();
    }

    private boolean accepts(Path child) {
        try {
            return filter.accept(child);
        } catch (IOException failure) {
            throw new DirectoryIteratorException(failure);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
