package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hufar.catalog.Fault;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.tasks.Recycler;
import org.jspecify.annotations.Nullable;

/**
 * Delivers entries and their content to a sink while workers decode the blocks. A source describes what lies where, in
 * order. An unordered sink is written by the workers themselves; an ordered one when their jobs retire.
 */
final class Dispatcher implements Closeable {
    /** A block that a worker can decode. */
    interface Loader {
        /** Returns an array that starts with the block's bytes. */
        byte[] load(RecordDecoder decoder) throws IOException;

        /** Notes why {@link #load} failed. Called in order. */
        Fault fault(ArchiveException cause) throws ArchiveException;

        /** Called once the block is no longer needed. */
        default void release() {}
    }

    /** One entry's delivery. */
    static final class Delivery {
        private final Entry entry;
        private @Nullable Content content;
        private @Nullable UnpackJob firstJob;
        private boolean spansJobs;
        private @Nullable Fault fault;
        private boolean completed;

        private Delivery(Entry entry) {
            this.entry = entry;
        }
    }

    private sealed interface Step {}

    private record Begin(Delivery delivery) implements Step {}

    private record Write(Delivery delivery, long position, int offset, int length) implements Step {}

    private record End(
            Delivery delivery, Entry settled, @Nullable Fault fault) implements Step {}

    /** Enough for the entries of one block as our writer cuts them, so that no block is decoded twice. */
    private static final int MAX_STEPS = 4 * Limits.PIECE_ITEMS;

    private final EntrySink sink;
    private final boolean ordered;
    private final OrderedPool pool;
    private final Recycler<RecordDecoder> decoders = new Recycler<>(RecordDecoder::new);
    private final Map<Name, Fault> damaged = new HashMap<>();
    private UnpackJob job = new UnpackJob(null);

    Dispatcher(EntrySink sink, int blockSize, OperationContext context) {
        this.sink = sink;
        ordered = sink.isOrdered();
        pool = new OrderedPool(context, 5L * blockSize / 2 + (1 << 20), 0, 0);
    }

    Delivery begin(Entry entry) throws IOException {
        if (job.steps.size() >= MAX_STEPS) {
            pool.submit(switchTo(job.loader, false));
        }
        Delivery delivery = new Delivery(entry);
        if (ordered) {
            job.steps.add(new Begin(delivery));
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

    /** Makes this the block that later writes take their bytes from. */
    void use(Loader block) throws IOException {
        pool.submit(switchTo(block, true));
    }

    private UnpackJob switchTo(@Nullable Loader block, boolean release) {
        UnpackJob full = job;
        full.releases = release;
        job = new UnpackJob(block);
        return full;
    }

    /** Delivers {@code length} bytes from {@code offset} in the current block to {@code position} in the file. */
    void write(Delivery delivery, long position, int offset, int length) {
        job.steps.add(new Write(delivery, position, offset, length));
        job.decodes = true;
        delivery.spansJobs |= delivery.firstJob != null;
        delivery.firstJob = job;
    }

    void end(Delivery delivery, Entry settled) {
        job.steps.add(new End(delivery, settled, null));
    }

    void fail(Delivery delivery, Fault fault) {
        job.steps.add(new End(delivery, delivery.entry, fault));
    }

    /** Starts the current block now, for a source that may wait long for the next. Nothing more is written from it. */
    void flush() throws IOException {
        pool.submit(switchTo(null, true));
    }

    /** Waits until everything is delivered. */
    void finish() throws IOException {
        flush();
        pool.drain();
    }

    @Override
    public void close() {
        pool.close();
    }

    private final class UnpackJob implements OrderedPool.Job {
        private final @Nullable Loader loader;
        private final List<Step> steps = new ArrayList<>();
        private boolean decodes;
        private boolean releases;
        private @Nullable RecordDecoder decoder;
        private byte[] block = new byte[0];
        private @Nullable ArchiveException flaw;

        UnpackJob(@Nullable Loader loader) {
            this.loader = loader;
        }

        @Override
        public void work() throws IOException {
            if (decodes) {
                decoder = decoders.take();
                try {
                    block = requireNonNull(loader).load(decoder);
                } catch (ArchiveException thrown) {
                    flaw = thrown;
                }
            }
            if (!ordered) {
                for (Step step : flaw == null ? steps : List.<Step>of()) {
                    deliverEarly(step);
                }
                releaseDecoder();
            }
        }

        /** A file that lies in several blocks is completed only on retiring, when all earlier blocks are done. */
        private void deliverEarly(Step step) throws IOException {
            if (step instanceof Write write) {
                deliver(write);
            } else if (step instanceof End end
                    && end.fault() == null
                    && !end.delivery().spansJobs
                    && (end.delivery().firstJob == null
                            || end.delivery().firstJob.equals(this))) {
                complete(end);
            }
        }

        private void deliver(Write write) throws IOException {
            Content content = write.delivery().content;
            if (content != null) {
                content.write(write.position(), block, write.offset(), write.length());
            }
        }

        private void complete(End end) throws IOException {
            Delivery delivery = end.delivery();
            if (delivery.content != null && !delivery.completed) {
                delivery.completed = true;
                delivery.content.complete(end.settled().size(), end.settled().suspect());
            }
        }

        @Override
        public void retire() throws IOException {
            Fault fault = flaw == null ? null : requireNonNull(loader).fault(flaw);
            for (Step step : steps) {
                if (step instanceof Begin begin) {
                    begin.delivery().content = sink.begin(begin.delivery().entry);
                } else if (step instanceof Write write && write.delivery().fault == null) {
                    write.delivery().fault = fault;
                    if (ordered && fault == null) {
                        deliver(write);
                    }
                } else if (step instanceof End end) {
                    retire(end);
                }
            }
            releaseDecoder();
            if (loader != null && releases) {
                loader.release();
            }
        }

        private void retire(End end) throws IOException {
            Delivery delivery = end.delivery();
            Fault fault = delivery.fault != null ? delivery.fault : end.fault();
            if (fault == null && delivery.entry.type() == EntryType.HARD_LINK) {
                fault = damaged.get(delivery.entry.linkTarget());
            }
            if (fault == null) {
                complete(end);
                return;
            }
            if (delivery.content != null) {
                delivery.content.abandon();
            }
            fault.costs(delivery.entry.name());
            damaged.put(delivery.entry.name(), fault);
        }

        private void releaseDecoder() {
            if (decoder != null) {
                decoders.give(decoder);
                decoder = null;
            }
        }
    }
}
