package org.hufar.interop.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveSparseEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveStructSparse;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.archivers.zip.ZipEncoding;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.TarProbe;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a tar's members. Commons Compress parses each header block, but its own stream is not used: that takes
 * a cut at a header for the end, reads long names and pax headers without a bound, and cannot go on after damage.
 */
final class TarReader {
    private static final ZipEncoding BYTES = ZipEncodingHelper.getZipEncoding(ISO_8859_1);
    private static final byte GNU_VOLUME_LABEL = 'V';
    private static final int UID_OFFSET = TarConstants.NAMELEN + TarConstants.MODELEN;
    private static final int REAL_SIZE_OFFSET = 483;
    private static final int LONGEST_NUMBER = 19;

    private final TarBlocks blocks;
    private final TarHeaders headers;
    private final Consumer<Damage> damage;
    private final PaxRecords global = new PaxRecords(null);
    private long dataStart;
    private long dataLength;

    /** An entry whose stored bytes come next in the blocks. */
    record Found(Entry entry, SparseMap map, boolean hasAccessControlList) {}

    TarReader(TarBlocks blocks, Consumer<Damage> damage) {
        this.blocks = blocks;
        this.headers = new TarHeaders(blocks, damage);
        this.damage = damage;
    }

    /** Passes what is left of the current member's bytes. */
    void skipData() throws IOException, MalformedInput {
        blocks.skip(dataLength - (blocks.position() - dataStart));
    }

    /** Returns the next sound member, or null at the end. A fault that can be passed is reported, not thrown. */
    @Nullable
    Found next() throws IOException, MalformedInput {
        PaxRecords pax = new PaxRecords(global);
        MalformedInput spoiled = null;
        boolean awaited = false;
        while (true) {
            skipData();
            long expected = blocks.position() + TarProbe.BLOCK;
            byte[] block = headers.next();
            long offset = blocks.fileOffset(blocks.position() - TarProbe.BLOCK);
            boolean adjacent = block != null && blocks.position() - expected < TarProbe.BLOCK;
            if (awaited && !adjacent) {
                damage.accept(MalformedInput.corrupt("an extended tar header has lost its entry")
                        .at(-1));
                pax = new PaxRecords(global);
                spoiled = null;
            }
            if (block == null) {
                return null;
            }
            startData(0);
            takeRealSize(block, pax);
            TarArchiveEntry header = parse(block);
            if (header != null && isExtension(header)) {
                awaited = !header.isGlobalPaxHeader() || (awaited && adjacent);
                MalformedInput fault = readExtension(header, header.isGlobalPaxHeader() ? global : pax);
                spoiled = fault != null ? fault : spoiled;
                continue;
            }
            if (header == null) {
                damage.accept(MalformedInput.corrupt("a tar header is damaged, and its entry is lost")
                        .at(offset));
            } else {
                Found found = readMember(new TarMember(header, pax), spoiled, offset);
                if (found != null && header.getLinkFlag() != GNU_VOLUME_LABEL && !isRepeat(found.entry())) {
                    return found;
                }
            }
            pax = new PaxRecords(global);
            spoiled = null;
            awaited = false;
        }
    }

    /** Moves a sparse file's size into the records if it is in base 256, which Commons Compress does not expect there. */
    private static void takeRealSize(byte[] block, PaxRecords pax) {
        if (block[TarConstants.LF_OFFSET] == TarConstants.LF_GNUTYPE_SPARSE && block[REAL_SIZE_OFFSET] < 0) {
            pax.put(
                    "GNU.sparse.realsize",
                    new BigInteger(1, block, REAL_SIZE_OFFSET + 1, TarConstants.REALSIZELEN_GNU - 1).toString());
            Arrays.fill(block, REAL_SIZE_OFFSET, REAL_SIZE_OFFSET + TarConstants.REALSIZELEN_GNU, (byte) 0);
        }
    }

    private static @Nullable TarArchiveEntry parse(byte[] block) {
        try {
            TarArchiveEntry header = new TarArchiveEntry(block, BYTES, true);
            // Commons Compress cuts the ids down to signed 32 bits.
            header.setUserId(id(block, UID_OFFSET));
            header.setGroupId(id(block, UID_OFFSET + TarConstants.UIDLEN));
            return header;
        } catch (IOException | RuntimeException malformed) {
            return null;
        }
    }

    private static long id(byte[] block, int offset) {
        try {
            return TarUtils.parseOctalOrBinary(block, offset, TarConstants.UIDLEN);
        } catch (IllegalArgumentException notANumber) {
            return TarArchiveEntry.UNKNOWN;
        }
    }

