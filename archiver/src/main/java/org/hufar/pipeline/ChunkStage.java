package org.hufar.pipeline;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Sha256;
import org.hufar.crypto.MasterKey;
import org.hufar.dedup.Chunker;
import org.hufar.entry.WalkRules;
import org.jspecify.annotations.Nullable;

/**
 * Cuts files into chunks and hashes them. A cut depends on the one before, so a worker with the middle of a file supposes one
 * where its part starts. The ordered step goes on from the true one until it meets a cut of the worker's, which takes a chunk
 * or two, and so gives what one pass over the whole file would.
 */
final class ChunkStage implements BlockStage {
    /** A range of a block, and its hash. */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunk(int start, int end, byte[] hash) {}

    private final ChunkSink sink;
    private final Chunker chunker;
    private final Hashing ordered;

    /** The start of a chunk that goes on in the next block. */
    private final ByteWriter carried = new ByteWriter();

    /** Where that lies in its file. */
    private long carriedPosition;

    ChunkStage(ChunkSink sink) {
        this.sink = sink;
        MasterKey key = sink.key();
        chunker = key == null ? new Chunker() : new Chunker(key.chunkerTable(Chunker.TABLE));
        ordered = newHashing();
    }

    /** SHA-256, and what an archive's key makes of it. For one thread at a time. */
    private record Hashing(MessageDigest digest, UnaryOperator<byte[]> keying) {}

    private Hashing newHashing() {
        MasterKey key = sink.key();
        return new Hashing(Sha256.newDigest(), key == null ? UnaryOperator.identity() : key.chunkHashing());
    }

    @Override
    public void walkedBy(WalkRules rules) {
        sink.walkedBy(rules);
    }

    @Override
    public boolean wantsStamps() {
        return sink.wantsStamps();
    }

    @Override
    public void prepare(List<PackJob.Part> some, byte[] block) {
        Hashing hashing = newHashing();
        for (PackJob.Part part : some) {
            part.chunks = part.length == 0 ? List.of() : new ArrayList<>(1);
            for (Chunk chunk = cut(part, block, part.offset, hashing);
                    chunk != null;
                    chunk = cut(part, block, chunk.end, hashing)) {
                part.chunks.add(chunk);
            }
        }
    }

    private @Nullable Chunk cut(PackJob.Part part, byte[] block, int from, Hashing hashing) {
        return cut(block, from, part.offset + part.length, part.position + from - part.offset, part.last, hashing);
    }

    /** Returns the chunk that starts at {@code from}, or null if there is none or it goes on. */
    private @Nullable Chunk cut(byte[] bytes, int from, int to, long position, boolean last, Hashing hashing) {
        int end = from == to ? -1 : chunker.cut(bytes, from, to, position, last);
        if (end < 0) {
            return null;
        }
        hashing.digest.update(bytes, from, end - from);
        return new Chunk(from, end, hashing.keying.apply(hashing.digest.digest()));
    }

    @Override
    public void write(PackJob job) throws IOException {
        for (PackJob.Part part : job.parts) {
            deliver(part, job.buffers().block.array());
            part.member.size += part.length;
            if (part.last) {
                sink.end(part.member);
            }
        }
    }

    private void deliver(PackJob.Part part, byte[] block) throws IOException {
        int end = part.offset + part.length;
        int at = carried.size() == 0 ? part.offset : finishCarried(part, block);
        for (int next = 0; at < end; ) {
            while (next < part.chunks.size() && part.chunks.get(next).start < at) {
                next++;
            }
            boolean met = next < part.chunks.size() && part.chunks.get(next).start == at;
            Chunk chunk = met ? part.chunks.get(next) : cut(part, block, at, ordered);
            if (chunk == null) {
                carried.write(block, at, end - at);
                carriedPosition = part.position + at - part.offset;
                return;
            }
            sink.chunk(chunk.hash, block, at, chunk.end - at);
            at = chunk.end;
        }
    }

    /** Returns where the next chunk starts in the block. */
    private int finishCarried(PackJob.Part part, byte[] block) throws IOException {
        int held = carried.size();
        int taken = Math.min(part.length, Chunker.LONGEST - held);
        carried.write(block, part.offset, taken);
        Chunk chunk =
                cut(carried.array(), 0, carried.size(), carriedPosition, part.last && taken == part.length, ordered);
        if (chunk == null) {
            return part.offset + taken;
        }
        sink.chunk(chunk.hash, carried.array(), 0, chunk.end);
        carried.setSize(0);
        return part.offset + chunk.end - held;
    }

    @Override
    public void finish() throws IOException {
        sink.finish();
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
