package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The JDK's DEFLATE at level 6, raw, so that it computes no checksum. */
final class DeflateCoder implements Coder {
    private final Deflater deflater = new Deflater(6, true);
    private final Inflater inflater = new Inflater(true);
    private final byte[] buffer = Coder.newBuffer();

    DeflateCoder(int strategy) {
        deflater.setStrategy(strategy);
    }

    @Override
    public int encode(byte[] block) {
        deflater.reset();
        deflater.setInput(block);
        deflater.finish();
        int length = 0;
        while (!deflater.finished()) {
            length += deflater.deflate(buffer, length, buffer.length - length);
        }
        return length;
    }

    @Override
    public byte[] buffer() {
        return buffer;
    }

    @Override
    public void decode(byte[] stored, int storedLength, byte[] block, int length) throws IOException {
        inflater.reset();
        inflater.setInput(stored, 0, storedLength);
        try {
            inflater.inflate(block);
        } catch (DataFormatException failure) {
            throw new IOException(failure);
        }
    }
}
