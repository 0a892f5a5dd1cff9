package org.hufar.damage;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.catalog.Faults;
import org.hufar.format.Block;
import org.hufar.format.BlockList;
import org.hufar.format.ChunkHashes;
import org.hufar.format.Columns;
import org.hufar.format.Commit;
import org.hufar.format.Extent;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.PieceDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.StoredEntry;
import org.hufar.format.WalkRulesField;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Sums up both copies of the metadata as they go by, to tell at the end whether they and the footer agree, and whether the records came in a valid order. */
public final class MetadataCrossCheck {
    private static final long FNV_PRIME = 0x100000001B3L;

    /** The body, with its blocks, and then the rest of a segment. */
    private static final List<Integer> PLAIN_PARTS =
            List.of(RecordType.ENTRIES, RecordType.INDEX, RecordType.BLOCKS, RecordType.FOOTER);

    private static final List<Integer> SHARED_PARTS = List.of(
            RecordType.HEADING,
            RecordType.ENTRIES,
            RecordType.HASHES,
            RecordType.INDEX,
            RecordType.BLOCKS,
            RecordType.COMMIT,
            RecordType.FOOTER);

    /** Whether the body may have extents, and need not keep a plain one's order. */
    private final boolean shares;

    private final long contentStart;
    /** Where the content stream ends, if that is known beforehand. */
    private final long contentEnd;

    private final List<Integer> parts;

    private final int blockSize;
    private final Sum inline = new Sum();
    private final Sum index = new Sum();
    private long indexPosition = -1;
    private boolean agree = true;
    private boolean inOrder = true;

    /** How far into the parts the records have come. */
    private int part;

    private long hashPosition = -1;
    private @Nullable Footer footer;
    private byte[] heading = {};
    private int headingChecksum;
    private boolean headed;

    private @Nullable StoredEntry open;

    private static final class Sum {
        long entries;
        long entryContent;
        long blockContent;
        long entryDigest;
        long blockDigest;

        /** Returns whether the entry follows the last one. */
        boolean add(StoredEntry stored) {
            boolean follows = stored.number() == entries && stored.contentOffset() == entryContent;
            if (!stored.open()) {
                entryDigest = mix(entryDigest, digest(stored.entry()));
                for (Extent extent : stored.scattered()) {
                    entryDigest = mix(mix(entryDigest, extent.offset()), extent.length());
                }
                entryDigest = mix(entryDigest, stored.removed() ? 1 : 0);
                if (stored.rules() != null) {
                    ByteWriter rules = WalkRulesField.encode(stored.rules());
                    entryDigest = mix(entryDigest, Checksum.of(rules.array(), 0, rules.size()));
                }
                entries++;
                entryContent = stored.contentEnd();
            }
            return follows;
        }

        boolean add(Block block) {
            boolean follows = block.contentOffset() == blockContent;
            blockDigest = mix(
                    mix(mix(mix(blockDigest, block.offset()), block.storedLength()), block.length()), block.checksum());
            blockContent = block.contentEnd();
            return follows;
        }

        boolean matches(Footer footer, boolean shared) {
            return entries == footer.entries()
                    && (shared || entryContent == footer.contentLength())
                    && blockContent == footer.contentLength();
        }
    }

    private static long digest(Entry entry) {
        long digest =
                mix(mix(mix(checksum(entry.name()), Columns.TYPES.indexOf(entry.type())), entry.size()), entry.mode());
        Instant time = entry.modified();
        digest = mix(mix(digest, time.getEpochSecond()), time.getNano());
        digest = mix(mix(digest, (entry.linked() ? 2 : 0) | (entry.suspect() ? 1 : 0)), checksum(entry.linkTarget()));
        Owner owner = entry.owner();
        if (owner != null) {
            digest = mix(
                    mix(mix(mix(digest, owner.uid()), owner.gid()), owner.user().hashCode()),
                    owner.group().hashCode());
        }
        return mix(digest, entry.attributes().hashCode());
    }

    private static int checksum(@Nullable Name name) {
        return name == null ? 0 : Checksum.of(name.bytes(), 0, name.length());
    }

    private static long mix(long digest, long value) {
        return Long.rotateLeft((digest ^ value) * FNV_PRIME, 29) + 1;
    }

    /** Starts a segment, which has no commit if it is plain. */
    public MetadataCrossCheck(int blockSize, @Nullable Commit commit) {
        this(
                blockSize,
                commit != null,
                commit != null && !commit.heading().sequential(),
                commit == null ? 0 : commit.heading().contentStart(),
                commit == null ? Limits.NUMBER : commit.totals().contentLength());
    }

    /** Starts the one segment of a stream, which is plain or sequential as its file header says. */
    public MetadataCrossCheck(@Nullable FileHeader file) {
        this(
                file == null ? Limits.BLOCK : file.blockSize(),
                file != null && file.sequential(),
                false,
                0,
                Limits.NUMBER);
    }

