package org.hufar.codec;

import java.util.List;
import org.hufar.adaptive.AdaptiveCoder;
import org.hufar.adaptive.Update;
import org.hufar.bits.ByteReader;
import org.hufar.filter.Filter;
import org.hufar.filter.FilterList;
import org.hufar.lz.ChunkExpander;
import org.hufar.lz.ChunkStreams;
import org.hufar.lz.Sequences;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/** Decodes blocks of every method and level. Safe on any input. For one thread at a time. */
public final class BlockDecoder {
    /** Both the input and the output array must have this many bytes to spare after their content. */
    public static final int SLACK = ChunkStreams.SLACK;

    /** Two varints of at most four bytes for each sequence. */
    private static final int LONG_LENGTH_BYTES = 8;

    private final ChunkStreams streams = new ChunkStreams();
    private final ChunkExpander expander = new ChunkExpander();
    private final StreamDecoder literals = new StreamDecoder();
    private final StreamDecoder tokens = new StreamDecoder();
    private final StreamDecoder offsets = new StreamDecoder();
    private final StreamDecoder longLengths = new StreamDecoder();
    private @Nullable ContextDecoder contexts;

    /** Fills the first {@code length} bytes of {@code block} from the first {@code storedLength} of {@code stored}. */
    public void decode(WireMethod method, byte[] stored, int storedLength, byte[] block, int length)
            throws ArchiveException {
        ByteReader in = new ByteReader(stored, 0, storedLength);
        switch (method) {
            case STORE -> System.arraycopy(stored, in.take(length), block, 0, length);
            case ADAPTIVE ->
                new AdaptiveCoder(Update.VITTER).decode(stored, in.take(storedLength), storedLength, block, length);
            case LZ -> decodeChunks(in, Sequences.MAX_COUNT, block, length);
            case HUFFMAN -> decodeChunks(in, 0, block, length);
            case CONTEXT -> {
                List<Filter> filters = FilterList.read(in, length);
                contexts = contexts == null ? new ContextDecoder() : contexts;
                contexts.decode(in, block, length);
                for (Filter filter : filters) {
                    filter.revert(block);
                }
            }
        }
        in.expectEnd();
    }

    private void decodeChunks(ByteReader in, int maxSequences, byte[] block, int length) throws ArchiveException {
        literals.reset();
        tokens.reset();
        offsets.reset();
        longLengths.reset();
        for (int at = 0; at < length; ) {
            int literalCount = in.count(Math.min(length - at, Sequences.MAX_LITERALS), "a chunk's literal count");
            int sequenceCount = in.count(Math.min(length - at, maxSequences), "a chunk's sequence count");
            if (sequenceCount > 0) {
                literals.decode(in, literalCount, streams.literals);
                tokens.decode(in, sequenceCount, streams.tokens);
                offsets.decode(in, in.count(sequenceCount, "a chunk's offset count"), streams.offsets);
                int longCount = in.count(LONG_LENGTH_BYTES * sequenceCount, "the size of a chunk's long lengths");
                longLengths.decode(in, longCount, streams.longLengths);
                at = expander.expand(streams, in.section("the size of a chunk's offset bits"), block, at, length);
            } else if (literalCount > 0) {
                literals.decode(in, block, at, literalCount);
                at += literalCount;
            } else {
                throw new ArchiveException("a chunk is empty");
            }
        }
    }
}
