package org.hufar.interop;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.hufar.entry.Conventions;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.interop.member.Signature;
import org.hufar.interop.member.TarProbe;
import org.hufar.interop.sevenzip.SevenZipSource;
import org.hufar.interop.tar.TarSource;
import org.hufar.interop.zip.ZipSource;
import org.hufar.io.Spool;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Input;

/** Opens zip, 7z and tar archives, which it tells apart by content. Messages give the cause but not the archive. */
public final class ForeignArchives {
    /** How many leading bytes {@link #recognises} needs. An empty tar is known only by where its zeros end. */
    public static final int PROBE_LENGTH = TarProbe.RECORD + 1;

    private ForeignArchives() {}

    /** Returns whether a file that starts so has a format known here, be it one that can only be refused by name. */
    public static boolean recognises(byte[] head) {
        return Signature.of(head) != Signature.UNKNOWN;
    }

    /** Returns whether the leading bytes are those of a tar that is not compressed. */
    public static boolean isPlainTar(byte[] head) {
        return Signature.of(head) == Signature.TAR;
    }

    /** Returns the conventions of the format that starts so. */
    public static Conventions conventions(byte[] head) {
        return switch (Signature.of(head)) {
            case ZIP, SEVEN_ZIP, UNKNOWN -> Conventions.ZIP;
            default -> Conventions.TAR;
        };
    }

    /**
     * Opens an input that is a regular file. One that is not recognised is tried as a zip with something in front of it.
     *
     * @throws ArchiveException if it is no archive, or none that can be read
     */
    public static EntrySource open(Input input, OperationContext context) throws IOException {
        Path file = requireNonNull(input.path());
        try {
            return open(Files.newByteChannel(file), input, context);
        } catch (ArchiveException flaw) {
            boolean volume = PathBytes.of(file).text().matches("(?s).*\\.(7z|zip)\\.\\d{3}");
            throw volume && flaw.kind() != Damage.Kind.UNSUPPORTED
                    ? new ArchiveException(
                            Damage.Kind.UNSUPPORTED,
                            "it is one of several volumes; join them with cat, in the order of their numbers")
                    : flaw;
        }
    }

    /** Opens an input by its stream, and leaves that open. A zip or 7z has its index at the end, so it goes to a temporary file. */
    public static EntrySource open(InputStream stream, Input input, OperationContext context) throws IOException {
        byte[] head = stream.readNBytes(PROBE_LENGTH);
        Signature signature = Signature.of(head);
        signature.requireReadable();
        if (signature == Signature.UNKNOWN && !Signature.isProgram(head)) {
            throw Signature.notAnArchive();
        }
        PushbackInputStream whole = new PushbackInputStream(stream, PROBE_LENGTH);
        whole.unread(head);
        return conventions(head) == Conventions.ZIP
                ? open(Spool.copyOf(whole, context), input, context)
                : new TarSource(whole, null, signature, null, context);
    }

    private static EntrySource open(SeekableByteChannel file, Input input, OperationContext context)
            throws IOException {
        try {
            InputStream stream = Channels.newInputStream(file.position(0));
            Signature signature = Signature.of(stream.readNBytes(PROBE_LENGTH));
            signature.requireReadable();
            file.position(0);
            return switch (signature) {
                case ZIP, UNKNOWN -> new ZipSource(file, signature == Signature.ZIP, input, context);
                case SEVEN_ZIP -> new SevenZipSource(file, input.password(), context);
                default -> new TarSource(stream, file, signature, input.path(), context);
            };
        } catch (IOException | RuntimeException failure) {
            IOUtils.closeQuietly(file, failure::addSuppressed);
            throw failure;
        }
    }
}
