package org.hufar.bench.coders;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Cuts a stream into blocks, and writes each as its length, its code's length and its code. */
public final class EncodingStream extends OutputStream {
    private final DataOutputStream out;
    private final BlockCoder coder;
    private final ByteBuffer block;
    private final byte[] code;

    /** Makes a stream that writes to {@code out}. */
    public EncodingStream(OutputStream out, BlockCoder coder) {
        this.out = new DataOutputStream(out);
        this.coder = coder;
        this.block = ByteBuffer.allocate(coder.blockSize());
        this.code = new byte[BlockCoder.bound(coder.blockSize())];
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, block.remaining());
            block.put(bytes, offset + done, count);
            done += count;
            if (!block.hasRemaining()) {
                endBlock();
            }
        }
    }

    /** Writes the last block, and leaves the underlying stream open. */
    @Override
    public void close() throws IOException {
        endBlock();
    }

    private void endBlock() throws IOException {
        if (block.position() > 0) {
            int codeLength = coder.encode(block.array(), block.position(), code);
            out.writeInt(block.position());
            out.writeInt(codeLength);
            out.write(code, 0, codeLength);
            block.clear();
        }
    }
}
