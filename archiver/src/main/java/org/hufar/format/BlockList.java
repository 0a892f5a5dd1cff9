package org.hufar.format;

import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.crypto.RunId;
import org.hufar.model.ArchiveException;

/** The payload of a record that lists consecutive blocks. */
public final class BlockList {
    private BlockList() {}

    static ByteWriter encode(List<Block> blocks) {
        ByteWriter out = new ByteWriter();
        out.varint(blocks.size());
        long end = 0;
        for (Block block : blocks) {
            out.varint(block.offset() - end);
            out.varint(block.storedLength());
            out.varint(block.length());
            out.int32(block.checksum());
            block.run().write(out);
            end = block.end();
        }
        return out;
    }

    /** Reads a decoded payload, whose record's header is {@code header}. Safe on any input. */
    public static List<Block> decode(ByteReader in, RecordHeader header, int blockSize) throws ArchiveException {
        int count = in.count(Limits.PIECE_ITEMS, "the number of blocks in a list");
        List<Block> blocks = new ArrayList<>(count);
        long end = 0;
        long contentOffset = header.sequence();
        boolean sealed = header.isSealed();
        for (int index = 0; index < count; index++) {
            long offset = end + in.varint(header.position(), "the gap before a block");
            int storedLength = in.count(sealed ? Seal.storedLimit(blockSize) : blockSize, "a block's stored length");
            Block block = new Block(
                    offset,
                    storedLength,
                    contentOffset,
                    in.count(blockSize, "a block's length"),
                    in.int32(),
                    RunId.read(in, sealed));
            if (storedLength == 0 || block.length() < (sealed ? 1 : storedLength) || block.end() > header.position()) {
                throw new ArchiveException("the index lists an impossible block");
            }
            blocks.add(block);
            end = block.end();
            contentOffset = block.contentEnd();
        }
        in.expectEnd();
        return blocks;
    }
}
