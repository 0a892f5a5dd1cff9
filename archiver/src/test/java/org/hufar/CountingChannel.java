package org.hufar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.catalog.Index;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.RecordHeader;
import org.hufar.model.Snapshot;

/** A file's channel that notes where it is read, and can hold a read up. */
public final class CountingChannel implements SeekableByteChannel {
    private final SeekableByteChannel channel;
    private final Path file;
    private final Map<Long, Integer> reads = new ConcurrentHashMap<>();
    public volatile Callable<?> beforeRead = () -> null;

    public CountingChannel(Path file) throws IOException {
        this.file = file;
        channel = Files.newByteChannel(file);
    }

    /** Returns how often each data block's payload was read, which happens once for each decoding. */
    public List<Integer> readsOfEachBlock() throws IOException {
        return blocks(file).stream()
                .map(block -> reads.getOrDefault(block.offset() + RecordHeader.SIZE, 0))
                .toList();
    }

    public static List<Block> blocks(Path file) throws IOException {
        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(file))) {
            return new Index(bytes).catalog(Snapshot.LAST).blocks();
        }
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        try {
            beforeRead.call();
        } catch (Exception failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        reads.merge(channel.position(), 1, Integer::sum);
        return channel.read(target);
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public long position() throws IOException {
        return channel.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        channel.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