    /** GNU tar stores a file that it was given twice as a hard link to itself. */
    private static boolean isRepeat(Entry entry) {
        return entry.type() == EntryType.HARD_LINK && entry.name().equals(entry.linkTarget());
    }

    private static boolean isExtension(TarArchiveEntry header) {
        return header.isPaxHeader()
                || header.isGlobalPaxHeader()
                || header.isGNULongNameEntry()
                || header.isGNULongLinkEntry();
    }

    /** Adds a header's values to the records, or returns why it cannot. */
    private @Nullable MalformedInput readExtension(TarArchiveEntry header, PaxRecords pax)
            throws IOException, MalformedInput {
        long length = header.getSize();
        startData(length);
        if (header.isGNULongNameEntry() || header.isGNULongLinkEntry()) {
            if (length > MemberNames.LONGEST + 1) {
                return MemberNames.tooLong();
            }
            String text = new String(blocks.read((int) length), ISO_8859_1) + "\0";
            String key = header.getLinkFlag() == TarConstants.LF_GNUTYPE_LONGNAME ? "path" : "linkpath";
            pax.put(key, text.substring(0, text.indexOf(0)));
            return null;
        }
        if (!pax.hasRoomFor(length)) {
            return MalformedInput.unsupported("its pax headers are larger than " + (PaxRecords.LIMIT >> 20) + " MiB");
        }
        byte[] records = blocks.read((int) length);
        try {
            pax.parse(records);
            return null;
        } catch (MalformedInput malformed) {
            return malformed;
        }
    }

    private @Nullable Found readMember(TarMember member, @Nullable MalformedInput spoiled, long offset)
            throws IOException, MalformedInput {
        SparseMap map = new SparseMap();
        try {
            if (member.header().isOldGNUSparse()) {
                readOldSparseMap(member.header(), map);
            }
            startData(member.header().getSize());
            startData(member.storedBytes());
            if (spoiled != null) {
                throw spoiled;
            }
            Entry entry = member.entry();
            if (entry.type() == EntryType.FILE && member.sparseSize() >= 0) {
                readPaxSparseMap(member.pax(), map);
                map.check(entry.size(), dataLength - (blocks.position() - dataStart));
            } else {
                map = SparseMap.dense(entry.size());
            }
            return new Found(entry, map, member.pax().hasAccessControlList());
        } catch (MalformedInput fault) {
            if (blocks.isBroken()) {
                throw fault;
            }
            damage.accept(fault.at(offset, member.name()));
            return null;
        }
    }

    private void startData(long length) {
        dataStart = blocks.position();
        dataLength = length;
    }

    /** GNU's own format has four extents in the header, and further blocks of them before the data. */
    private void readOldSparseMap(TarArchiveEntry header, SparseMap map) throws IOException, MalformedInput {
        // They are there only if the header also has GNU's magic.
        add(Objects.requireNonNullElse(header.getSparseHeaders(), List.of()), map);
        boolean extended = header.isExtended();
        while (extended) {
            byte[] block = blocks.read(TarProbe.BLOCK);
            startData(header.getSize());
            try {
                TarArchiveSparseEntry more = new TarArchiveSparseEntry(block);
                add(more.getSparseHeaders(), map);
                extended = more.isExtended();
            } catch (IOException | RuntimeException malformed) {
                throw SparseMap.damaged();
            }
        }
    }

    private static void add(List<TarArchiveStructSparse> extents, SparseMap map) {
        for (TarArchiveStructSparse extent : extents) {
            if (extent.getNumbytes() != 0) {
                map.add(extent.getOffset());
                map.add(extent.getNumbytes());
            }
        }
    }

    /** Version 0 lists the numbers in the pax header. Version 1 starts the data with them, a count first. */
    private void readPaxSparseMap(PaxRecords pax, SparseMap map) throws IOException, MalformedInput {
        if (pax.number("GNU.sparse.major", 0) == 0) {
            StringTokenizer numbers = new StringTokenizer(pax.sparseMap(), ",");
            while (numbers.hasMoreTokens()) {
                map.add(PaxRecords.number(numbers.nextToken()));
            }
            return;
        }
        for (long left = readLine(); left > 0; left--) {
            map.add(readLine());
            map.add(readLine());
        }
        blocks.skipPadding();
    }

    private long readLine() throws IOException, MalformedInput {
        StringBuilder digits = new StringBuilder();
        while (digits.length() <= LONGEST_NUMBER && blocks.position() - dataStart < dataLength) {
            char next = (char) blocks.read(1)[0];
            if (next == '\n') {
                return PaxRecords.number(digits.toString());
            }
            digits.append(next);
        }
        throw SparseMap.damaged();
    }
}
