package org.hufar.operation;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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
import org.hufar.fs.PathBytes;
import org.hufar.interop.ForeignArchives;
import org.hufar.interop.member.Signature;
import org.hufar.io.Causes;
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

/** An archive of any format, unlocked and ready to hand out its entries. Failures that come out of it name it. */
public final class OpenArchive implements Closeable {
    private static final String NOT_AN_ARCHIVE =
            "not an archive that hufar knows (if it is a damaged one, try extracting with Input.withSalvage)";

    private final Input input;
    private final OperationContext context;
    private final String label;
    private final ProbedInput bytes;
    private final Unlocker unlocker;

    /** What was found wrong while opening it, and is thrown when it is read. */
    private @Nullable ArchiveException flawAtOpening;

    private Input foreignInput;

    /** A foreign archive that had to be opened ahead of its transfer. */
    private @Nullable EntrySource early;

    private boolean foreignIsEncrypted;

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
        bytes = new ProbedInput(input, context);
        try {
            bytes.open();
            unlock();
            if (!isForeign()) {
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

    private void unlock() throws IOException {
        if (file() == null) {
            // A wrong password is told before the stream is copied.
            boolean sealed = bytes.isSealedStream();
            KeyCopies copies = sealed && !input.salvage() ? KeyCopies.atStart(bytes.head()) : null;
            unlocker.accept(copies);
            if (!isForeign() && (FileHeader.startsShared(bytes.head()) || (sealed && copies == null))) {
                seekable();
            }
        }
        ArchiveBytes file = file();
        if (file != null && !isForeign()) {
            file.healWith(stored -> MendedArchive.of(stored, context.quiet()));
            unlocker.unlock(file);
        }
    }

    /** Returns the file of a hufar archive. A stream is copied to a temporary one. */
    ArchiveBytes seekable() throws IOException {
        requireOpened();
        ArchiveBytes file = file();
        if (file == null) {
            file = bytes.spool();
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
            ArchiveBytes file = file();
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
        return bytes.fromStart();
    }

    boolean wasCopiedAsText() throws IOException {
        return bytes.wasCopiedAsText();
    }

    /** Returns the input's name, safe to show. */
    public String label() {
        return label;
    }

    /** Returns whether the archive is of another format than hufar's. */
    public boolean isForeign() {
        return bytes.isForeign();
    }

    /** Returns whether it starts like an archive of another format, and so cannot be a hufar archive that lost both ends. */
    boolean isRecognisedAsForeign() {
        return isForeign() && bytes.isRecognised();
    }

    boolean isPlainTar() {
        return isForeign() && ForeignArchives.isPlainTar(bytes.head());
    }

    Conventions conventions() {
        return isForeign() ? ForeignArchives.conventions(bytes.head()) : Conventions.EXACT;
    }

    void openForeignWith(@Nullable Password password) {
        foreignInput = input.withPassword(password);
    }

    /** Returns whether it is encrypted, in whichever format. */
    boolean isEncrypted() throws IOException {
        try {
            if (isForeign() && early == null && conventions() == Conventions.ZIP) {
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
        return bytes.file();
    }

    /** Returns whether it is an intact hufar archive with more than one snapshot. */
    boolean hasManySnapshots() throws IOException {
        ArchiveBytes file = file();
        try {
            return file != null
                    && !isForeign()
                    && new Index(file).commits().last().previous() != null;
        } catch (ArchiveException damaged) {
            return false;
        }
    }

    /** Returns the archive's size, or -1 for a stream. */
    public long size() {
        ArchiveBytes file = file();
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
            throw password != null && isForeign() && source.isEncrypted()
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
        ArchiveBytes file = file();
        if (isRecognisedAsForeign() && input.snapshot() != Snapshot.LAST) {
            throw new RefusedException(label + ": only hufar archives have snapshots");
        }
        if (file == null && !isForeign() && input.snapshot() > 1) {
            throw History.noSuchSnapshot(input.snapshot(), 1);
        }
        if (!isForeign()) {
            return file != null
                    ? new FileSource(file, level, input, context)
                    : new PipeSource(fromStart(), unlocker.key(), level, context);
        }
        if (file == null && !bytes.isRecognised() && !Signature.isProgram(bytes.head())) {
            throw new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, NOT_AN_ARCHIVE);
        }
        EntrySource source = file != null
                ? ForeignArchives.open(foreignInput, context)
                : ForeignArchives.open(fromStart(), foreignInput, context);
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
        if (isForeign()) {
            throw bytes.isRecognised()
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
        boolean unknown = flaw.kind() == Damage.Kind.NOT_AN_ARCHIVE && !bytes.isRecognised() && !input.salvage();
        return new ArchiveException(flaw.kind(), label + ": " + (unknown ? NOT_AN_ARCHIVE : flaw.getMessage()));
    }

    /** Returns the path that a command could be given to read it again, or null for a stream. */
    @Nullable
    Name path() {
        Path path = input.path();
        return path == null || !bytes.isFile() ? null : PathBytes.of(path);
    }

    OperationContext context() {
        return context;
    }

    @Override
    public void close() throws IOException {
        try (bytes) {
            if (early != null) {
                early.close();
            }
        }
    }
}
