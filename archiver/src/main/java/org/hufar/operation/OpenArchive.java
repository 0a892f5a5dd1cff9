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
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.hufar.catalog.Commits;
import org.hufar.catalog.History;
import org.hufar.catalog.Index;
import org.hufar.catalog.KeyCopies;
import org.hufar.damage.KeylessScan;
import org.hufar.damage.MendedArchive;
import org.hufar.damage.TextMode;
import org.hufar.entry.Conventions;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.fs.PathBytes;
import org.hufar.fs.Volumes;
import org.hufar.interop.ForeignArchives;
import org.hufar.interop.member.Signature;
import org.hufar.io.Causes;
import org.hufar.io.Spool;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.hufar.pipeline.CheckLevel;
import org.hufar.pipeline.FileSource;
import org.hufar.pipeline.PipeSource;
import org.hufar.sink.LinkSpool;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** An input, opened and recognised by its content. Failures that come out of it name it. */
public final class OpenArchive implements Closeable {
    private static final String NOT_AN_ARCHIVE =
            "not an archive that hufar knows (if it is a damaged one, try extracting with Input.withSalvage)";

    private final Input input;
    private final OperationContext context;
    private final String label;
    private final Unlocker unlocker;

    /** What was found wrong while opening it, and is thrown when it is read. */
    private @Nullable ArchiveException flawAtOpening;

    private @Nullable ArchiveBytes file;
    private @Nullable InputStream stream;
    private @Nullable Closeable owned;
    private @Nullable Closeable copy;
    private boolean foreign;
    private boolean recognised;
    private Input foreignInput;

    /** A foreign archive that had to be opened ahead of its transfer. */
    private @Nullable EntrySource early;

    private boolean foreignIsEncrypted;
    private byte[] head = {};

    /**
     * Opens an input.
     *
     * @throws RefusedException if it does not exist or is a directory, or its password is wrong or missing
     */
    public OpenArchive(Input input, OperationContext context) throws IOException {
        this(input, Unlocker.Need.KEY, context);
    }

    OpenArchive(Input input, Unlocker.Need need, OperationContext context) throws IOException {
        this.input = input;
        unlocker = new Unlocker(input, need);
        foreignInput = input;
        this.context = context;
        Path path = input.path();
        label = path == null ? "the input" : PathBytes.of(path).toString();
        try {
            if (path == null) {
                probe(requireNonNull(input.stream()));
            } else {
                open(path);
            }
            if (file != null && !foreign) {
                file.healWith(stored -> MendedArchive.of(stored, context.quiet()));
                unlocker.unlock(file);
            }
            if (!foreign) {
                noteNotEncrypted(context);
            }
            if (unlocker.key() != null) {
                context.beConfidential();
            }
        } catch (ArchiveException flaw) {
            flawAtOpening = flaw;
        } catch (IOException failure) {
            close();
            String message = label + ": " + Causes.of(failure);
            boolean refused = failure instanceof NoSuchFileException || failure instanceof RefusedException;
            throw refused ? new RefusedException(message) : new IOException(message, failure);
        }
    }

    private void open(Path path) throws IOException {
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
        boolean sealed = first != null && first.isSealed();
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
        // A wrong password is told before the stream is copied.
        KeyCopies copies = sealed && !input.salvage() ? KeyCopies.atStart(head) : null;
        unlocker.accept(copies);
        if (!foreign && (FileHeader.startsShared(head) || (sealed && copies == null))) {
            seekable();
        }
    }

    /** Returns the file of a hufar archive. A stream is copied to a temporary one. */
    ArchiveBytes seekable() throws IOException {
        requireOpened();
        if (file == null) {
            SeekableByteChannel channel = Spool.copyOf(requireNonNull(stream), context);
            copy = channel;
            file = new ArchiveBytes(channel);
            file.unlock(unlocker.key());
        }
        return file;
    }

    /** Throws what was found wrong while it was opened. */
    void requireOpened() throws ArchiveException {
        if (flawAtOpening != null) {
            throw flawAtOpening;
        }
    }

    /** Returns whether it is encrypted, and has been opened. */
    Encryption encryption() {
        return foreignIsEncrypted ? Encryption.UNLOCKED : unlocker.encryption();
    }

    /** Checks the stored bytes of an archive that is locked. Damage goes to the run. */
    void checkWithoutKey() throws IOException {
        try {
            requireOpened();
            ArchiveBytes stored = file == null ? null : file.asStored();
            KeylessScan.verify(stored, stored == null ? fromStart() : stored.stream(0, stored.size()), context);
        } catch (ArchiveException flaw) {
            throw labelled(flaw);
        }
    }

    Unlocker unlocker() {
        return unlocker;
    }

    InputStream fromStart() {
        return file == null ? requireNonNull(stream) : file.stream(0, file.size());
    }

    private void recognise(byte[] head) throws ArchiveException {
        boolean ours = FileHeader.hasMagic(head) || FileHeader.firstRecord(head) != null || TextMode.changedMagic(head);
        this.head = head;
        recognised = ours || ForeignArchives.recognises(head);
        foreign = !ours && (recognised || !input.salvage());
    }

    /** Returns whether damage, if there is any, comes from a copy in text mode. */
    boolean wasCopiedAsText() throws IOException {
        return !foreign
                && (TextMode.changedMagic(head)
                        || (TextMode.addedCarriageReturns(head)
                                && (file == null || !Commits.hasFooterInPlace(file.asStored()))));
    }

    /** Returns the input's name, safe to show. */
    public String label() {
        return label;
    }

