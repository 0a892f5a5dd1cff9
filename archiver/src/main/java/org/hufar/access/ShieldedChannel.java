package org.hufar.access;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.hufar.io.ReadOnlyChannel;
import org.hufar.tasks.Tasks;
import org.hufar.tasks.Threads;

/**
 * A channel that interrupts cannot close. The JDK closes a channel for everybody when a thread is interrupted inside it,
 * and a caller's channel cannot be opened again, so it is only ever used by a thread that nobody else knows of.
 */
final class ShieldedChannel extends ReadOnlyChannel {
    private static final long IDLE_SECONDS = 1;

    private final SeekableByteChannel channel;
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final ThreadPoolExecutor shield;
    private long position;

    ShieldedChannel(SeekableByteChannel channel) {
        this.channel = channel;
        shield = new ThreadPoolExecutor(
                0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), this::newThread);
    }

    private Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "hufar-reader");
        thread.setDaemon(true);
        threads.removeIf(earlier -> earlier.getState() == Thread.State.TERMINATED);
        threads.add(thread);
        return thread;
    }

    @Override
    public synchronized int read(ByteBuffer target) throws IOException {
        long from = position;
        int count = call(() -> channel.position(from).read(target));
        position += Math.max(0, count);
        return count;
    }

    @Override
    public long size() throws IOException {
        return call(channel::size);
    }

    private <T> T call(Callable<T> operation) throws IOException {
        FutureTask<T> task = new FutureTask<>(operation);
        try {
            shield.execute(task);
        } catch (RejectedExecutionException closed) {
            throw new ClosedChannelException();
        }
        return Tasks.await(task);
    }

    @Override
    public synchronized long position() {
        return position;
    }

    @Override
    public synchronized SeekableByteChannel position(long position) {
        this.position = position;
        return this;
    }

    @Override
    public boolean isOpen() {
        return !shield.isShutdown();
    }

    @Override
    public void close() throws IOException {
        shield.shutdown();
        try {
            channel.close();
        } finally {
            threads.forEach(Threads::join);
        }
    }
}
