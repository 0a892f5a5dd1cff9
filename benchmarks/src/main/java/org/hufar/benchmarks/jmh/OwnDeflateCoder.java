package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.util.zip.Deflater;
import org.hufar.bits.ByteWriter;
import org.hufar.deflate.DeflateEncoder;
import org.hufar.model.Compression;

/** hufar's DEFLATE encoder at the default level. The JDK decodes what it writes. */
final class OwnDeflateCoder implements Coder {
    private final DeflateEncoder encoder = new DeflateEncoder(Compression.DEFAULT.level());
    private final Coder zlib = new DeflateCoder(Deflater.DEFAULT_STRATEGY);

    /** The encoder needs room after its input, which costs it a copy here. */
    private final byte[] input = Coder.newBuffer();

    private final ByteWriter out = new ByteWriter();

    @Override
    public int encode(byte[] block) {
        System.arraycopy(block, 0, input, 0, block.length);
        out.setSize(0);
        encoder.encode(input, 0, 0, block.length, true, out);
        return out.size();
    }

    @Override
    public byte[] buffer() {
        return out.array();
    }

    @Override
    public void decode(byte[] stored, int storedLength, byte[] block, int length) throws IOException {
        zlib.decode(stored, storedLength, block, length);
    }
}
