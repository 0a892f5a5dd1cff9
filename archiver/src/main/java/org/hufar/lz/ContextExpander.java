package org.hufar.lz;

import static org.hufar.lz.ContextTokens.EXACT_LENGTHS;
import static org.hufar.lz.ContextTokens.FIRST_CLASS;
import static org.hufar.lz.ContextTokens.FIRST_LITERALS;
import static org.hufar.lz.ContextTokens.KINDS;
import static org.hufar.lz.ContextTokens.LENGTHS;
import static org.hufar.lz.ContextTokens.LENGTH_SYMBOLS;
import static org.hufar.lz.ContextTokens.LITERALS;
import static org.hufar.lz.ContextTokens.LOW_BITS;
import static org.hufar.lz.ContextTokens.LOW_MASK;
import static org.hufar.lz.ContextTokens.LOW_WIDTH;
import static org.hufar.lz.ContextTokens.OFFSETS;
import static org.hufar.lz.ContextTokens.OFFSET_SYMBOLS;
import static org.hufar.lz.ContextTokens.RECENT;
import static org.hufar.lz.ContextTokens.RUNS;
import static org.hufar.lz.ContextTokens.TOKENS;
import static org.hufar.lz.ContextTokens.baseOfLength;
import static org.hufar.lz.ContextTokens.baseOfOffset;
import static org.hufar.lz.ContextTokens.ofLiteral;
import static org.hufar.lz.ContextTokens.ofLowBits;
import static org.hufar.lz.ContextTokens.ofOffset;
import static org.hufar.lz.ContextTokens.ofToken;
import static org.hufar.lz.ContextTokens.offsetSymbol;
import static org.hufar.lz.ContextTokens.width;
import static org.hufar.lz.ContextTokens.widthOfLength;
import static org.hufar.lz.ContextTokens.widthOfOffset;

import org.hufar.bits.ByteReader;
import org.hufar.bits.Words;
import org.hufar.context.SortedSymbols;
import org.hufar.model.ArchiveException;

/**
 * Turns what a {@link ContextSpeller} spelled back into bytes. Only literals depend on the bytes before them, so a batch of
 * sequences is read first, and the cache misses of its copies overlap. For one thread at a time.
 */
public final class ContextExpander {
    private static final int BATCH = 256;

    /** For each offset symbol that is a class, the smallest offset above five bits that say how many more are sent. */
    private static final int[] CLASSES = new int[256];

    static {
        for (int symbol = FIRST_CLASS; symbol < OFFSET_SYMBOLS; symbol++) {
            CLASSES[symbol] = baseOfOffset(symbol) << 5 | widthOfOffset(symbol);
        }
    }

    /** The chunk's symbols, by kind. */
    public final SortedSymbols[] symbols = new SortedSymbols[KINDS];

    private final int[] batch = new int[Sequences.FIELDS * BATCH];

    /** The recent offsets are a ring, in which the latest is at {@link #head}. */
    private final int[] recent = new int[RECENT];

    private int head;
    private int tokens;
    private int offsetSymbol;
    private byte[] raw = new byte[0];
    private int bit;
    private int bitLimit;
    private int start;
    private int end;

    /** Makes an expander. */
    public ContextExpander() {
        java.util.Arrays.setAll(symbols, kind -> new SortedSymbols());
    }

    /** Forgets the last block. */
    public void startBlock() {
        java.util.Arrays.setAll(recent, rank -> rank + 1);
        head = 0;
        tokens = 0;
        offsetSymbol = 0;
    }

    /** Writes the chunk from {@code start} to {@code end}. The target and the raw bits have {@link ChunkStreams#SLACK} to spare. */
    public void expand(ByteReader rawBits, byte[] target, int start, int end) throws ArchiveException {
        this.start = start;
        this.end = end;
        raw = rawBits.array();
        int rawLength = rawBits.remaining();
        bit = 8 * rawBits.take(rawLength);
        bitLimit = bit + 8 * rawLength;
        int at = start;
        for (int left = symbols[TOKENS].count(); left > 0; left -= BATCH) {
            int offset = recent[head];
            int fields = Sequences.FIELDS * Math.min(left, BATCH);
            read(at, fields);
            at = write(target, at, offset, fields);
        }
        if (at < end) {
            writeLiterals(target, at, end, recent[head]);
        }
        boolean usedUp = bitLimit - bit < 8;
        for (SortedSymbols kind : symbols) {
            usedUp &= kind.isUsedUp();
        }
        if (!usedUp) {
            throw new ArchiveException("a chunk's streams do not end with its bytes");
        }
    }

