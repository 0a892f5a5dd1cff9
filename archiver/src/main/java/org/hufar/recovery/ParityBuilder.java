package org.hufar.recovery;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;

/**
 * Computes the parity of a stretch as it passes, keeping only the sums. As the length is not known beforehand, it works
 * with the most stripes and rows, and at the end adds stripes together and drops rows: a cell's coefficients depend on
 * its number alone, so the result is what the smaller layout would have given. For one thread.
 */
public final class ParityBuilder {
    /** Several cells for each stripe, so that its sums are used again while they are in the cache. */
    private static final int BATCH = 8 * Layout.MAX_STRIPES * Layout.MAX_CELL;

    /** The batch of a builder with few stripes. A stretch that is no longer can end with any layout. */
    public static final int SMALL_BATCH = 1 << 20;

    /** What such a builder holds at most. */
    public static final long SMALL_MEMORY = 3L * SMALL_BATCH;

    /** What a builder holds at most: the sums, a batch that fills, one in work, and the checksums. */
    public static final long MEMORY = Layout.MAX_PARITY + 3L * BATCH;

    private static final int TASKS = 8;

    private final Executor workers;
    private final List<ParityRows> stripes = new ArrayList<>();
    private final List<FutureTask<Boolean>> tasks = new ArrayList<>();
    private final ByteWriter checksums = new ByteWriter();
    private int mostStripes;
    private int mostRows;
    private int cellSize = Layout.MAX_CELL;
    private byte[] filling = new byte[16 * Layout.MAX_CELL];
    private byte[] inWork = new byte[0];
    private int filled;
    private long length;

    /** Starts a stretch whose layout is chosen at its end. The workers may be busy, or run tasks on the caller. */
    public ParityBuilder(Executor workers, int mostStripes, int mostRows) {
        this.workers = workers;
        this.mostStripes = mostStripes;
        this.mostRows = mostRows;
    }

    /** Starts a stretch whose layout is known. */
    public ParityBuilder(Executor workers, Layout layout) {
        this(workers, layout.stripes(), layout.rows());
        restart(layout);
    }

    /** Returns whether so many stripes are too few to keep many workers busy. Their builder has small batches. */
    public static boolean areFew(int stripes) {
        return stripes < TASKS;
    }

    /** Returns whether a builder with the most stripes can end with this one. */
    public static boolean canEndWith(Layout layout) {
        return layout.length() <= BATCH
                || (layout.cellSize() == Layout.MAX_CELL && Layout.MAX_STRIPES % layout.stripes() == 0);
    }

    /** Returns how many bytes were added. */
    public long length() {
        return length;
    }

    /** Adds the first {@code count} bytes of an array, which is free again afterwards. */
    public void add(byte[] bytes, int count) throws InterruptedIOException {
        int batchSize = areFew(mostStripes) ? SMALL_BATCH : BATCH;
        for (int done = 0; done < count; ) {
            if (filled == batchSize) {
                if (stripes.isEmpty()) {
                    begin(Layout.MAX_CELL, mostStripes);
                }
                submit();
            }
            if (filled == filling.length) {
                filling = Arrays.copyOf(filling, (int)
                        Math.min(batchSize, length + count > 4L * filling.length ? batchSize : 4L * filling.length));
            }
            int step = Math.min(count - done, Math.min(batchSize, filling.length) - filled);
            System.arraycopy(bytes, done, filling, filled, step);
            filled += step;
            done += step;
        }
        length += count;
    }

    /** Ends the stretch. */
    public Parity finish(Layout layout) throws InterruptedIOException {
        if (stripes.isEmpty()) {
            begin(layout.cellSize(), layout.stripes());
        }
        int padding = -filled & (cellSize - 1);
        Arrays.fill(filling, filled, filled + padding, (byte) 0);
        filled += padding;
        submit();
        await();
        for (int stripe = layout.stripes(); stripe < stripes.size(); stripe++) {
            stripes.get(stripe % layout.stripes()).absorb(stripes.get(stripe));
        }
        return new Parity(
                List.copyOf(stripes.subList(0, layout.stripes())), new CellChecksums(layout, checksums.array()));
    }

    /** Starts the next stretch, once the last is finished and its parity is written. The batches are used again. */
    public void restart() {
        stripes.clear();
        checksums.setSize(0);
        length = 0;
    }

    /** Does the same for a stretch whose layout is known. */
    public void restart(Layout layout) {
        restart();
        mostStripes = layout.stripes();
        mostRows = layout.rows();
        begin(layout.cellSize(), layout.stripes());
    }

    private void begin(int cellSize, int stripeCount) {
        this.cellSize = cellSize;
        for (int stripe = 0; stripe < stripeCount; stripe++) {
            stripes.add(new ParityRows(cellSize, mostRows));
        }
    }

    private void submit() throws InterruptedIOException {
        int firstCell = checksums.size() / Integer.BYTES;
        int cells = filled / cellSize;
        await();
        checksums.reserve(cells * Integer.BYTES);
        checksums.setSize((firstCell + cells) * Integer.BYTES);
        byte[] batch = filling;
        for (int part = 0; part < Math.min(TASKS, stripes.size()); part++) {
            FutureTask<Boolean> task = new FutureTask<>(new Part(batch, firstCell, cells, part), true);
            tasks.add(task);
            workers.execute(task);
        }
        filling = inWork;
        inWork = batch;
        filled = 0;
    }

    /** Does whatever no worker has started, and then waits for the rest. */
    private void await() throws InterruptedIOException {
        for (FutureTask<Boolean> task : tasks) {
            task.run();
        }
        try {
            for (FutureTask<Boolean> task : tasks) {
                task.get();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(failure.getCause());
        }
        tasks.clear();
    }

    /** Adds a batch to some of the stripes and notes their cells' checksums. No other part touches either. */
    private final class Part implements Runnable {
        private final byte[] batch;
        private final int firstCell;
        private final int cells;
        private final int firstStripe;

        Part(byte[] batch, int firstCell, int cells, int firstStripe) {
            this.batch = batch;
            this.firstCell = firstCell;
            this.cells = cells;
            this.firstStripe = firstStripe;
        }

        @Override
        public void run() {
            Products products = new Products(mostRows);
            int count = stripes.size();
            for (int stripe = firstStripe; stripe < count; stripe += TASKS) {
                addStripe(stripes.get(stripe), Math.floorMod(stripe - firstCell, count), count, products);
            }
        }

        private void addStripe(ParityRows sums, int first, int step, Products products) {
            // The JIT knows the length of an array that is made here, and checks no index into it.
            long[] narrow = new long[Products.NARROW];
            for (int cell = first; cell < cells; cell += step) {
                int offset = cell * cellSize;
                int number = firstCell + cell;
                Words.putInt(checksums.array(), number * Integer.BYTES, Checksum.of(batch, offset, cellSize));
                if (Products.words(mostRows) == 1) {
                    Products.fillNarrow(narrow, CauchyCode.firstCoefficients(number));
                    sums.addNarrow(narrow, batch, offset);
                } else {
                    sums.add(products.ofCell(number), batch, offset);
                }
            }
        }
    }
}
