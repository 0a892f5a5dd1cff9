package org.hufar.access;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.operation.Findings;
import org.hufar.operation.OpenArchive;
import org.hufar.pipeline.CheckLevel;
import org.jspecify.annotations.Nullable;

/** An archive in a stream, for a reader that asks for one entry after the other. A thread of its own decodes a little ahead. */
public final class PulledEntries implements Closeable {
    private static final int PIECE = 256 << 10;
    private static final int PIECES_AHEAD = 16;
    private static final long PATIENCE_MILLIS = 1000;

    private sealed interface Event {}

    private record Begin(Entry entry) implements Event {}

    private record Bytes(java.nio.ByteBuffer bytes) implements Event {}

    private record Complete() implements Event {}

    private record End(@Nullable Throwable failure) implements Event {}

    private final InputStream in;
    private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(PIECES_AHEAD);
    private final Thread decoder;
    private Event current = new Complete();

    /** Starts to read a stream, which {@link #close} closes. */
    public PulledEntries(InputStream in, Execution execution) {
        this.in = in;
        decoder = new Thread(() -> decode(new OperationContext(execution)), "hufar-stream");
        decoder.setDaemon(true);
        decoder.start();
    }

    private void decode(OperationContext context) {
        Throwable failure = null;
        try (OpenArchive archive = new OpenArchive(Input.of(in), context)) {
            archive.requireHufar("this stream");
            archive.transferTo(new Sink(), CheckLevel.WHOLE);
            Findings.requireNone(archive);
        } catch (IOException | RuntimeException | Error thrown) {
            failure = thrown;
        }
        try {
            events.put(new End(failure));
        } catch (InterruptedException closed) {
            events.clear();
        }
    }

    /** Passes over the rest of the current entry and returns the next, or null once the whole archive has passed its checks. */
    public @Nullable Entry next() throws IOException {
        do {
            advance();
        } while (!(current instanceof Begin || current instanceof End));
        return current instanceof Begin begin ? begin.entry() : null;
    }

    /** Reads from the current entry, as a stream does. */
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        while (length > 0 && !(current instanceof Complete)) {
            if (current instanceof Bytes piece && piece.bytes().hasRemaining()) {
                int count = Math.min(length, piece.bytes().remaining());
                piece.bytes().get(bytes, offset, count);
                return count;
            }
            advance();
            if (current instanceof End) {
                break;
            }
        }
        return length == 0 ? 0 : -1;
    }

    /** A failure is thrown again by every later call. */
    private void advance() throws IOException {
        try {
            current = current instanceof End ? current : events.take();
        } catch (InterruptedException interrupted) {
            throw cancelled();
        }
        Throwable failure = current instanceof End end ? end.failure() : null;
        if (failure != null) {
            throw failure instanceof IOException known ? known : new IOException(failure);
        }
    }

    private static InterruptedIOException cancelled() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("cancelled");
    }

    /** The decoder may be stuck in a read that nothing interrupts, so it is not waited for forever. */
    @Override
    public void close() throws IOException {
        current = new End(new IOException("the stream is closed"));
        decoder.interrupt();
        try {
            in.close();
            events.clear();
            decoder.join(PATIENCE_MILLIS);
        } catch (InterruptedException interrupted) {
            throw cancelled();
        }
    }

    private final class Sink implements EntrySink, Content {
        private Name name = Names.ROOT;

        private void send(Event event) throws IOException {
            try {
                events.put(event);
            } catch (InterruptedException closed) {
                throw cancelled();
            }
        }

        @Override
        public Demand demand() {
            return Demand.FILES_AND_LINKS;
        }

        @Override
        public boolean isOrdered() {
            return true;
        }

        @Override
        public @Nullable Content begin(Entry entry) throws IOException {
            name = entry.name();
            if (name.equals(Names.ROOT)) {
                return null;
            }
            send(new Begin(entry));
            if (entry.type() == EntryType.FILE || entry.type() == EntryType.HARD_LINK) {
                return this;
            }
            send(new Complete());
            return null;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            for (int from = offset; from < offset + length; from += PIECE) {
                send(new Bytes(java.nio.ByteBuffer.wrap(
                        Arrays.copyOfRange(bytes, from, Math.min(offset + length, from + PIECE)))));
            }
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            send(new Complete());
        }

        @Override
        public void abandon() throws IOException {
            send(new End(new ArchiveException(name + ": the archive is damaged or ends too early")));
        }
    }
}
