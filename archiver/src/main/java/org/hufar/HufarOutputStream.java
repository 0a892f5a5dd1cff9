package org.hufar;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Output;

/**
 * Compresses what is written to it, in parallel, as an archive of one file named {@code data}. {@link HufarInputStream} and
 * {@code hufar cat} read it back. For one thread at a time.
 */
public final class HufarOutputStream extends OutputStream {
    private final OutputStream out;
    private final ArchiveWriter writer;
    private final OutputStream content;
    private boolean finished;

    /** Starts to compress with the default compression, on all processors. */
    public HufarOutputStream(OutputStream out) throws IOException {
        this(out, Compression.DEFAULT, Execution.DEFAULT);
    }

    /** Starts to compress. The same content gives the same bytes. */
    public HufarOutputStream(OutputStream out, Compression compression, Execution execution) throws IOException {
        this.out = out;
        writer = ArchiveWriter.open(Output.of(out), compression, execution);
        try {
            content = new BufferedOutputStream(writer.newOutputStream(Entry.file("data")));
        } catch (IOException | RuntimeException failure) {
            try (writer) {
                throw failure;
            }
        }
    }

    @Override
    public void write(int value) throws IOException {
        open().write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        open().write(bytes, offset, length);
    }

    private OutputStream open() throws IOException {
        if (finished) {
            throw new IOException("the stream is finished");
        }
        return content;
    }

    /** Does nothing: a block is written only when it is full, or at the end. */
    @Override
    public void flush() {}

    /** Completes the archive, and flushes the other stream without closing it. */
    public void finish() throws IOException {
        if (finished) {
            return;
        }
        finished = true;
        try (writer) {
            content.close();
            if (!writer.isUsable()) {
                throw new IOException("the archive is incomplete, since a write has failed");
            }
            writer.finish();
        }
    }

    /** Completes the archive, and closes the other stream. */
    @Override
    public void close() throws IOException {
        try (out) {
            finish();
        }
    }
}
