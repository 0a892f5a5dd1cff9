package org.hufar;

import java.io.IOException;
import java.io.InputStream;
import org.hufar.access.PulledEntries;
import org.hufar.model.Execution;

/**
 * Decompresses, in parallel, what a {@link HufarOutputStream} wrote. Of any other hufar archive it gives the files' content, one
 * after the other. No byte is returned before its block has passed its checksums, and the end only once the whole archive has;
 * damage is an {@link org.hufar.model.ArchiveException}. It reads ahead on a thread of its own, so close it. For one thread at a time.
 */
public final class HufarInputStream extends InputStream {
    private final PulledEntries entries;
    private final byte[] single = new byte[1];

    /** Starts to decompress, on all processors. */
    public HufarInputStream(InputStream in) {
        this(in, Execution.DEFAULT);
    }

    /** Starts to decompress. */
    public HufarInputStream(InputStream in, Execution execution) {
        entries = new PulledEntries(in, execution);
    }

    @Override
    public int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = entries.read(bytes, offset, length);
        while (count < 0 && entries.next() != null) {
            count = entries.read(bytes, offset, length);
        }
        return count;
    }

    /** Stops the threads, and closes the other stream. */
    @Override
    public void close() throws IOException {
        entries.close();
    }
}
