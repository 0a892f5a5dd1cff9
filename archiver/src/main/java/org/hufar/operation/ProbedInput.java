package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.hufar.catalog.Commits;
import org.hufar.damage.TextMode;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.fs.Volumes;
import org.hufar.interop.ForeignArchives;
import org.hufar.io.Spool;
import org.hufar.model.ArchiveException;
import org.hufar.model.Input;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, as a file or as a stream, and what its first ones say of its format. */
final class ProbedInput implements Closeable {
    private final Input input;
    private final OperationContext context;

    private @Nullable ArchiveBytes file;
    private @Nullable InputStream stream;
    private @Nullable Closeable owned;
    private @Nullable Closeable copy;
    private byte[] head = {};
    private boolean foreign;
    private boolean recognised;
    private boolean sealed;

    ProbedInput(Input input, OperationContext context) {
        this.input = input;
        this.context = context;
    }

    /** Opens it and reads its start. If that fails, it must still be closed. */
    void open() throws IOException {
        Path path = input.path();
        if (path == null) {
            probe(requireNonNull(input.stream()));
        } else {
            openPath(path);
        }
    }

    private void openPath(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new RefusedException("it is a directory, not an archive");
        }
        SeekableByteChannel channel = Volumes.open(path);
        owned = channel;
        if (channel instanceof Volumes volumes) {
            volumes.gaps().forEach(gap -> context.problem(Problem.Kind.SKIPPED, null, gap));
        }
        if (!attributes.isRegularFile()) {
            // The JDK's own stream over a channel asks for its position, which a FIFO does not have.
            probe(new FilterInputStream(Channels.newInputStream(channel)) {
                @Override
                public int available() {
                    return 0;
                }

                @Override
                public long skip(long length) throws IOException {
                    return Math.max(0, read(new byte[(int) Math.max(0, Math.min(length, 1 << 16))]));
                }
            });
            return;
        }
        file = new ArchiveBytes(channel);
        byte[] head = file.read(0, ForeignArchives.PROBE_LENGTH);
        IOException unreadable = file.readFailure();
        recognise(head);
        if (channel instanceof Volumes || (!recognised && Commits.endsAsArchive(file))) {
            foreign = false;
        } else if (!recognised && unreadable != null) {
            throw unreadable;
        }
    }

    private void probe(InputStream in) throws IOException {
        byte[] head = in.readNBytes(ForeignArchives.PROBE_LENGTH);
        RecordHeader first = FileHeader.firstRecord(head);
        sealed = first != null && first.isSealed();
        if (first != null && sealed && first.objection(0) == null) {
            ByteArrayOutputStream longer = new ByteArrayOutputStream();
            longer.writeBytes(head);
            longer.writeBytes(in.readNBytes(Math.max(0, FileHeader.SIZE + first.recordLength() - head.length)));
            head = longer.toByteArray();
        }
        PushbackInputStream rewound = new PushbackInputStream(in, Math.max(1, head.length));
        rewound.unread(head);
        stream = rewound;
        recognise(head);
    }

    private void recognise(byte[] head) throws ArchiveException {
        boolean ours = FileHeader.hasMagic(head) || FileHeader.firstRecord(head) != null || TextMode.changedMagic(head);
        this.head = head;
        recognised = ours || ForeignArchives.recognises(head);
        foreign = !ours && (recognised || !input.salvage());
    }

    /** Returns its first bytes. Those of an encrypted stream hold all of its first record. */
    byte[] head() {
        return head;
    }

    /** Returns whether it is to be read as another format than hufar's. */
    boolean isForeign() {
        return foreign;
    }

    /** Returns whether it starts like an archive of any known format. */
    boolean isRecognised() {
        return recognised;
    }

    /** Returns whether it came as a stream whose first record is encrypted. */
    boolean isSealedStream() {
        return sealed;
    }

    /** Returns whether damage, if there is any, comes from a copy in text mode. */
    boolean wasCopiedAsText() throws IOException {
        return !foreign
                && (TextMode.changedMagic(head)
                        || (TextMode.addedCarriageReturns(head)
                                && (file == null || !Commits.hasFooterInPlace(file.asStored()))));
    }

    /** Returns the file, or null for a stream that has not been copied. */
    @Nullable
    ArchiveBytes file() {
        return file;
    }

    /** Returns whether it is a file of its own, which can be opened again. */
    boolean isFile() {
        return file != null && copy == null;
    }

    InputStream fromStart() {
        return file == null ? requireNonNull(stream) : file.stream(0, file.size());
    }

    /** Copies the stream to a temporary file, which takes its place. */
    ArchiveBytes spool() throws IOException {
        SeekableByteChannel channel = Spool.copyOf(requireNonNull(stream), context);
        copy = channel;
        file = new ArchiveBytes(channel);
        return file;
    }

    @Override
    @SuppressWarnings("try")
    public void close() throws IOException {
        try (Closeable last = owned;
                Closeable first = copy) {
            // Both are closed, even if one fails.
        }
    }
}
