package org.hufar.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.OperationContext;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.TaskGroup;
import org.hufar.tasks.Workers;

/** Cuts a stream into chunks, has workers compress them, and writes the results in order. For one thread at a time. */
public final class CompressingStream extends OutputStream {
    /** A way to compress chunks whose results can be joined. */
    public interface Coder {
        /** Returns the length of all chunks but the last. */
        int chunkSize();

        /** Returns how many bytes before a chunk it wants to see. */
        default int overlap() {
            return 0;
        }

        /** Returns the most memory that compressing one chunk takes. */
        long memory();

        /** Appends a chunk, compressed, on any thread. The array starts with the overlap, and has {@link PartSink#SLACK} to spare. */
        void encode(byte[] bytes, int from, int to, boolean last, ByteWriter out) throws IOException;
    }

    private final OutputStream out;
    private final Coder coder;
    private final OrderedPool pool;
    private final Recycler<Chunk> chunks = new Recycler<>(Chunk::new);
    private Chunk filling = chunks.take();

    /** Starts a stream, which leaves {@code out} open. */
    public CompressingStream(OutputStream out, Coder coder, OperationContext context) {
        this.out = out;
        this.coder = coder;
        Workers workers = context.workers();
        pool = new OrderedPool(
                context,
                OrderedPool.window(workers, 5L * coder.chunkSize() / 2, coder.memory(), workers.memory() / 2),
                OrderedPool.Retirer.SUBMITTER);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (filling.room() == 0) {
                Chunk full = filling;
                filling = chunks.take();
                filling.from = coder.overlap();
                filling.plain.setSize(0);
                filling.plain.reserve(filling.from + coder.chunkSize() + PartSink.SLACK);
                filling.plain.write(full.plain.array(), full.plain.size() - filling.from, filling.from);
                pool.submit(full);
            }
            int count = Math.min(length - done, filling.room());
            filling.plain.write(bytes, offset + done, count);
            done += count;
        }
    }

    /** Writes the last chunk, and all before it. */
    public void finish() throws IOException {
        filling.last = true;
        pool.submit(filling);
        pool.drain();
    }

    @Override
    public void close() {
        pool.close();
    }

    private final class Chunk implements OrderedPool.Job {
        private final ByteWriter plain = new ByteWriter();
        private final ByteWriter packed = new ByteWriter();
        private int from;
        private boolean last;

        int room() {
            return from + coder.chunkSize() - plain.size();
        }

        @Override
        public void work(TaskGroup tasks) throws IOException {
            packed.setSize(0);
            coder.encode(plain.reserve(PartSink.SLACK), from, plain.size(), last, packed);
        }

        @Override
        public void retire() throws IOException {
            out.write(packed.array(), 0, packed.size());
            chunks.give(this);
        }
    }
}
