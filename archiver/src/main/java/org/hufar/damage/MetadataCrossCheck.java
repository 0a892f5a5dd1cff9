package org.hufar.damage;

import java.time.Instant;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.catalog.Faults;
import org.hufar.format.Block;
import org.hufar.format.BlockList;
import org.hufar.format.Columns;
import org.hufar.format.Footer;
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

    /** The body, with its blocks, and then the rest of an archive. */
    private static final List<Integer> PARTS =
            List.of(RecordType.ENTRIES, RecordType.INDEX, RecordType.BLOCKS, RecordType.FOOTER);

    private final int blockSize;
    private final Sum inline = new Sum();
    private final Sum index = new Sum();
    private long indexPosition = -1;
    private boolean agree = true;
    private boolean inOrder = true;

    /** How far into {@link #PARTS} the records have come. */
    private int part;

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

        boolean matches(Footer footer) {
            return entries == footer.entries()
                    && entryContent == footer.contentLength()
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

    /** Starts with nothing seen. */
    public MetadataCrossCheck(int blockSize) {
        this.blockSize = blockSize;
    }

    /** Takes a data block as it stands in the archive. */
    public void add(Block block) {
        agree &= inline.add(block);
        inOrder &= part == 0 && (open != null || block.contentEnd() <= inline.entryContent);
    }

    /** Takes the decoded payload of a metadata record, and returns its entries, if it has any. */
    public List<StoredEntry> add(RecordHeader header, ByteReader payload) throws ArchiveException {
        int next = PARTS.indexOf(header.type());
        inOrder &= next >= part && (header.type() != RecordType.FOOTER || PARTS.get(part) == RecordType.BLOCKS);
        part = next;
        if (header.type() != RecordType.ENTRIES && indexPosition < 0) {
            indexPosition = header.position();
        }
        if (header.type() == RecordType.FOOTER) {
            Footer footer = Footer.parse(payload);
            agree &= inline.matches(footer)
                    && index.matches(footer)
                    && footer.indexPosition() == indexPosition
                    && inline.entryDigest == index.entryDigest
                    && inline.blockDigest == index.blockDigest;
            return List.of();
        }
        if (header.type() == RecordType.BLOCKS) {
            agree &= header.sequence() == index.blockContent || header.sequence() == 0;
            for (Block block : BlockList.decode(payload, header, blockSize)) {
                agree &= index.add(block);
            }
            return List.of();
        }
        List<StoredEntry> entries = PieceDecoder.decode(payload, header.sequence());
        Sum sum = header.type() == RecordType.ENTRIES ? inline : index;
        StoredEntry first = entries.get(0);
        StoredEntry last = entries.get(entries.size() - 1);
        if (header.type() == RecordType.ENTRIES) {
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
