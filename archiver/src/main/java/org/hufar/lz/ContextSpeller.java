package org.hufar.lz;

import static org.hufar.lz.ContextTokens.FIRST_LITERALS;
import static org.hufar.lz.ContextTokens.KINDS;
import static org.hufar.lz.ContextTokens.LENGTHS;
import static org.hufar.lz.ContextTokens.LITERALS;
import static org.hufar.lz.ContextTokens.LOW_BITS;
import static org.hufar.lz.ContextTokens.LOW_MASK;
import static org.hufar.lz.ContextTokens.LOW_WIDTH;
import static org.hufar.lz.ContextTokens.OFFSETS;
import static org.hufar.lz.ContextTokens.RECENT;
import static org.hufar.lz.ContextTokens.RUNS;
import static org.hufar.lz.ContextTokens.TOKENS;
import static org.hufar.lz.ContextTokens.baseOfLength;
import static org.hufar.lz.ContextTokens.baseOfOffset;
import static org.hufar.lz.ContextTokens.lengthSymbol;
import static org.hufar.lz.ContextTokens.ofLiteral;
import static org.hufar.lz.ContextTokens.ofLowBits;
import static org.hufar.lz.ContextTokens.ofOffset;
import static org.hufar.lz.ContextTokens.ofToken;
import static org.hufar.lz.ContextTokens.offsetSymbol;
import static org.hufar.lz.ContextTokens.width;
import static org.hufar.lz.ContextTokens.widthOfLength;
import static org.hufar.lz.ContextTokens.widthOfOffset;

import org.hufar.bits.ByteWriter;
import org.hufar.context.Samples;

/** Spells a block's matches as {@link ContextTokens} says, a chunk at a time. For one thread at a time. */
public final class ContextSpeller {
    /** The chunk's symbols, by kind. */
    public final Samples[] samples = new Samples[KINDS];

    /** The chunk's raw bits, lowest first. */
    public final ByteWriter rawBits = new ByteWriter();

    private final RecentOffsets recent = new RecentOffsets(1, RECENT);
    private byte[] block = new byte[0];
    private int start;
    private int anchor;
    private int tokens;
    private int offsetSymbol;
    private long bits;
    private int bitCount;

    /** Makes a speller. */
    public ContextSpeller() {
        java.util.Arrays.setAll(samples, kind -> new Samples());
    }

    /** Takes up a block. */
    public void startBlock(byte[] block) {
        this.block = block;
        anchor = 0;
        tokens = 0;
        offsetSymbol = 0;
        recent.reset(0);
    }

    /** Starts a chunk where the last one ended. */
    public void startChunk() {
        start = anchor;
        rawBits.setSize(0);
        for (Samples kind : samples) {
            kind.clear();
        }
    }

    /** Returns how many literals and tokens the chunk would have if it ended at {@code end}. */
    public int weight(int end) {
        return samples[TOKENS].count() + samples[FIRST_LITERALS].count() + samples[LITERALS].count() + end - anchor;
    }

    /** Adds matches, with the literals before each. */
    public void add(Sequences sequences) {
        for (int at = 0; at < sequences.size; at += Sequences.FIELDS) {
            add(sequences.fields[at], sequences.fields[at + 1], sequences.fields[at + 2]);
        }
    }

    /** Adds the literals up to the chunk's end. */
    public void finishChunk(int end) {
        addLiterals(end);
        anchor = end;
        addRaw(0, -bitCount & 7);
    }

    private void add(int at, int length, int offset) {
        addLiterals(at);
        int run = at - anchor;
        int place = anchor - start;
        int rank = recent.rank(0, offset);
        int token = Tokens.token(run, length) | (rank == 0 ? 0 : Tokens.CHANGES_OFFSET);
        samples[TOKENS].add(place, ofToken(tokens, offsetSymbol, anchor), token);
        tokens = tokens << 8 | token;
        if (run >= Tokens.LITERAL_MAX) {
            addLength(RUNS, place, ofToken(tokens, offsetSymbol, anchor), run - Tokens.LITERAL_MAX);
        }
        if (rank != 0) {
            addOffset(place, at, offset, rank);
        }
        if (length >= Tokens.LONG_MATCH) {
            addLength(LENGTHS, place, ofToken(tokens, offsetSymbol, at), length - Tokens.LONG_MATCH);
        }
        recent.use(0, offset, 0);
        anchor = at + length;
    }

    private void addLength(int kind, int place, int features, int value) {
        int symbol = lengthSymbol(value);
        samples[kind].add(place, features, symbol);
        addRaw(value - baseOfLength(symbol), widthOfLength(symbol));
    }

    private void addOffset(int place, int at, int offset, int rank) {
        int symbol = rank < RECENT ? rank - 1 : offsetSymbol(offset);
        samples[OFFSETS].add(place, ofOffset(tokens, offsetSymbol, at), symbol);
        offsetSymbol = symbol;
        if (rank == RECENT) {
            int width = widthOfOffset(symbol);
            int rest = offset - baseOfOffset(symbol);
            if (width >= LOW_WIDTH) {
                samples[LOW_BITS].add(place, ofLowBits(tokens, symbol, at, recent.get(0, 0)), rest & LOW_MASK);
                addRaw(rest >>> LOW_WIDTH, width - LOW_WIDTH);
            } else {
                addRaw(rest, width);
            }
        }
    }

    private void addLiterals(int end) {
        int offset = recent.get(0, 0);
        for (int at = anchor; at < end; at++) {
            int features = ofLiteral(before(at, 2) << 8 | before(at, 1), before(at, offset), at);
            samples[at == anchor ? FIRST_LITERALS : LITERALS].add(at - start, features, block[at]);
        }
    }

    private int before(int at, int distance) {
        return at < distance ? 0 : block[at - distance] & 0xFF;
    }

    private void addRaw(int value, int width) {
        bits |= (long) value << bitCount;
        for (bitCount += width; bitCount >= 8; bitCount -= 8) {
            rawBits.u8((int) bits);
            bits >>>= 8;
        }
    }
}
