package org.hufar.access;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.RecordDecoder;
import org.hufar.tasks.Tasks;

/**
 * The blocks that were used last, decoded. Of the threads that want a block, the first decodes it and the others wait.
 * A failure is not remembered, since the disk may do better next time.
 */
final class BlockCache {
    /** Kept whatever their size, so that a file across a block's edge, or a hard link, does not evict its neighbours. */
    private static final int MIN_BLOCKS = 2;

    private final ArchiveBytes archive;
    private final long capacity;
    private final Map<Block, Decoding> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private long held;

    private final class Decoding extends FutureTask<byte[]> {
        private final Thread owner = Thread.currentThread();

        Decoding(Block block) {
            super(() -> new RecordDecoder().read(archive, block));
        }
    }

    BlockCache(ArchiveBytes archive, long capacity) {
        this.archive = archive;
        this.capacity = capacity;
    }

    /** Returns an array that starts with the block's checked bytes, and that nobody may change. */
    byte[] get(Block block) throws IOException {
        while (true) {
            Decoding decoding = lookUp(block);
            boolean mine = decoding.owner.equals(Thread.currentThread());
            if (mine) {
                decoding.run();
            }
            try {
                return Tasks.await(decoding);
            } catch (IOException | RuntimeException | Error failure) {
                if (decoding.isDone()) {
                    forget(block, decoding);
                }
                // Another thread's failure may be its own affair, such as an interrupt, so this one tries for itself.
                if (mine || Thread.currentThread().isInterrupted()) {
                    throw failure;
                }
            }
        }
    }

    private synchronized Decoding lookUp(Block block) {
        Decoding decoding = blocks.get(block);
        if (decoding == null) {
            decoding = new Decoding(block);
            blocks.put(block, decoding);
            held += weight(block);
            for (Iterator<Block> oldest = blocks.keySet().iterator(); held > capacity && blocks.size() > MIN_BLOCKS; ) {
                held -= weight(oldest.next());
                oldest.remove();
            }
        }
        return decoding;
    }

    private synchronized void forget(Block block, Decoding decoding) {
        if (blocks.remove(block, decoding)) {
            held -= weight(block);
        }
    }

    /** A tiny block costs more in objects and slack than in bytes. */
    private static long weight(Block block) {
        return Math.max(block.length(), 4096);
    }

    synchronized void clear() {
        blocks.clear();
        held = 0;
    }
}
