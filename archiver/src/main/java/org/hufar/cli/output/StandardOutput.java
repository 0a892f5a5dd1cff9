package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.hufar.io.Causes;

/** Standard output for results. Unlike {@code System.out}, it reports a write that fails. */
public final class StandardOutput extends BufferedOutputStream {
    /** Whoever reads the results has gone, as {@code head} does. That is no error. */
    public static final class ReaderGone extends IOException {
        private static final long serialVersionUID = 1;

        ReaderGone(IOException cause) {
            super(cause);
        }
    }

    private static final int BUFFER = 64 << 10;

    private final Destination destination;

    StandardOutput(OutputStream raw) {
        this(new Destination(raw));
    }

    private StandardOutput(Destination destination) {
        super(destination, BUFFER);
        this.destination = destination;
    }

    /** From now on, drops what nobody reads instead of stopping, so that the exit code still tells the truth. */
    public void outliveReader() {
        destination.outlivesReader = true;
    }

    private static final class Destination extends FilterOutputStream {
        boolean outlivesReader;

        Destination(OutputStream raw) {
            super(raw);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                for (int done = 0; done < length; done += BUFFER) {
                    out.write(bytes, offset + done, Math.min(BUFFER, length - done));
                }
            } catch (IOException failure) {
                if (!(out instanceof FileOutputStream) || !StandardStreams.isBrokenPipe(failure)) {
                    throw new IOException("standard output: " + Causes.of(failure), failure);
                }
                if (!outlivesReader) {
                    throw new ReaderGone(failure);
                }
            }
        }
    }

    public void line(String text) throws IOException {
        write(text.getBytes(UTF_8));
        write('\n');
    }
}
