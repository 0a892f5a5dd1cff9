package org.hufar.benchmarks.jmh;

import java.io.IOException;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockDecoder;
import org.hufar.codec.BlockEncoder;
import org.hufar.codec.WireMethod;
import org.hufar.model.Compression;
import org.hufar.model.Method;

/** hufar's block coder at the default level. */
final class HufarCoder implements Coder {
    private final Method method;
    private final BlockEncoder encoder;
    private final BlockDecoder decoder = new BlockDecoder();
    private final ByteWriter out = new ByteWriter();

    HufarCoder(Method method) {
        this.method = method;
        encoder = new BlockEncoder(method, Compression.DEFAULT.level());
    }

    @Override
    public int encode(byte[] block) {
        if (encoder.encode(block, block.length, out) == WireMethod.STORE) {
            out.setSize(0);
            out.write(block, 0, block.length);
        }
        return out.size();
    }

    @Override
    public byte[] buffer() {
        return out.array();
    }

    @Override
    public void decode(byte[] stored, int storedLength, byte[] block, int length) throws IOException {
        decoder.decode(
                storedLength < length ? WireMethod.of(method) : WireMethod.STORE, stored, storedLength, block, length);
    }
}