    private MetadataCrossCheck(int blockSize, boolean hasHeading, boolean shares, long contentStart, long contentEnd) {
        this.blockSize = blockSize;
        this.shares = shares;
        this.contentStart = contentStart;
        this.contentEnd = contentEnd;
        parts = hasHeading ? SHARED_PARTS : PLAIN_PARTS;
        inline.blockContent = contentStart;
        index.blockContent = contentStart;
    }

    private boolean isPlain() {
        return parts.equals(PLAIN_PARTS);
    }

    /** Takes a data block as it stands in the archive. */
    public void add(Block block) {
        agree &= inline.add(block);
        inOrder &= part <= parts.indexOf(RecordType.ENTRIES)
                && (isPlain() || headed)
                && (shares || open != null || block.contentEnd() <= inline.entryContent);
    }

    /** Takes the decoded payload of a metadata record, and returns its entries, if it has any. */
    public List<StoredEntry> add(RecordHeader header, ByteReader payload) throws ArchiveException {
        int type = header.type();
        int next = parts.indexOf(type);
        if (next < 0) {
            throw new ArchiveException("a record of a snapshot stands where none can");
        }
        boolean ends = type == RecordType.COMMIT || type == RecordType.FOOTER;
        inOrder &= next >= part && (!ends || next == part + 1) && (isPlain() || headed != (type == RecordType.HEADING));
        part = next;
        headed = true;
        if (next > parts.indexOf(RecordType.ENTRIES) && hashPosition < 0) {
            hashPosition = header.position();
        }
        if (next >= parts.indexOf(RecordType.INDEX) && indexPosition < 0) {
            indexPosition = header.position();
        }
        if (type == RecordType.ENTRIES || type == RecordType.INDEX) {
            return addPiece(header, payload);
        }
        if (type == RecordType.BLOCKS) {
            agree &= header.sequence() == index.blockContent
                    || header.sequence() == 0
                    || header.sequence() < contentStart;
            for (Block block : BlockList.decode(payload, header, blockSize)) {
                agree &= block.contentEnd() <= contentStart || index.add(block);
            }
        } else if (isPlain()) {
            compare(Footer.parse(payload));
        } else {
            addOfSnapshot(header, payload);
        }
        return List.of();
    }

    private void addOfSnapshot(RecordHeader header, ByteReader payload) throws ArchiveException {
        if (header.type() == RecordType.HEADING) {
            Heading read = Heading.decode(payload, header);
            agree &= header.sequence() == read.number() && read.sequential() != shares;
            heading = read.encode().toArray();
            headingChecksum = header.checksum();
        } else if (header.type() == RecordType.HASHES) {
            ChunkHashes.decode(payload, contentEnd, (offset, length, hashes, at) -> {});
        } else if (header.type() == RecordType.COMMIT) {
            Commit commit = Commit.decode(payload, header);
            agree &= hashPosition == commit.hashPosition()
                    && header.sequence() == commit.heading().number()
                    && headingChecksum == commit.startChecksum()
                    && Arrays.equals(heading, commit.heading().encode().toArray());
            footer = Footer.after(header, commit.totals());
            compare(commit.totals());
        } else {
            agree &= Footer.parse(payload).equals(footer);
        }
    }

    private void compare(Footer totals) {
        agree &= inline.matches(totals, shares)
                && index.matches(totals, shares)
                && totals.indexPosition() == indexPosition
                && inline.entryDigest == index.entryDigest
                && inline.blockDigest == index.blockDigest;
    }

    private List<StoredEntry> addPiece(RecordHeader header, ByteReader payload) throws ArchiveException {
        List<StoredEntry> entries = PieceDecoder.decode(payload, header.sequence(), shares);
        Sum sum = header.type() == RecordType.ENTRIES ? inline : index;
        StoredEntry first = entries.get(0);
        StoredEntry last = entries.get(entries.size() - 1);
        if (header.type() == RecordType.ENTRIES && !shares) {
            inOrder &= open == null
                    ? inline.entryContent <= inline.blockContent
                    : first.closes(open) && first.contentEnd() >= inline.blockContent;
            open = last.open() ? last : null;
        } else {
            inOrder &= !last.open();
        }
        for (StoredEntry entry : entries) {
            agree &= sum.add(entry);
        }
        return entries;
    }

    /** Notes a disagreement, unless there are other faults that explain it. {@code end} is where the archive ends. */
    public void check(Faults faults, long end) {
        if (!agree && faults.isEmpty()) {
            faults.add(indexPosition, end - indexPosition, "the two copies of the metadata disagree");
        }
        if (!inOrder && faults.isEmpty()) {
            faults.unplaced("the entries and the blocks are not in a valid order");
        }
    }
}
