package org.hufar.bench.coders;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The JDK's DEFLATE without its match finder, which leaves zlib's Huffman coder. */
public final class HuffmanOnly implements BlockCoder {
    /** Makes a coder. */
    public HuffmanOnly() {}

    @Override
    public int encode(byte[] source, int length, byte[] target) {
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        try {
            deflater.setStrategy(Deflater.HUFFMAN_ONLY);
            // A strategy takes effect with the next call, which would still look for matches in any input it has.
            int out = deflater.deflate(target);
            deflater.setInput(source, 0, length);
            deflater.finish();
            while (!deflater.finished()) {
                out += deflater.deflate(target, out, target.length - out);
            }
            return out;
        } finally {
            deflater.end();
        }
    }

    @Override
    public void decode(byte[] code, int codeLength, byte[] target, int length) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(code, 0, codeLength);
            if (inflater.inflate(target, 0, length) != length) {
                throw new EOFException("DEFLATE data ends too soon");
            }
        } catch (DataFormatException invalid) {
            throw new IOException("DEFLATE data is invalid", invalid);
        } finally {
            inflater.end();
        }
    }
}
