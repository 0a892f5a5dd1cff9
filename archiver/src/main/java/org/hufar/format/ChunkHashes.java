package org.hufar.format;

import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;

/** The payload of a record that lists chunks of the content stream with their SHA-256, so that an update need not decode them. */
public final class ChunkHashes {
    /** The length of a hash. */
    public static final int HASH = 32;

    /** Takes the chunks of a list. */
    public interface Visitor {
        /** Takes one, whose hash starts at {@code at} in an array that is not its own. */
        void accept(long offset, int length, byte[] hashes, int at);
    }

    private final ByteWriter places = new ByteWriter();
    private final ByteWriter hashes = new ByteWriter();
    private long end;

    void add(long offset, int length, byte[] hash) {
        places.signedVarint(offset - end);
        places.varint(length);
        hashes.write(hash, 0, HASH);
        end = offset + length;
    }

    int count() {
        return hashes.size() / HASH;
    }

    ByteWriter encode() {
        ByteWriter out = new ByteWriter();
        out.varint(count());
        out.write(hashes.array(), 0, hashes.size());
        out.write(places.array(), 0, places.size());
        return out;
    }

    /** Reads a decoded payload whose chunks must end by {@code contentLength}. Safe on any input. */
    public static void decode(ByteReader in, long contentLength, Visitor visitor) throws ArchiveException {
        int count = in.count(Limits.PIECE_ITEMS, "the number of chunks in a list");
        int first = in.take(count * HASH);
        long end = 0;
        for (int chunk = 0; chunk < count; chunk++) {
            long offset = end + in.signedVarint();
            int length = in.count(Limits.BLOCK, "a chunk's length");
            if (length == 0 || offset < 0 || offset > contentLength - length) {
                throw new ArchiveException("a chunk lies outside the content");
            }
            visitor.accept(offset, length, in.array(), first + chunk * HASH);
            end = offset + length;
        }
        in.expectEnd();
    }
}
