package org.hufar.format;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockEncoder;
import org.hufar.model.Compression;
import org.hufar.model.Method;
import org.hufar.recovery.ParityBuilder;
import org.hufar.tasks.Prefetched;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Lays out a segment: each block behind its entries, then the index and the footer. For one thread at a time. */
public final class ContainerWriter implements Closeable {
    private final RecordWriter records;
    private final Workers workers;
    private final @Nullable Sealer sealer;
    private final Recycler<BlockEncoder> encoders;
    private final HeldRecords hashIndex = new HeldRecords();
    private final HeldRecords entryIndex = new HeldRecords();
    private final HeldRecords blockIndex = new HeldRecords();
    private final List<Block> unlistedBlocks = new ArrayList<>();
    private List<StoredEntry> unlistedEntries = new ArrayList<>();
    private long unlistedWeight;
    private ChunkHashes unlistedHashes = new ChunkHashes();

    /** The latest piece of the index, which a worker encodes while the next one fills. */
    private @Nullable Prefetched<Payload> listing;

    private long listingNumber;
    private long entryCount;
    private long contentLength;

    /** Writes the file header of a plain archive. The workers help with the index and with recovery records. */
    public ContainerWriter(OutputStream out, Compression compression, Workers workers) throws IOException {
        this(
                new RecordWriter(
                        out,
                        0,
                        new FileHeader(compression.blockSize()).checksum(),
                        ParityPolicy.of(compression, compression.blockSize(), 0),
                        workers),
                null,
                workers);
        records.writeHeader(new FileHeader(compression.blockSize()));
    }

    /** Prepares a segment that starts with {@link #writeHeading} and ends with {@link #commit}. Ahead of the first it writes the file header. */
    public ContainerWriter(OutputStream out, SegmentPlan plan, Workers workers) throws IOException {
        this(
                new RecordWriter(
                        out,
                        plan.origin(),
                        plan.link(),
                        ParityPolicy.of(
                                plan.heading().compression(), plan.header().blockSize(), plan.origin()),
                        workers),
                plan.key() == null ? null : new Sealer(plan.key()),
                workers);
        if (plan.heading().previous() == null) {
            records.writeHeader(plan.header());
        }
        records.protectEarlier(plan.unprotected());
        for (Block block : plan.earlierBlocks()) {
            list(block);
        }
        contentLength = plan.heading().contentStart();
    }

    private ContainerWriter(RecordWriter records, @Nullable Sealer sealer, Workers workers) {
        this.sealer = sealer;
        this.records = records;
        this.workers = workers;
        encoders =
                workers.recycler("metadata encoders", () -> new BlockEncoder(Method.LZ, Compression.DEFAULT.level()));
    }

    /** Returns what the blocks must be sealed with, if the archive is encrypted. */
    public @Nullable Sealer sealer() {
        return sealer;
    }

    /** Writes a snapshot's heading, and returns its record's checksum. */
    public int writeHeading(Heading heading) throws IOException {
        return records.write(RecordType.HEADING, heading.number(), stored(heading.encode(), heading))
                .checksum();
    }

    /** Notes a chunk of the content stream for the list of hashes. */
    public void addHash(long offset, int length, byte[] hash) throws IOException {
        unlistedHashes.add(offset, length, hash);
        if (unlistedHashes.count() == Limits.PIECE_ITEMS) {
            listHashes();
        }
    }

    private void listHashes() throws IOException {
        if (unlistedHashes.count() > 0) {
            hashIndex.add(RecordType.HASHES, 0, stored(unlistedHashes.encode(), null));
            unlistedHashes = new ChunkHashes();
        }
    }

    /** Returns bytes uncompressed. If they are sealed, they show what is public of a heading, given one. */
    private Payload stored(ByteWriter bytes, @Nullable Heading shown) {
        return sealer == null
                ? Payload.stored(bytes.array(), bytes.size())
                : Payload.sealed(
                        bytes.array(),
                        bytes.size(),
                        shown == null
                                ? new ByteWriter()
                                : ClearHeading.of(shown, sealer.slots).encode(),
                        sealer);
    }

    /** Returns the most memory that a writer holds for recovery records. */
    public static long memory(Compression compression) {
        return compression.hasDefaultRecovery()
                ? ParityBuilder.SMALL_MEMORY
                : compression.recoveryPercent() == 0 ? 0 : ParityBuilder.MEMORY;
    }

