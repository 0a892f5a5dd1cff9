package org.hufar.codec;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.huffman.CodeLengths;
import org.hufar.huffman.DecodeTable;
import org.hufar.huffman.LengthHeader;
import org.hufar.lz.ChunkStreams;
import org.hufar.model.ArchiveException;

/** Reads what a {@link StreamEncoder} wrote. */
final class StreamDecoder {
    private final DecodeTable table = new DecodeTable();
    private final byte[] lengths = new byte[CodeLengths.SYMBOLS];
    private boolean hasCode;

    /** Forgets the last code, at the start of a block. */
    void reset() {
        Arrays.fill(lengths, (byte) 0);
        hasCode = false;
    }

    void decode(ByteReader in, int length, ByteWriter stream) throws ArchiveException {
        stream.setSize(0);
        decode(in, stream.reserve(length + ChunkStreams.SLACK), 0, length);
        stream.setSize(length);
    }

    void decode(ByteReader in, byte[] target, int offset, int length) throws ArchiveException {
        if (length == 0) {
            return;
        }
        int form = in.u8();
        switch (form) {
            case StreamForm.RAW -> System.arraycopy(in.array(), in.take(length), target, offset, length);
            case StreamForm.RUN -> Arrays.fill(target, offset, offset + length, (byte) in.u8());
            case StreamForm.NEW_CODE -> {
                LengthHeader.read(in, lengths);
                table.build(lengths);
                hasCode = true;
                table.decode(in, target, offset, length);
            }
            case StreamForm.SAME_CODE -> {
                if (!hasCode) {
                    throw new ArchiveException("a stream reuses a code that was never sent");
                }
                table.decode(in, target, offset, length);
            }
            default -> throw new ArchiveException("a stream has the unknown form " + form);
        }
    }
}
