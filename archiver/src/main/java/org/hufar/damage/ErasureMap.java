package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.entry.OperationContext;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecoveryRecord;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.recovery.CellChecksums;
import org.hufar.recovery.Layout;
import org.jspecify.annotations.Nullable;

/** Which cells and recovery records of a stretch are lost, and whether the rest can restore them. */
final class ErasureMap {
    /** Takes the cells of a stretch in order. The last is filled up with zeros after {@code length}. */
    interface CellSink {
        void accept(int cell, byte[] bytes, int length) throws IOException;
    }

    private static final int READ = 256 << 10;
    private static final int MOST_TRIES = 1 << 12;

    final Stretch stretch;
    private final Layout layout;
    private final Alignment alignment;
    private final OperationContext context;

    /** For each stripe, the numbers of its intact recovery records. */
    private final List<List<Integer>> records = new ArrayList<>();

    private final CellChecksums checksums;
    private final BitSet lost = new BitSet();

    /** The cells that the first guess does not find, but another does. */
    private final BitSet moved = new BitSet();

    ErasureMap(Stretch stretch, Alignment alignment, OperationContext context) throws IOException {
        this.stretch = stretch;
        this.layout = stretch.layout();
        this.alignment = alignment;
        this.context = context;
        ByteWriter table = new ByteWriter();
        forEachCell((cell, bytes, length) -> table.int32(Checksum.of(bytes, 0, bytes.length)));
        CellChecksums found = new CellChecksums(layout, table.toArray());
        checksums = new CellChecksums(layout, table.array());
        readShares();
        byte[] bytes = new byte[layout.cellSize()];
        for (int cell = 0; cell < layout.cells(); cell++) {
            if (found.of(cell) != checksums.of(cell)) {
                context.checkCancelled();
                (search(cell, bytes) ? moved : lost).set(cell);
            }
        }
    }

    /** A stripe with too few shares may have several candidates for its checksums; the digest tells which are right. */
    private void readShares() throws IOException {
        List<List<byte[]>> shares = new ArrayList<>();
        for (int stripe = 0; stripe < layout.stripes(); stripe++) {
            records.add(new ArrayList<>());
            shares.add(new ArrayList<>());
        }
        for (int number = 0; number < layout.parityCells(); number++) {
            RecoveryRecord found = find(number);
            int stripe = layout.stripeOf(number);
            if (found != null) {
                records.get(stripe).add(number);
                if (shares.get(stripe).size() < layout.sharesNeeded()) {
                    shares.get(stripe).add(found.share());
                }
            }
        }
        List<List<byte[]>> candidates = new ArrayList<>();
        long combinations = 1;
        for (int stripe = 0; stripe < layout.stripes(); stripe++) {
            candidates.add(checksums.candidates(stripe, rows(stripe, layout.sharesNeeded()), shares.get(stripe)));
            combinations =
                    Math.min(MOST_TRIES, combinations * candidates.get(stripe).size());
        }
        for (int tried = 0; tried < combinations && (tried == 0 || !isComplete()); tried++) {
            context.checkCancelled();
            int choice = tried;
            for (int stripe = 0; stripe < layout.stripes(); stripe++) {
                List<byte[]> lists = candidates.get(stripe);
                if (tried == 0 || lists.size() > 1) {
                    checksums.set(stripe, lists.get(choice % lists.size()));
                }
                choice /= lists.size();
            }
        }
    }

    private boolean search(int cell, byte[] bytes) throws IOException {
        Arrays.fill(bytes, (byte) 0);
        for (Alignment.Guess guess : Alignment.Guess.values()) {
            alignment.read(guess, stretch.start() + (long) cell * bytes.length, bytes, 0, lengthOf(cell));
            if (Checksum.of(bytes, 0, bytes.length) == checksums.of(cell)) {
                return true;
            }
        }
        return false;
    }

    private int lengthOf(int cell) {
        return (int) Math.min(layout.cellSize(), layout.length() - (long) cell * layout.cellSize());
    }