    /** Returns the number that the next new entry gets. */
    public long entryCount() {
        return entryCount;
    }

    /** Returns where the next block starts in the content stream. */
    public long contentLength() {
        return contentLength;
    }

    /** Writes the entries that start or end in the next block; they must fit in one piece. */
    public void writeEntries(List<StoredEntry> entries) throws IOException {
        for (StoredEntry entry : entries) {
            if (!entry.open()) {
                index(entry);
            }
        }
        if (!entries.isEmpty()) {
            records.write(RecordType.ENTRIES, entries.get(0).number(), encode(entries, false));
        }
    }

    /** Writes a data block. */
    public void writeBlock(Payload payload) throws IOException {
        RecordHeader header = records.write(RecordType.DATA, contentLength, payload);
        list(Block.at(header.position(), header));
        contentLength += header.decodedLength();
    }

    private void list(Block block) throws IOException {
        if (unlistedBlocks.size() == Limits.PIECE_ITEMS) {
            listBlocks();
        }
        unlistedBlocks.add(block);
    }

    /** Writes the index and the footer, and returns the archive's size. */
    public long finish() throws IOException {
        return records.finish(writeIndex());
    }

    /** Writes the hashes, the index, the commit and the footer. Each of the last two follows a barrier. */
    public void commit(Heading heading, int startChecksum, boolean hashed, Commit.Tree tree, Flushable barrier)
            throws IOException {
        listHashes();
        long hashesAt = hashIndex.writeTo(records);
        Footer totals = writeIndex();
        Commit commit =
                new Commit(heading, startChecksum, hashed, Math.min(hashesAt, totals.indexPosition()), totals, tree);
        barrier.flush();
        Footer footer = Footer.after(
                records.write(RecordType.COMMIT, heading.number(), stored(commit.encode(), heading)), totals);
        records.protectEnd(footer);
        barrier.flush();
        records.finish(footer);
    }

    private Footer writeIndex() throws IOException {
        holdListing();
        if (!unlistedEntries.isEmpty()) {
            entryIndex.add(RecordType.INDEX, unlistedEntries.get(0).number(), encode(unlistedEntries, true));
        }
        listBlocks();
        long entriesAt = entryIndex.writeTo(records);
        long blocksAt = blockIndex.writeTo(records);
        return new Footer(Math.min(entriesAt, blocksAt), entryCount, contentLength);
    }

    private Payload encode(List<StoredEntry> entries, boolean stamps) {
        PieceEncoder piece =
                new PieceEncoder(stamps ? entries.get(0) : entries.get(0).withoutStamp());
        for (int index = 1; index < entries.size(); index++) {
            piece.add(stamps ? entries.get(index) : entries.get(index).withoutStamp());
        }
        return compress(piece.encode());
    }

    private void index(StoredEntry entry) throws IOException {
        entryCount++;
        unlistedEntries.add(entry);
        unlistedWeight += entry.weight();
        if (Limits.isFull(unlistedEntries.size(), unlistedWeight)) {
            holdListing();
            List<StoredEntry> full = unlistedEntries;
            listingNumber = full.get(0).number();
            listing = new Prefetched<>(workers, () -> encode(full, true));
            unlistedEntries = new ArrayList<>();
            unlistedWeight = 0;
        }
    }

    private void holdListing() throws IOException {
        if (listing != null) {
            entryIndex.add(RecordType.INDEX, listingNumber, listing.get());
            listing = null;
        }
    }

    private void listBlocks() throws IOException {
        long contentOffset =
                unlistedBlocks.isEmpty() ? 0 : unlistedBlocks.get(0).contentOffset();
        blockIndex.add(RecordType.BLOCKS, contentOffset, compress(BlockList.encode(unlistedBlocks)));
        unlistedBlocks.clear();
    }

    private Payload compress(ByteWriter bytes) {
        BlockEncoder encoder = encoders.take();
        Payload payload = Payload.compressed(bytes.array(), bytes.size(), encoder, new ByteWriter(), sealer);
        encoders.give(encoder);
        return payload;
    }

    /** Releases the spools, and leaves the stream open. */
    @Override
    public void close() throws IOException {
        try (hashIndex;
                entryIndex;
                blockIndex) {
            unlistedBlocks.clear();
        }
    }
}
