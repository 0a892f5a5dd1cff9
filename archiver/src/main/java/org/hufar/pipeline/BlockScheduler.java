package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.catalog.Fault;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.TaskGroup;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Delivers entries and their content to a sink. A source says, in the order of the entries, which part of which block
 * each one wants; workers decode the blocks. They write an unordered sink themselves, a few files to a task. An ordered one
 * is written when a batch is retired.
 *
 * <p>While the content comes in the archive's order, each block is a batch of its own. Once an entry reaches back, as a
 * hard link does, a batch gathers as much as its memory allows, so that no block is decoded again for every entry.
 */
final class BlockScheduler implements Closeable {
    /** Enough for the entries of one block as our writer cuts them, so that no block is decoded twice. */
    private static final int MOST_STEPS = 4 * Limits.PIECE_ITEMS;

    /** About what one entry and its slice hold on to while they wait. */
    private static final int STEP_MEMORY = 1024;

    private static final int MOST_GATHERED_STEPS = 1 << 18;
    private static final int MOST_ASSEMBLED = 64 << 20;

    private final EntrySink sink;
    private final boolean ordered;
    private final OrderedPool pool;
    private final Recycler<RecordDecoder> decoders;
    private final int mostGathered;
    private final long mostAssembled;
    private final Map<Name, Fault> damaged = new HashMap<>();
    private ReadBatch batch;

    /** The offset of the furthest block that a batch has taken. */
    private long furthest = -1;

    private boolean anyFault;

    /**
     * Prepares a transfer.
     *
     * @param reachesBack whether entries are expected to want earlier blocks, so that it pays to gather from the start
     */
    BlockScheduler(EntrySink sink, int blockSize, boolean reachesBack, OperationContext context) {
        this.sink = sink;
        ordered = sink.isOrdered();
        Workers workers = context.workers();
        int window = OrderedPool.window(workers, 5L * blockSize / 2 + (1 << 20), 0, workers.memory() / 4);
        pool = new OrderedPool(context, window, OrderedPool.Retirer.SUBMITTER);
        decoders = workers.recycler("decoders", RecordDecoder::new);
        mostGathered = (int) Math.max(MOST_STEPS, Math.min(MOST_GATHERED_STEPS, workers.memory() / 8 / STEP_MEMORY));
        mostAssembled = Math.min(MOST_ASSEMBLED, workers.memory() / 4 / (window + 1));
        batch = new ReadBatch(reachesBack && !ordered);
    }

    Delivery begin(Entry entry) throws IOException {
        if (batch.steps.size() >= (batch.gathers ? mostGathered : MOST_STEPS)) {
            submit(batch.gathers && !ordered);
        }
        Delivery delivery = new Delivery(entry);
        if (ordered) {
            batch.steps.add(new ReadBatch.Begin(delivery));
        } else {
            delivery.content = sink.begin(entry);
        }
        return delivery;
    }

    /** Returns whether the entry's content should be delivered. An ordered sink has not been asked yet. */
    boolean wantsContent(Delivery delivery) {
        EntryType type = delivery.entry.type();
        if (!ordered) {
            return delivery.content != null;
        }
        return type == EntryType.HARD_LINK
                ? sink.demand() == EntrySink.Demand.FILES_AND_LINKS
                : type == EntryType.FILE && sink.demand() != EntrySink.Demand.METADATA;
    }

    /** Delivers {@code length} bytes from {@code offset} in a block to {@code position} in the file. */
    void read(Delivery delivery, long position, BlockLoader loader, int offset, int length) throws IOException {
        long place = loader.block().offset();
        if (batch.gathers) {
            if (batch.slices >= mostGathered || (ordered && batch.slices > 0 && batch.bytes + length > mostAssembled)) {
                submit(!ordered || place < furthest);
            }
        } else if (!batch.has(loader) && (batch.slices > 0 || place < furthest)) {
            submit(place < furthest);
        }
        furthest = Math.max(furthest, place);
        ReadBatch.Slice slice = batch.add(delivery, position, loader, offset, length);
        if (ordered) {
            batch.steps.add(slice);
        } else {
            delivery.expectSlice();
        }
    }

    /** Ends an entry whose slices have all been named. */
    void end(Delivery delivery, Entry settled) throws IOException {
        delivery.settled = settled;
        batch.steps.add(new ReadBatch.End(delivery));
        if (ordered || delivery.content == null) {
            return;
        }
        // A slice that has not been started is still due, so this cannot complete anything on the ordering thread.
        if (batch.equals(delivery.batch)) {
            delivery.countDown();
        } else {
            batch.loose.add(delivery);
        }
        delivery.batch = null;
    }

    /** Ends an entry that cannot be had whole. */
    void fail(Delivery delivery, Fault fault) {
        delivery.fault = delivery.fault == null ? fault : delivery.fault;
        anyFault = true;
        batch.steps.add(new ReadBatch.End(delivery));
    }

    /** Starts what has been asked for, for a source that may wait long for more. */
    void flush() throws IOException {
        submit(batch.gathers);
    }

    /** Waits until everything is delivered. */
    void finish() throws IOException {
        flush();
        pool.drain();
    }

