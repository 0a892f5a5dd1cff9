package org.hufar.codec;

import org.hufar.bits.ByteWriter;
import org.hufar.context.ContextModeller;
import org.hufar.lz.Levels;
import org.hufar.lz.Parser;

/**
 * What choosing codes by context saves on some data, with the matches of the top level and no filters.
 *
 * @param input how many bytes were compressed
 * @param withOneCode the bytes that they take with one code for each kind of symbol in a chunk
 * @param withContexts those with codes chosen by context, their maps included
 */
public record ContextSavings(int input, int withOneCode, int withContexts) {
    private static final int LEVEL = 9;

    /** Compresses the data in both ways. */
    public static ContextSavings of(byte[] data) {
        Parser parser = Levels.parser(LEVEL);
        return new ContextSavings(
                data.length, size(data, parser, ContextModeller.Effort.NONE), size(data, parser, Levels.effort(LEVEL)));
    }

    private static int size(byte[] data, Parser parser, ContextModeller.Effort effort) {
        ByteWriter out = new ByteWriter();
        parser.start(data, data.length);
        new ContextEncoder(effort).encode(parser, data, data.length, out);
        return out.size();
    }
}
