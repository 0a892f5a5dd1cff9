package org.hufar.commons;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.hufar.ArchiveWriter;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Output;
import org.jspecify.annotations.Nullable;

/** Writes an archive with the default compression. It takes entries of any format, and keeps their names and times. */
final class HufarArchiveOutputStream extends ArchiveOutputStream<ArchiveEntry> {
    private final ArchiveWriter writer;
    private @Nullable OutputStream content;

    HufarArchiveOutputStream(OutputStream out) throws IOException {
        super(out);
        writer = ArchiveWriter.open(Output.of(out), Compression.DEFAULT, Execution.DEFAULT);
    }

    @Override
    public ArchiveEntry createArchiveEntry(File file, String name) throws IOException {
        return createArchiveEntry(file.toPath(), name);
    }

    /** The caller supplies the content, so a link stands for what it points to. */
    @Override
    public ArchiveEntry createArchiveEntry(Path path, String name, LinkOption... options) throws IOException {
        String plain = name.replaceFirst("/+$", "");
        Entry entry = Files.isDirectory(path)
                ? Entry.directory(plain)
                : Entry.file(plain).withSize(Files.size(path));
        if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            entry = entry.withMode((Integer) Files.getAttribute(path, "unix:mode") & 07777);
        }
        return new HufarEntry(entry.withModified(Files.getLastModifiedTime(path).toInstant()));
    }

    @Override
    public void putArchiveEntry(ArchiveEntry next) throws IOException {
        checkFinished();
        if (content != null) {
            closeArchiveEntry();
        }
        Entry entry = HufarEntry.of(next);
        if (entry.type() == EntryType.FILE) {
            content = writer.newOutputStream(entry);
        } else {
            writer.add(entry);
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (content == null) {
            throw new IOException("no file is open");
        }
        content.write(bytes, offset, length);
        count(length);
    }

    @Override
    public void closeArchiveEntry() throws IOException {
        if (content != null) {
            content.close();
            content = null;
        }
    }

    /** The workers write to the stream, and {@link #finish} flushes it. */
    @Override
    public void flush() {}

    @Override
    public void finish() throws IOException {
        checkFinished();
        if (content != null) {
            throw new IOException("the last entry was not closed, so the archive is incomplete");
        }
        try {
            writer.finish();
        } catch (IllegalStateException failed) {
            throw new IOException("the archive is incomplete, since a write has failed", failed);
        }
        super.finish();
    }

    @Override
    public void close() throws IOException {
        Closeable stream = super::close;
        try (stream;
                writer) {
            if (!isFinished() && !isClosed()) {
                finish();
            }
        }
    }
}
