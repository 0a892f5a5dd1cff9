package org.hufar.interop.tar;

import java.io.IOException;
import java.util.function.Consumer;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.Signature;
import org.hufar.interop.member.TarProbe;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/** Finds each header block of a tar, past damage if it must, and checks how the archive ends. */
final class TarHeaders {
    private final TarBlocks blocks;
    private final Consumer<Damage> damage;

    TarHeaders(TarBlocks blocks, Consumer<Damage> damage) {
        this.blocks = blocks;
        this.damage = damage;
    }

    /** Returns the next block with a header's checksum, or null once the input has been read to its end. */
    byte @Nullable [] next() throws IOException, MalformedInput {
        blocks.skipPadding();
        long start = blocks.position();
        byte[] block = blocks.nextBlock();
        if (TarProbe.isHeader(block)) {
            return block;
        }
        while (block.length > 0 && TarProbe.isZero(block)) {
            block = blocks.nextBlock();
        }
        long zerosEnd = blocks.position() - block.length;
        boolean ended = zerosEnd - start >= 2 * TarProbe.BLOCK;
        // One end block is enough, as for tar itself; and so is a compressor's checksum, which shows that nothing was
        // cut off.
        ended |= block.length == 0 && (zerosEnd - start >= TarProbe.BLOCK || blocks.format() != Signature.TAR);
        if (!ended && block.length < TarProbe.BLOCK) {
            throw new MalformedInput(Damage.Kind.TRUNCATED, "the archive ends too early: the tar has no end blocks");
        }
        if (!ended) {
            report(Damage.Kind.CORRUPT, start, "a tar header is damaged, and its entry is lost");
        }
        long garbageEnd = zerosEnd;
        while (block.length > 0 && !TarProbe.isHeader(block)) {
            garbageEnd = TarProbe.isZero(block) ? garbageEnd : blocks.position();
            block = blocks.nextBlock();
        }
        if (ended && block.length > 0) {
            report(Damage.Kind.CORRUPT, start, "entries follow the end blocks: tars were joined, or a part was wiped");
        } else if (ended && garbageEnd > zerosEnd && !isPadding(zerosEnd)) {
            report(Damage.Kind.TRAILING_GARBAGE, zerosEnd, "something else follows the end of the tar");
        }
        return block.length > 0 ? block : null;
    }

    /** Old tars fill their last record with whatever the buffer held. */
    private boolean isPadding(long from) {
        return blocks.position() % TarProbe.RECORD == 0 && blocks.position() - from < TarProbe.RECORD;
    }

    private void report(Damage.Kind kind, long position, String description) {
        damage.accept(new MalformedInput(kind, description).at(blocks.fileOffset(position)));
    }
}
