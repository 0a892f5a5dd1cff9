package org.hufar.bench.coders;

import java.io.IOException;
import org.hufar.adaptive.AdaptiveCoder;
import org.hufar.adaptive.Update;
import org.hufar.model.Compression;
import org.hufar.model.Method;

/** Adaptive Huffman coding with the FGK update, on blocks as large as those in which archives use Vitter's. */
public final class Fgk implements BlockCoder {
    private final AdaptiveCoder coder = new AdaptiveCoder(Update.FGK);

    /** Makes a coder. */
    public Fgk() {}

    @Override
    public int blockSize() {
        return Compression.DEFAULT.withMethod(Method.ADAPTIVE).blockSize();
    }

    @Override
    public int encode(byte[] source, int length, byte[] target) {
        return coder.encode(source, length, target, 0, target.length);
    }

    @Override
    public void decode(byte[] code, int codeLength, byte[] target, int length) throws IOException {
        coder.decode(code, 0, codeLength, target, length);
    }
}