    private void submit(boolean nextGathers) throws IOException {
        ReadBatch full = batch;
        batch = new ReadBatch(nextGathers);
        byte[] assembly = ordered && full.reads.size() > 1 ? new byte[(int) full.bytes] : null;
        while (full.reads.size() > 1) {
            pool.submit(
                    new UnpackJob(requireNonNull(full.reads.pollFirstEntry()).getValue(), assembly, null));
        }
        if (!full.reads.isEmpty() || !full.steps.isEmpty()) {
            ReadBatch.BlockRead last = full.reads.isEmpty()
                    ? new ReadBatch.BlockRead(null)
                    : full.reads.firstEntry().getValue();
            pool.submit(new UnpackJob(last, assembly, full));
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    /** Decodes one block. The last job of a batch also retires the batch. */
    private final class UnpackJob implements OrderedPool.Job {
        private final ReadBatch.BlockRead read;
        private final byte @Nullable [] assembly;
        private final @Nullable ReadBatch closes;
        private final AtomicInteger writers = new AtomicInteger(1);
        private @Nullable RecordDecoder decoder;
        private byte[] block = new byte[0];
        private @Nullable ArchiveException flaw;

        UnpackJob(ReadBatch.BlockRead read, byte @Nullable [] assembly, @Nullable ReadBatch closes) {
            this.read = read;
            this.assembly = assembly;
            this.closes = closes;
        }

        @Override
        public void work(TaskGroup tasks) throws IOException {
            List<Delivery> loose = closes == null ? List.of() : closes.loose;
            for (int from = 0; from < loose.size(); from += TaskGroup.FILES_IN_A_TASK) {
                List<Delivery> some = loose.subList(from, Math.min(loose.size(), from + TaskGroup.FILES_IN_A_TASK));
                tasks.fork(() -> {
                    for (Delivery delivery : some) {
                        delivery.countDown();
                    }
                });
            }
            if (read.loader == null) {
                return;
            }
            decoder = decoders.take();
            try {
                block = read.loader.load(decoder);
            } catch (ArchiveException thrown) {
                flaw = thrown;
                return;
            }
            if (!ordered) {
                forkWriters(tasks);
            } else if (assembly != null) {
                for (ReadBatch.Slice slice : read.slices) {
                    System.arraycopy(block, slice.offset(), assembly, slice.assemblyOffset(), slice.length());
                }
                releaseDecoder();
            }
        }

        private void forkWriters(TaskGroup tasks) throws IOException {
            List<ReadBatch.Slice> slices = read.slices;
            int from = 0;
            long bytes = 0;
            for (int index = 0; index + 1 < slices.size(); index++) {
                bytes += slices.get(index).length();
                if (index + 1 - from == TaskGroup.FILES_IN_A_TASK || bytes >= TaskGroup.BYTES_IN_A_TASK) {
                    List<ReadBatch.Slice> some = slices.subList(from, index + 1);
                    writers.incrementAndGet();
                    tasks.fork(() -> write(some));
                    from = index + 1;
                    bytes = 0;
                }
            }
            write(slices.subList(from, slices.size()));
        }

        private void write(List<ReadBatch.Slice> slices) throws IOException {
            for (ReadBatch.Slice slice : slices) {
                requireNonNull(slice.delivery().content).write(slice.position(), block, slice.offset(), slice.length());
                slice.delivery().countDown();
            }
            if (writers.decrementAndGet() == 0) {
                releaseDecoder();
            }
        }

        @Override
        public void retire() throws IOException {
            if (flaw != null) {
                Fault fault = requireNonNull(read.loader).fault(flaw);
                anyFault = true;
                for (ReadBatch.Slice slice : read.slices) {
                    slice.delivery().fault = slice.delivery().fault == null ? fault : slice.delivery().fault;
                }
            }
            if (closes != null && (ordered || anyFault)) {
                for (ReadBatch.Step step : closes.steps) {
                    take(step);
                }
            }
            releaseDecoder();
            if (read.loader != null) {
                read.loader.release();
            }
        }

        private void take(ReadBatch.Step step) throws IOException {
            if (step instanceof ReadBatch.Begin begin) {
                begin.delivery().content = sink.begin(begin.delivery().entry);
            } else if (step instanceof ReadBatch.End end) {
                settle(end.delivery());
            } else if (step instanceof ReadBatch.Slice slice
                    && slice.delivery().content != null
                    && slice.delivery().fault == null) {
                slice.delivery()
                        .content
                        .write(
                                slice.position(),
                                assembly != null ? assembly : block,
                                assembly != null ? slice.assemblyOffset() : slice.offset(),
                                slice.length());
            }
        }

        private void releaseDecoder() {
            if (decoder != null) {
                decoders.give(decoder);
                decoder = null;
            }
        }
    }

    private void settle(Delivery delivery) throws IOException {
        Fault fault = delivery.fault;
        if (fault == null && delivery.entry.type() == EntryType.HARD_LINK && (ordered || delivery.content == null)) {
            fault = damaged.get(delivery.entry.linkTarget());
        }
        if (fault != null) {
            if (delivery.content != null) {
                delivery.content.abandon();
            }
            fault.costs(delivery.entry.name());
            damaged.put(delivery.entry.name(), fault);
        } else if (ordered) {
            delivery.complete();
        }
    }
}