    /** Reads the start, length and offset of some matches, and checks that each lies in the chunk and reaches into the block. */
    private void read(int from, int fields) throws ArchiveException {
        SortedSymbols tokenSymbols = symbols[TOKENS];
        int at = from;
        for (int field = 0; field < fields; field += Sequences.FIELDS) {
            if (at >= end) {
                throw outside();
            }
            int place = at - start;
            int token = tokenSymbols.next(place, ofToken(tokens, offsetSymbol, at));
            tokens = tokens << 8 | token;
            int run = token & Tokens.LITERAL_MAX;
            at += run < Tokens.LITERAL_MAX ? run : run + readLength(RUNS, place, at);
            if (token >= Tokens.CHANGES_OFFSET) {
                readOffset(place, at);
            }
            int length = ((token >>> Tokens.LITERAL_BITS) & Tokens.MATCH_MAX) + Tokens.MIN_MATCH;
            if (length == Tokens.LONG_MATCH) {
                length += readLength(LENGTHS, place, at);
            }
            int offset = recent[head];
            if (((at - offset) | (end - at - length)) < 0) {
                throw outside();
            }
            batch[field] = at;
            batch[field + 1] = length;
            batch[field + 2] = offset;
            at += length;
        }
    }

    private static ArchiveException outside() {
        return new ArchiveException("a sequence reaches outside its block");
    }

    private int readLength(int kind, int place, int at) throws ArchiveException {
        int symbol = symbols[kind].next(place, ofToken(tokens, offsetSymbol, at));
        if (symbol >= LENGTH_SYMBOLS) {
            throw outside();
        }
        return symbol < EXACT_LENGTHS ? symbol : baseOfLength(symbol) + readRaw(widthOfLength(symbol));
    }

    private void readOffset(int place, int at) throws ArchiveException {
        int[] recent = this.recent;
        int symbol = symbols[OFFSETS].next(place, ofOffset(tokens, offsetSymbol, at));
        offsetSymbol = symbol;
        int offset;
        if (symbol < FIRST_CLASS) {
            offset = recent[(head + symbol + 1) & (RECENT - 1)];
            for (int slot = head + symbol; slot >= head; slot--) {
                recent[(slot + 1) & (RECENT - 1)] = recent[slot & (RECENT - 1)];
            }
        } else if (symbol < OFFSET_SYMBOLS) {
            int width = CLASSES[symbol] & 31;
            int lowWidth = width < LOW_WIDTH ? 0 : LOW_WIDTH;
            int low = lowWidth == 0 ? 0 : symbols[LOW_BITS].next(place, ofLowBits(tokens, symbol, at, recent[head]));
            if (low > LOW_MASK) {
                throw outside();
            }
            offset = (CLASSES[symbol] >>> 5) + (readRaw(width - lowWidth) << lowWidth) + low;
            head = (head - 1) & (RECENT - 1);
        } else {
            throw outside();
        }
        recent[head] = offset;
    }

    private int readRaw(int width) throws ArchiveException {
        int value = (Words.getInt(raw, bit >>> 3) >>> (bit & 7)) & ((1 << width) - 1);
        bit += width;
        if (bit > bitLimit) {
            throw new ArchiveException("a chunk's raw bits end too early");
        }
        return value;
    }

    private int write(byte[] target, int from, int firstOffset, int fields) {
        int[] batch = this.batch;
        int at = from;
        int offset = firstOffset;
        for (int field = 0; field < fields; field += Sequences.FIELDS) {
            int match = batch[field];
            if (at < match) {
                writeLiterals(target, at, match, offset);
            }
            offset = batch[field + 2];
            ChunkExpander.copyMatch(target, match, batch[field + 1], offset);
            at = match + batch[field + 1];
        }
        return at;
    }

    // The last offset was checked with its match. Only the initial one, 1, can reach before the block, at its first
    // byte.
    private void writeLiterals(byte[] target, int from, int to, int offset) {
        SortedSymbols kind = symbols[FIRST_LITERALS];
        SortedSymbols later = symbols[LITERALS];
        int bytes = (from < 2 ? 0 : target[from - 2] << 8) | (from < 1 ? 0 : target[from - 1] & 0xFF);
        for (int at = from; at < to; at++) {
            int literal = kind.next(at - start, ofLiteral(bytes, at < offset ? 0 : target[at - offset] & 0xFF, at));
            target[at] = (byte) literal;
            bytes = bytes << 8 | literal;
            kind = later;
        }
    }
}
