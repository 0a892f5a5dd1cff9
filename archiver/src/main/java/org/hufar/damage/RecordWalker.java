package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.ClearHeading;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/**
 * Goes through an archive from its first byte, record by record, and notes where they are damaged or out of place and how
 * the archive ends. Verifying, salvaging, repairing and reading a pipe all use it.
 */
public final class RecordWalker {
    private final @Nullable FileHeader header;
    private final boolean hasMagic;
    private final RecordChain chain;
    private final OperationContext context;
    private final RecordDecoder decoder = new RecordDecoder();
    private final RecordScanner scanner;
    private @Nullable ArchiveBytes archive;

    /** Where a walk between listed blocks ends. */
    private long limit;

    private Iterator<Block> listed = Collections.emptyIterator();

    /** The listed block that the scanner stops short of. */
    private @Nullable Block awaited;

    private boolean atListedBlock;
    private boolean linked;
    private boolean anyRecord;
    private long end;

    /**
     * Starts a walk.
     *
     * @param trustsBlockSize whether a block above the file header's limit counts as damage
     */
    public RecordWalker(InputStream in, boolean trustsBlockSize, Faults faults, OperationContext context)
            throws IOException {
        byte[] head = in.readNBytes(FileHeader.SIZE);
        this.context = context;
        header = FileHeader.parse(head);
        hasMagic = FileHeader.hasMagic(head);
        chain = new RecordChain(header, faults);
        InputStream rest = header != null ? in : new SequenceInputStream(new ByteArrayInputStream(head), in);
        end = header != null ? FileHeader.SIZE : 0;
        scanner = new RecordScanner(rest, end, trustsBlockSize ? blockSize() : Limits.BLOCK);
    }

    /** Starts a walk through a file. */
    public static RecordWalker of(ArchiveBytes archive, Faults faults, OperationContext context) throws IOException {
        return new RecordWalker(archive.stream(0, archive.size()), true, faults, context);
    }

    private RecordWalker(FileHeader header, long start, Faults faults, OperationContext context) {
        this.context = context;
        this.header = header;
        hasMagic = true;
        chain = new RecordChain(start, faults);
        end = start;
        scanner = new RecordScanner(InputStream.nullInputStream(), start, header.blockSize());
    }

    /** Starts a walk through a segment with an intact index, which reads only the headers of the blocks that it lists. */
    static RecordWalker between(Index index, Committed segment, Faults faults, OperationContext context)
            throws IOException {
        Catalog catalog = index.catalog(segment);
        RecordWalker walker = segment.start() == 0
                ? of(catalog.archive, faults, context)
                : new RecordWalker(index.commits().header(), segment.start(), faults, context);
        walker.opening(catalog.archive.key(), segment.link().run());
        walker.archive = catalog.archive;
        walker.limit = segment.end();
        List<Block> own = catalog.blocks();
        own.removeIf(block -> block.offset() < segment.start());
        walker.listed = own.iterator();
        walker.scanToNextBlock(catalog.archive);
        return walker;
    }

    /** Makes the walk seek past the payloads of skippable records, and take them on trust. */
    RecordWalker passingSkippable() {
        scanner.passingSkippable();
        return this;
    }

    /** Makes the walk seek past the payloads of some types of record, and take them on trust. */
    RecordWalker passing(IntPredicate types) {
        scanner.passing(types);
        return this;
    }

    /** Makes the walk open labels, as {@link RecordScanner#opening} does. */
    public RecordWalker opening(@Nullable MasterKey key, RunId run) {
        scanner.opening(key, run);
        return this;
    }

    /** Returns what the intact heading or commit that was just returned shows without the key. */
    ClearHeading clearHeading(RecordHeader header) throws ArchiveException {
        ByteWriter payload = new ByteWriter();
        scanner.copyPayload(header, payload);
        return ClearHeading.decode(header, payload.array());
    }

    private void scanToNextBlock(ArchiveBytes archive) {
        awaited = listed.hasNext() ? listed.next() : null;
        scanner.restart(archive.stream(end, awaited != null ? awaited.offset() : limit), end);
    }

    /** Returns the file header, or null if it is damaged. */
    public @Nullable FileHeader header() {
        return header;
    }

    /** Returns the most that a block may decode to. */
    public int blockSize() {
        return header == null ? Limits.BLOCK : header.blockSize();
    }

    /** Returns the next span, or null after the footer or at the end of the input. */
    public @Nullable Span next() throws IOException {
        return archive == null && chain.hasEnded() ? null : nextEvenAfterFooter();
    }

    /**
     * Returns the next span, or null at the end of the input.
     *
     * @throws ArchiveException if a listed block is not in its place, or a record needs a newer reader
     */
    @Nullable
    Span nextEvenAfterFooter() throws IOException {
        context.checkCancelled();
        if (isAtAnotherArchive()) {
            return null;
        }
        Span span = scanner.next();
        atListedBlock = span == null && awaited != null;
        if (span == null && awaited != null) {
            RecordHeader found = awaited.header(requireNonNull(archive));
            if (found == null) {
                throw new ArchiveException(Catalog.MISPLACED_BLOCK);
            }
            span = new Span(awaited.offset(), found.recordLength(), found, null);
        }
        if (span != null) {
            end = span.end();
            anyRecord |= span.header() != null;
            linked = chain.accept(span);
        }
        if (atListedBlock) {
            scanToNextBlock(requireNonNull(archive));
        }
        return span;
    }

    /** Returns false if records may be missing between the last span and the last one before it that was not skippable. */
    public boolean isLinked() {
        return linked;
    }

    /** Returns whether the last span is a footer that ends a segment. */
    boolean isAtFooter() {
        return chain.hasEnded();
    }

    /** Returns whether that is followed by the start of another archive, at which the walk ends. */
    boolean isAtAnotherArchive() throws IOException {
        return chain.hasEnded() && FileHeader.hasMagic(scanner.peek(FileHeader.SIZE));
    }

    /** Returns whether the last span is a block where the index lists it. */
    boolean isAtListedBlock() {
        return atListedBlock;
    }

    /** Returns the decoded payload of the intact record that was just returned, valid until the next call. */
    public ByteReader decode(RecordHeader header) throws ArchiveException {
        return decoder.decode(header, scanner);
    }

    /** Copies that payload as it is stored, with room to spare for a decoder. */
    public void copyPayload(RecordHeader header, ByteWriter target) {
        scanner.copyPayload(header, target);
    }

    /** Returns where the last span ends. */
    public long end() {
        return end;
    }

    /**
     * Notes how the archive ends, in a file of this size or, given -1, after reading the rest of the input.
     *
     * @throws ArchiveException if nothing of an archive was found
     */
    public void finish(long size) throws IOException {
        if (!hasMagic && !anyRecord) {
            throw new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, "not an archive: no hufar records were found");
        }
        boolean joined = isAtAnotherArchive();
        chain.finish(size < 0 ? scanner.drain() : size - end, joined);
    }

    /** Notes how the archive ends, whatever follows it. */
    void finishHere() {
        chain.finish(0, false);
    }
}
