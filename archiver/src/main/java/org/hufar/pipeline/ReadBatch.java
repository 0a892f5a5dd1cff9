package org.hufar.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The slices that consecutive entries want, by block. Each block is decoded once for all of them. */
final class ReadBatch {
    /** What the ordering thread does when the batch is retired. */
    sealed interface Step {}

    record Begin(Delivery delivery) implements Step {}

    record End(Delivery delivery) implements Step {}

    /**
     * Part of a block that is part of a file.
     *
     * @param position where it goes in the file
     * @param offset where it is in the block
     * @param assemblyOffset how many bytes the batch's earlier slices have
     */
    record Slice(Delivery delivery, long position, int offset, int length, int assemblyOffset) implements Step {}

    /** One block, and all that is wanted of it. */
    static final class BlockRead {
        final @Nullable BlockLoader loader;
        final List<Slice> slices = new ArrayList<>();

        BlockRead(@Nullable BlockLoader loader) {
            this.loader = loader;
        }
    }

    /** Whether it takes slices of any block. Otherwise it has one, and is started as soon as the next is wanted. */
    final boolean gathers;

    final NavigableMap<Long, BlockRead> reads = new TreeMap<>();
    final List<Step> steps = new ArrayList<>();

    /** The deliveries that end here with no slice left to complete them. */
    final List<Delivery> loose = new ArrayList<>();

    int slices;
    long bytes;
    private @Nullable BlockRead latest;

    ReadBatch(boolean gathers) {
        this.gathers = gathers;
    }

    boolean has(BlockLoader loader) {
        return (latest != null && loader.equals(latest.loader))
                || reads.containsKey(loader.block().offset());
    }

    Slice add(Delivery delivery, long position, BlockLoader loader, int offset, int length) {
        if (latest == null || !loader.equals(latest.loader)) {
            latest = reads.computeIfAbsent(loader.block().offset(), place -> new BlockRead(loader));
        }
        Slice slice = new Slice(delivery, position, offset, length, (int) bytes);
        latest.slices.add(slice);
        slices++;
        bytes += length;
        delivery.batch = this;
        return slice;
    }
}
