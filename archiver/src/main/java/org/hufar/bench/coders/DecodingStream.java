package org.hufar.bench.coders;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads what an {@link EncodingStream} wrote. */
public final class DecodingStream extends InputStream {
    private final DataInputStream in;
    private final BlockCoder coder;
    private final ByteBuffer block;
    private final byte[] code;

    /** Makes a stream that reads from {@code in}, and leaves it open. */
    public DecodingStream(InputStream in, BlockCoder coder) {
        this.in = new DataInputStream(in);
        this.coder = coder;
        this.block = ByteBuffer.allocate(coder.blockSize()).limit(0);
        this.code = new byte[BlockCoder.bound(coder.blockSize())];
    }

    @Override
    public int read() throws IOException {
        return hasBytes() ? block.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0 && !hasBytes()) {
            return -1;
        }
        int count = Math.min(length, block.remaining());
        block.get(bytes, offset, count);
        return count;
    }

    private boolean hasBytes() throws IOException {
        if (block.hasRemaining()) {
            return true;
        }
        byte[] header = in.readNBytes(Integer.BYTES);
        if (header.length < Integer.BYTES) {
            return false;
        }
        int length = ByteBuffer.wrap(header).getInt();
        int codeLength = in.readInt();
        in.readFully(code, 0, codeLength);
        coder.decode(code, codeLength, block.array(), length);
        block.clear().limit(length);
        return true;
    }
}