    /** Returns whether the archive is of another format than hufar's. */
    public boolean isForeign() {
        return foreign;
    }

    /** Returns whether it starts like an archive of another format, and so cannot be a hufar archive that lost both ends. */
    boolean isRecognisedAsForeign() {
        return foreign && recognised;
    }

    boolean isPlainTar() {
        return foreign && ForeignArchives.isPlainTar(head);
    }

    Conventions conventions() {
        return foreign ? ForeignArchives.conventions(head) : Conventions.EXACT;
    }

    void openForeignWith(@Nullable Password password) {
        foreignInput = input.withPassword(password);
    }

    /** Returns whether it is encrypted, in whichever format. */
    boolean isEncrypted() throws IOException {
        try {
            if (foreign && early == null && conventions() == Conventions.ZIP) {
                early = source(CheckLevel.WHOLE, context);
                foreignIsEncrypted = early.isEncrypted();
            }
        } catch (ArchiveException flaw) {
            throw labelled(flaw);
        }
        if (foreignIsEncrypted) {
            context.beConfidential();
        }
        return encryption() != Encryption.NONE;
    }

    /** Returns the archive's file, or null if it is a stream and can be read only once. */
    public @Nullable ArchiveBytes file() {
        return file;
    }

    /** Returns whether it is an intact hufar archive with more than one snapshot. */
    boolean hasManySnapshots() throws IOException {
        try {
            return file != null && !foreign && new Index(file).commits().last().previous() != null;
        } catch (ArchiveException damaged) {
            return false;
        }
    }

    /** Returns the archive's size, or -1 for a stream. */
    public long size() {
        return file == null ? -1 : file.size();
    }

    /** Sends the entries to a sink, finishes it and closes it. Damage goes to the run. */
    public void transferTo(EntrySink sink, CheckLevel level) throws IOException {
        Workers.Lease lease = context.workers().lease();
        try (lease;
                sink;
                LinkSpool spool = new LinkSpool(sink, context);
                EntrySource source = early != null ? early : source(level, context)) {
            transfer(source, source.needsLinkCopies() ? spool : sink);
            sink.finish();
        } catch (ArchiveException flaw) {
            throw labelled(flaw);
        }
    }

    private void transfer(EntrySource source, EntrySink sink) throws IOException {
        Password password = foreignInput.password();
        try {
            source.transferTo(sink);
        } catch (RefusedException refusal) {
            throw password != null && foreign && source.isEncrypted()
                    ? new RefusedException(label + ": " + refusal.getMessage())
                    : refusal;
        }
    }

    /** Sends the entries of a file to a sink ahead of the real pass, which is left to report any damage. */
    void survey(EntrySink sink) throws IOException {
        Workers.Lease lease = context.workers().lease();
        try (lease;
                EntrySource source = source(CheckLevel.SELECTED, context.quiet())) {
            source.transferTo(sink);
        } catch (ArchiveException flaw) {
            throw labelled(flaw);
        }
    }

    private EntrySource source(CheckLevel level, OperationContext context) throws IOException {
        requireOpened();
        if (foreign && recognised && input.snapshot() != Snapshot.LAST) {
            throw new RefusedException(label + ": only hufar archives have snapshots");
        }
        if (file == null && !foreign && input.snapshot() > 1) {
            throw History.noSuchSnapshot(input.snapshot(), 1);
        }
        if (!foreign) {
            return file != null
                    ? new FileSource(file, level, input, context)
                    : new PipeSource(requireNonNull(stream), unlocker.key(), level, context);
        }
        if (file == null && !recognised && !Signature.isProgram(head)) {
            throw new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, NOT_AN_ARCHIVE);
        }
        EntrySource source = file != null
                ? ForeignArchives.open(foreignInput, context)
                : ForeignArchives.open(requireNonNull(stream), foreignInput, context);
        foreignIsEncrypted = unlocker.isInVain() && source.isEncrypted();
        if (!foreignIsEncrypted) {
            noteNotEncrypted(context);
        }
        return source;
    }

    private void noteNotEncrypted(OperationContext context) {
        if (unlocker.isInVain()) {
            context.problem(Problem.Kind.SKIPPED, null, KeyCopies.NOT_ENCRYPTED);
        }
    }

    /** Refuses an archive of another format. */
    public void requireHufar(String command) throws ArchiveException {
        if (foreign) {
            throw recognised
                    ? new ArchiveException(
                            Damage.Kind.UNSUPPORTED, command + " is for hufar archives, and this is of another format")
                    : new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, NOT_AN_ARCHIVE);
        }
    }

    /** Returns an exception with the archive's name in front. */
    public ArchiveException labelled(ArchiveException flaw) throws IOException {
        if (wasCopiedAsText()) {
            return new ArchiveException(label + ": " + TextMode.CAUSE + "; copy it again in binary mode");
        }
        boolean unknown = flaw.kind() == Damage.Kind.NOT_AN_ARCHIVE && !recognised && !input.salvage();
        return new ArchiveException(flaw.kind(), label + ": " + (unknown ? NOT_AN_ARCHIVE : flaw.getMessage()));
    }

    /** Returns the path that a command could be given to read it again, or null for a stream. */
    @Nullable
    Name path() {
        Path path = input.path();
        return path == null || copy != null || file == null ? null : PathBytes.of(path);
    }

    OperationContext context() {
        return context;
    }

    @Override
    @SuppressWarnings("try")
    public void close() throws IOException {
        try (Closeable last = owned;
                Closeable second = copy) {
            if (early != null) {
                early.close();
            }
        }
    }
}