    /** Reads the stretch from start to end. A lost cell reads as zeros. */
    void forEachCell(CellSink sink) throws IOException {
        byte[] batch = new byte[(int) Math.min(READ, layout.length())];
        byte[] bytes = new byte[layout.cellSize()];
        for (int cell = 0; cell < layout.cells(); cell++) {
            long at = (long) cell * bytes.length;
            if (at % READ == 0) {
                context.checkCancelled();
                int count = (int) Math.min(READ, layout.length() - at);
                alignment.read(Alignment.Guess.WITH_PREVIOUS_HEADER, stretch.start() + at, batch, 0, count);
            }
            int kept = lost.get(cell) ? 0 : lengthOf(cell);
            System.arraycopy(batch, (int) (at % READ), bytes, 0, kept);
            Arrays.fill(bytes, kept, bytes.length, (byte) 0);
            if (moved.get(cell) && !search(cell, bytes)) {
                throw changed();
            }
            sink.accept(cell, bytes, lengthOf(cell));
        }
    }

    /** Returns the numbers of a stripe's lost cells. */
    int[] lostCells(int stripe) {
        return IntStream.iterate(stripe, cell -> cell < layout.cells(), cell -> cell + layout.stripes())
                .filter(lost::get)
                .toArray();
    }

    /** Returns whether a stripe has parity for its lost cells. */
    boolean isMendable(int stripe) {
        return lostCells(stripe).length <= records.get(stripe).size();
    }

    /** Returns the cells that are not where their headers say, by number. */
    Map<Integer, byte[]> movedCells() throws IOException {
        Map<Integer, byte[]> cells = new HashMap<>();
        for (int cell = moved.nextSetBit(0); cell >= 0; cell = moved.nextSetBit(cell + 1)) {
            cells.put(cell, new byte[layout.cellSize()]);
            search(cell, requireNonNull(cells.get(cell)));
        }
        return cells;
    }

    /** Returns whether bytes have a cell's checksum. */
    boolean isCell(int cell, byte[] bytes) {
        return Checksum.of(bytes, 0, bytes.length) == checksums.of(cell);
    }

    /** Returns the rows of a stripe's first intact records. */
    int[] rows(int stripe, int count) {
        return records.get(stripe).stream().limit(count).mapToInt(layout::rowOf).toArray();
    }

    /** Returns the parity cell of a stripe's intact record, counted as by {@link #rows}. */
    byte[] parityCell(int stripe, int index) throws IOException {
        RecoveryRecord found = find(records.get(stripe).get(index));
        if (found == null) {
            throw changed();
        }
        return found.parityCell();
    }

    static ArchiveException changed() {
        return new ArchiveException("the archive changed while it was being repaired");
    }

    /** Returns whether the checksums of all cells are known, so that no loss goes unnoticed. */
    boolean isComplete() {
        return checksums.digest() == stretch.digest();
    }

    boolean isRepairable() {
        return isComplete() && mendableBytes() == lostBytes();
    }

    /** Returns the size of the lost cells. */
    long lostBytes() {
        return (long) lost.cardinality() * layout.cellSize();
    }

    /** Returns the size of the intact parity cells. */
    long parityBytes() {
        return records.stream().mapToLong(List::size).sum() * layout.cellSize();
    }

    /** Returns the size of the lost cells for which their stripe has a parity cell left. */
    private long mendableBytes() {
        long cells = 0;
        for (int stripe = 0; stripe < layout.stripes(); stripe++) {
            cells += Math.min(lostCells(stripe).length, records.get(stripe).size());
        }
        return cells * layout.cellSize();
    }

    /** Says how much is lost, and how much could have been mended. */
    String verdict() {
        String range = " between bytes " + stretch.start() + " and " + stretch.end();
        if (!isComplete()) {
            long total = (long) layout.parityCells() * layout.cellSize();
            return "the data" + range + " is damaged, and only " + parityBytes() + " of its " + total
                    + " bytes of parity are left, too few to locate the damage";
        }
        return lostBytes() + " bytes are lost" + range + ", and the recovery records there can mend only "
                + mendableBytes() + " of them";
    }

    /** Returns the stretch's record of the given number, or null if it is lost. */
    private @Nullable RecoveryRecord find(int number) throws IOException {
        byte[] bytes = new byte[stretch.recordLength()];
        for (Alignment.Guess guess : Alignment.Guess.values()) {
            alignment.read(guess, stretch.recordPosition(number), bytes, 0, bytes.length);
            RecordHeader header = RecordHeader.parse(bytes, 0);
            if (header != null && RecoveryRecord.isPlausible(header) && header.sequence() == number) {
                RecoveryRecord found =
                        RecoveryRecord.parse(header, Arrays.copyOfRange(bytes, RecordHeader.SIZE, bytes.length));
                if (found != null && found.stretch().equals(stretch)) {
                    return found;
                }
            }
        }
        return null;
    }
}
