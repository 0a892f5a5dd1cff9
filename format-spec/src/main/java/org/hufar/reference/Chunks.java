package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** codec.md sections 1 and 6: a payload of the method {@code huffman} or {@code lz}. */
final class Chunks {
    private final StreamKind literalStreams;
    private final StreamKind tokenStreams;
    private final StreamKind offsetStreams;
    private final StreamKind lengthStreams;
    private final Set<String> seen;
    private final byte[] block;
    private int filled;

    private Chunks(int length, Set<String> seen) {
        this.literalStreams = new StreamKind("literals", seen);
        this.tokenStreams = new StreamKind("tokens", seen);
        this.offsetStreams = new StreamKind("offsets", seen);
        this.lengthStreams = new StreamKind("lengths", seen);
        this.seen = seen;
        this.block = new byte[length];
    }

    static byte[] decode(byte[] payload, int length, boolean lz, Set<String> seen) {
        Chunks chunks = new Chunks(length, seen);
        Bytes in = new Bytes(payload);
        while (chunks.filled < length) {
            chunks.chunk(in, lz);
        }
        must(in.usedUp(), "a payload must end where the block is full");
        return chunks.block;
    }

    /** Section 1, chunks. */
    private void chunk(Bytes in, boolean lz) {
        long literalCount = in.varint(1 << 18, "the literal count");
        long sequenceCount = in.varint(lz ? 1 << 17 : 0, "the sequence count");
        must(literalCount + sequenceCount > 0, "a chunk must append a byte");
        Bytes literals = literalStreams.read(in, literalCount);
        if (sequenceCount > 0) {
            Bytes tokens = tokenStreams.read(in, sequenceCount);
            Bytes offsets = offsetStreams.read(in, in.varint(sequenceCount, "the offset count"));
            Bytes lengths = lengthStreams.read(in, in.varint(8 * sequenceCount, "the long-length size"));
            sequences(literals, tokens, offsets, lengths, new Bytes(in.section()));
        }
        while (!literals.usedUp()) {
            append(literals.u8());
        }
    }

    /** Section 6, sequences. */
    private void sequences(Bytes literals, Bytes tokens, Bytes offsets, Bytes lengths, Bytes raw) {
        List<Integer> recent = new ArrayList<>(List.of(1, 2, 3));
        Bits rawBits = Bits.leastSignificantFirst(raw);
        while (!tokens.usedUp()) {
            int token = tokens.u8();
            long r = token & 0x07;
            if (r == 7) {
                r += lengths.varint(block.length, "a long length");
            }
            for (long i = 0; i < r; i++) {
                append(literals.u8());
            }
            long m = (token & 0x78) >> 3;
            if (m == 15) {
                m += lengths.varint(block.length, "a long length");
            }
            if ((token & 0x80) != 0) {
                changeOffset(recent, offsets.u8(), rawBits);
            } else {
                seen.add("same offset");
            }
            int offset = recent.get(0);
            must(offset <= filled, "an offset must not reach before the block");
            for (long i = 0; i < m + 2; i++) {
                append(block[filled - offset]);
            }
        }
        must(offsets.usedUp() && lengths.usedUp(), "offset symbols and long lengths must be used up");
        must(raw.usedUp(), "the raw bits must have no spare byte");
    }

    private void changeOffset(List<Integer> recent, int c, Bits rawBits) {
        must(c <= 193, "an offset symbol must be at most 193");
        seen.add(c < 2 ? "offset symbol " + c : "new offset");
        if (c < 2) {
            recent.add(0, recent.remove(c + 1));
        } else {
            int k = c - 2;
            int w = k / 8;
            recent.remove(2);
            recent.add(0, ((8 + (k & 4)) << w) + 4 * rawBits.number(w) + (k & 3) - 7);
        }
    }

    private void append(int value) {
        must(filled < block.length, "a chunk must not pass the block's end");
        block[filled++] = (byte) value;
    }
}
