package org.hufar.adaptive;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.hufar.model.ArchiveException;

/**
 * Codes a block of bytes with a fresh adaptive tree, as {@code format-spec/adaptive.md} describes. Reusable, but by one
 * thread at a time.
 *
 * <p>A leaf at depth d needs a total weight of at least the d-th Fibonacci number, so no array yields a path of more
 * than 46 bits. A path, a new symbol's 8 bits and 7 bits of an unfinished byte therefore always fit in one word.
 */
public final class AdaptiveCoder {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final AdaptiveTree tree;

    /** Makes a coder. Archives use {@link Update#VITTER}. */
    public AdaptiveCoder(Update update) {
        tree = new AdaptiveTree(update);
    }

    /**
     * Encodes the first {@code length} bytes of {@code source}. Any byte of {@code target} from {@code targetOffset} up
     * to {@code targetLimit} may be overwritten.
     *
     * @return where the output ends, or -1 if it would pass {@code targetLimit}
     */
    public int encode(byte[] source, int length, byte[] target, int targetOffset, int targetLimit) {
        tree.reset();
        long end = 8L * targetLimit;
        long position = 8L * targetOffset;
        long recent = 0;
        for (int index = 0; index < length; index++) {
            int symbol = source[index] & 0xFF;
            long marked = tree.knows(symbol) ? tree.send(symbol) : tree.send(symbol) << Byte.SIZE | symbol;
            int bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(marked);
            if (position + bits > end) {
                return -1;
            }
            recent = recent << bits | (marked ^ 1L << bits);
            int unfinished = (int) (position & 7) + bits;
            writeWord(recent << (Long.SIZE - unfinished), target, (int) (position >>> 3), targetLimit);
            position += bits;
        }
        return (int) ((position + 7) >>> 3);
    }

    /**
     * Decodes the bytes from {@code offset} up to {@code limit} into the first {@code length} bytes of {@code target}.
     *
     * @throws ArchiveException unless the input is exactly what {@link #encode} makes of some {@code length} bytes
     */
    public void decode(byte[] source, int offset, int limit, byte[] target, int length) throws ArchiveException {
        tree.reset();
        long end = 8L * limit;
        long position = 8L * offset;
        for (int index = 0; index < length; index++) {
            long ahead = bitsAt(source, position, limit);
            int place = AdaptiveTree.ROOT;
            int node = tree.node(place);
            while (node >= 0) {
                place = node + (int) (ahead >>> 63);
                node = tree.node(place);
                ahead <<= 1;
                position++;
            }
            int symbol = ~node;
            boolean escaped = symbol == AdaptiveTree.NYT;
            if (escaped) {
                symbol = (int) (ahead >>> (Long.SIZE - Byte.SIZE));
                position += Byte.SIZE;
            }
            if (position > end) {
                throw new ArchiveException("adaptive data ends too soon");
            }
            if (escaped) {
                addNew(symbol);
            } else {
                tree.countFrom(place);
            }
            target[index] = (byte) symbol;
        }
        if (end - position >= Byte.SIZE || bitsAt(source, position, limit) != 0) {
            throw new ArchiveException("adaptive data goes on after its last symbol");
        }
    }

    private void addNew(int symbol) throws ArchiveException {
        if (tree.knows(symbol)) {
            throw new ArchiveException("adaptive data introduces a symbol twice");
        }
        tree.add(symbol);
    }

    /** Returns at least 57 bits, the first in the highest place. Past the limit they are 0. */
    private static long bitsAt(byte[] source, long position, int limit) {
        int offset = (int) (position >>> 3);
        long word = 0;
        if (limit - offset >= Long.BYTES) {
            word = (long) WORDS.get(source, offset);
        } else {
            for (int index = 0; index < limit - offset; index++) {
                word |= (source[offset + index] & 0xFFL) << (56 - 8 * index);
            }
        }
        return word << (position & 7);
    }

    /** Writes as much of a word as fits before the limit. */
    private static void writeWord(long word, byte[] target, int offset, int limit) {
        if (limit - offset >= Long.BYTES) {
            WORDS.set(target, offset, word);
        } else {
            for (int index = 0; index < limit - offset; index++) {
                target[offset + index] = (byte) (word >>> (56 - 8 * index));
            }
        }
    }
}
