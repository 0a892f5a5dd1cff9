package org.hufar.benchmarks.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** An open file of a {@link SlowFileSystem}, which pauses before each read, write and sync, and before it closes. */
final class SlowChannel extends FileChannel {
    private final FileChannel real;
    private final SlowFileSystem disk;

    SlowChannel(FileChannel real, SlowFileSystem disk) {
        this.real = real;
        this.disk = disk;
    }

    private FileChannel slow() {
        disk.pause();
        return real;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        return slow().read(target);
    }

    @Override
    public int read(ByteBuffer target, long position) throws IOException {
        return slow().read(target, position);
    }

    @Override
    public long read(ByteBuffer[] targets, int offset, int length) throws IOException {
        return slow().read(targets, offset, length);
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        return slow().write(source);
    }

    @Override
    public int write(ByteBuffer source, long position) throws IOException {
        return slow().write(source, position);
    }

    @Override
    public long write(ByteBuffer[] sources, int offset, int length) throws IOException {
        return slow().write(sources, offset, length);
    }

    @Override
    public long position() throws IOException {
        return real.position();
    }

    @Override
    public FileChannel position(long position) throws IOException {
        real.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return slow().size();
    }

    @Override
    public FileChannel truncate(long size) throws IOException {
        slow().truncate(size);
        return this;
    }

    @Override
    public void force(boolean metadata) throws IOException {
        slow().force(metadata);
    }

    @Override
    public long transferTo(long position, long count, WritableByteChannel target) throws IOException {
        return slow().transferTo(position, count, target);
    }

    @Override
    public long transferFrom(ReadableByteChannel source, long position, long count) throws IOException {
        return slow().transferFrom(source, position, count);
    }

    @Override
    public MappedByteBuffer map(MapMode mode, long position, long size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileLock lock(long position, long size, boolean shared) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileLock tryLock(long position, long size, boolean shared) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void implCloseChannel() throws IOException {
        slow().close();
    }
}
