package org.hufar.codec;

import java.util.List;
import org.hufar.adaptive.AdaptiveCoder;
import org.hufar.adaptive.Update;
import org.hufar.bits.ByteWriter;
import org.hufar.filter.Filter;
import org.hufar.filter.FilterChooser;
import org.hufar.filter.FilterList;
import org.hufar.lz.ChunkStreams;
import org.hufar.lz.Levels;
import org.hufar.lz.Parser;
import org.hufar.lz.Sequences;
import org.hufar.model.Method;
import org.jspecify.annotations.Nullable;

/** Compresses blocks, each independently of the others. For one thread at a time. */
public final class BlockEncoder {
    /** Small enough for the codes to follow the data, large enough to repay their headers. */
    public static final int CHUNK = 128 << 10;

    /** The fast levels spend a tenth of their time on building codes, and halve that with chunks twice as long. */
    static final int LAST_FAST_LEVEL = 3;

    private static final int FIRST_LEVEL_WITH_CONTEXTS = 6;

    /** A shorter block cannot pay for so many streams. */
    private static final int SHORTEST_WITH_CONTEXTS = 16 << 10;

    /** More than the streams and the sequences of a chunk take. */
    private static final long CHUNK_MEMORY = 32L * CHUNK;

    private final Method method;
    private final int level;
    private final Sequences sequences = new Sequences();
    private final ChunkStreams streams = new ChunkStreams();
    private final StreamEncoder literals = new StreamEncoder();
    private final StreamEncoder tokens = new StreamEncoder();
    private final StreamEncoder offsets = new StreamEncoder();
    private final StreamEncoder longLengths = new StreamEncoder();
    private @Nullable Parser parser;
    private @Nullable ContextEncoder contexts;

    /** Makes an encoder. The level, from 1 to 9, matters to {@link Method#LZ} only. */
    public BlockEncoder(Method method, int level) {
        this.method = method;
        this.level = level;
    }

    /** Returns the most memory that such an encoder keeps, beside its input and output. */
    public static long memory(Method method, int level) {
        return CHUNK_MEMORY
                + (method == Method.LZ ? Levels.memory(level) : 0)
                + (usesContexts(method, level) ? ContextEncoder.MEMORY : 0);
    }

    /** Returns whether such an encoder may write {@link WireMethod#CONTEXT}. */
    public static boolean usesContexts(Method method, int level) {
        return method == Method.LZ && level >= FIRST_LEVEL_WITH_CONTEXTS;
    }

    /**
     * Replaces the content of {@code out} with the first {@code length} bytes of {@code block}, compressed.
     *
     * @return the method used. {@link WireMethod#STORE} means that the block did not shrink, and {@code out} is of no use
     */
    public WireMethod encode(byte[] block, int length, ByteWriter out) {
        out.setSize(0);
        literals.reset();
        switch (method) {
            case LZ -> {
                if (usesContexts(method, level) && length >= SHORTEST_WITH_CONTEXTS) {
                    encodeWithContexts(block, length, out);
                    return out.size() < length ? WireMethod.CONTEXT : WireMethod.STORE;
                }
                encodeWithMatches(block, length, out);
            }
            case HUFFMAN -> encodeLiterals(block, length, out);
            case ADAPTIVE -> {
                int end = new AdaptiveCoder(Update.VITTER).encode(block, length, out.reserve(length), 0, length);
                out.setSize(end < 0 ? length : end);
            }
            case STORE -> {
                return WireMethod.STORE;
            }
        }
        return out.size() < length ? WireMethod.of(method) : WireMethod.STORE;
    }

    private void encodeLiterals(byte[] block, int length, ByteWriter out) {
        for (int from = 0; from < length; from += CHUNK) {
            int count = Math.min(CHUNK, length - from);
            out.varint(count);
            out.varint(0);
            literals.encode(block, from, count, out);
        }
    }

    private Parser parser(byte[] block, int length) {
        parser = parser == null ? Levels.parser(level) : parser;
        parser.start(block, length);
        return parser;
    }

    /** The filters change the block in place, and are taken back. */
    private void encodeWithContexts(byte[] block, int length, ByteWriter out) {
        BlockEncoder quick = new BlockEncoder(Method.LZ, 1);
        List<Filter> filters = new FilterChooser(piece -> {
                    quick.encode(piece, piece.length, out);
                    return out.size();
                })
                .choose(block, length);
        out.setSize(0);
        FilterList.write(filters, out);
        filters.forEach(filter -> filter.apply(block));
        contexts = contexts == null ? new ContextEncoder(Levels.effort(level)) : contexts;
        contexts.encode(parser(block, length), block, length, out);
        filters.forEach(filter -> filter.revert(block));
    }

    private void encodeWithMatches(byte[] block, int length, ByteWriter out) {
        Parser parser = parser(block, length);
        tokens.reset();
        offsets.reset();
        longLengths.reset();
        for (int from = 0; from < length; ) {
            int to = Math.min(length, from + (level <= LAST_FAST_LEVEL ? 2 * CHUNK : CHUNK));
            sequences.reset(to - from);
            int end = parser.parse(from, to, sequences);
            writeChunk(block, from, end, sequences, out);
            from = end;
        }
    }

    void writeChunk(byte[] block, int from, int to, Sequences matches, ByteWriter out) {
        streams.pack(block, from, to, matches);
        out.varint(streams.literals.size());
        out.varint(streams.tokens.size());
        literals.encode(streams.literals, out);
        if (streams.tokens.size() > 0) {
            tokens.encode(streams.tokens, out);
            out.varint(streams.offsets.size());
            offsets.encode(streams.offsets, out);
            out.varint(streams.longLengths.size());
            longLengths.encode(streams.longLengths, out);
            out.section(streams.rawBits);
        }
    }
}
