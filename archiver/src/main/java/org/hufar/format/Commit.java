package org.hufar.format;

import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Names;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;

/**
 * The record that completes a snapshot. All that it refers to is on the disk before it is written.
 *
 * @param heading the snapshot's heading again
 * @param startChecksum the header checksum of the heading's own record
 * @param hashed whether the archive's content up to here has its chunk hashes stored
 * @param hashPosition where the segment's chunk hashes start, or else its index
 * @param totals where the index starts, how many entries the segment has, and where the content stream ends
 * @param tree what the snapshot holds, its layers included
 */
public record Commit(Heading heading, int startChecksum, boolean hashed, long hashPosition, Footer totals, Tree tree) {
    /**
     * The size of a snapshot.
     *
     * @param entries how many entries it has, not counting {@code .}
     * @param contentBytes the sum of their sizes, or {@link Limits#NUMBER} if that is less
     */
    public record Tree(long entries, long contentBytes) {
        /** The size of nothing. */
        public static final Tree EMPTY = new Tree(0, 0);

        /** Returns the size with one more entry. */
        public Tree plus(Entry entry) {
            return entry.name().equals(Names.ROOT)
                    ? this
                    : new Tree(entries + 1, Math.min(Limits.NUMBER, contentBytes + Math.max(0, entry.size())));
        }
    }

    /** Reads a decoded payload. Safe on any input. */
    public static Commit decode(ByteReader in, RecordHeader header) throws ArchiveException {
        Heading heading = Heading.read(in, header);
        int startChecksum = in.int32();
        boolean hashed = in.count(1, "a flag") == 1;
        long hashPosition = in.varint(header.position(), "the position of the chunk hashes");
        Footer totals =
                new Footer(in.varint(header.position() - 1, "the position of the index"), number(in), number(in));
        Tree tree = new Tree(number(in), number(in));
        in.expectEnd();
        if (hashPosition <= heading.start()
                || totals.indexPosition() < hashPosition
                || totals.contentLength() < heading.contentStart()) {
            throw new ArchiveException("a snapshot has an impossible commit");
        }
        return new Commit(heading, startChecksum, hashed, hashPosition, totals, tree);
    }

    private static long number(ByteReader in) throws ArchiveException {
        return in.varint(Limits.NUMBER, "a number in a commit");
    }

    ByteWriter encode() {
        ByteWriter out = heading.encode();
        out.int32(startChecksum);
        out.varint(hashed ? 1 : 0);
        out.varint(hashPosition);
        out.varint(totals.indexPosition());
        out.varint(totals.entries());
        out.varint(totals.contentLength());
        out.varint(tree.entries);
        out.varint(tree.contentBytes);
        return out;
    }
}
