package org.hufar.interop.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.Losses;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.TarProbe;
import org.hufar.io.Spool;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Writes a tar: ustar headers, GNU long names because they are plain bytes, and pax records for all the rest. */
public final class TarSink implements EntrySink {
    private static final int BUFFER = 1 << 16;

    private final OutputStream out;
    private final @Nullable Integer gzipLevel;

    private final Losses losses;
    private OutputStream target;
    private @Nullable GzipCompressorOutputStream gzip;
    private @Nullable TarArchiveOutputStream tar;
    private final Spool spool;
    private boolean spoiled;

    /** Compresses at {@code gzipLevel}, unless that is null. */
    public TarSink(OutputStream out, @Nullable Integer gzipLevel, OperationContext context) {
        this.out = new BufferedOutputStream(out, BUFFER);
        this.target = this.out;
        this.gzipLevel = gzipLevel;

        spool = new Spool(context);
        this.losses = new Losses("tar", context);
    }

    private TarArchiveOutputStream tar() throws IOException {
        if (tar == null) {
            if (gzipLevel != null) {
                GzipParameters parameters = new GzipParameters();
                parameters.setCompressionLevel(gzipLevel);
                parameters.setBufferSize(BUFFER);
                gzip = new GzipCompressorOutputStream(out, parameters);
                target = new BufferedOutputStream(gzip, BUFFER);
            }

            tar = new TarArchiveOutputStream(target, TarProbe.RECORD, ISO_8859_1.name());
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
        }
        return tar;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        if (!losses.admits(entry)) {
            return null;
        }
        if (spoiled) {
            return entry.type() == EntryType.FILE ? Content.DISCARD : null;
        }
        if (entry.size() == Entry.UNKNOWN_SIZE) {
            return new Spooled(entry);
        }
        writeHeader(entry);
        if (entry.type() == EntryType.FILE) {
            return new Direct(entry);
        }
        tar().closeArchiveEntry();
        return null;
    }

    private void writeHeader(Entry entry) throws IOException {
        PaxRecords pax = new PaxRecords(null);
        TarArchiveEntry header = new TarArchiveEntry(MemberNames.latin1(MemberNames.stored(entry)), flag(entry), true);
        header.setSize(entry.size());
        header.setMode(entry.mode());
        if (entry.linkTarget() != null) {
            header.setLinkName(MemberNames.latin1(entry.linkTarget()));
        }
        long seconds = Math.max(0, Math.min(entry.modified().getEpochSecond(), TarConstants.MAXSIZE));
        header.setLastModifiedTime(FileTime.from(seconds, TimeUnit.SECONDS));
        if (!entry.modified().equals(Instant.ofEpochSecond(seconds))) {
            pax.putModified(entry.modified());
        }
        Owner owner = Objects.requireNonNullElse(entry.owner(), new Owner(0, 0, "", ""));
        header.setUserId(owner.uid());
        header.setGroupId(owner.gid());
        header.setUserName(ownerName("uname", owner.user(), pax));
        header.setGroupName(ownerName("gname", owner.group(), pax));
        entry.attributes().forEach(pax::put);
        writeRecords(pax.encode());
        tar().putArchiveEntry(header);
    }

    private static byte flag(Entry entry) {
        return switch (entry.type()) {
            case DIRECTORY -> TarConstants.LF_DIR;
            case SYMLINK -> TarConstants.LF_SYMLINK;
            case HARD_LINK -> TarConstants.LF_LINK;
            default -> TarConstants.LF_NORMAL;
        };
    }

    /** Returns what goes in the header's field, and puts a name that is too long for it in the records. */
    private static String ownerName(String key, String name, PaxRecords pax) {
        String bytes = MemberNames.latin1(Name.of(name));
        if (bytes.length() < TarConstants.UNAMELEN) {
            return bytes;
        }
        pax.put(key, bytes);
        return "";
    }

    private void writeRecords(byte[] records) throws IOException {
        if (records.length > 0) {
            TarArchiveEntry header = new TarArchiveEntry("PaxHeader", TarConstants.LF_PAX_EXTENDED_HEADER_LC);
            header.setSize(records.length);
            header.setModTime(0);
            header.setUserName("");
            tar().putArchiveEntry(header);
            tar().write(records);
            tar().closeArchiveEntry();
        }
    }

    @Override
    public void finish() throws IOException {
        if (spoiled) {
            losses.requireDamage();
            return;
        }
        tar().finish();
        // The tar stream does not pass a flush on.
        target.flush();
        if (gzip != null) {
            gzip.finish();
        }
        out.flush();
        losses.summarise();
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private class Direct implements Content {
        final Entry entry;

        Direct(Entry entry) {
            this.entry = entry;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            tar().write(bytes, offset, length);
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            tar().closeArchiveEntry();
            losses.checkTrust(entry, suspect);
        }

        /** The archive gets no end blocks, so that no reader takes it for whole. */
        @Override
        public void abandon() {
            spoiled = true;
        }
    }

    /** The header needs the size, so content of unknown length waits in a temporary file. */
    private final class Spooled extends Direct {
        Spooled(Entry entry) {
            super(entry);
            spool.clear();
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            spool.append(bytes, offset, length);
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            writeHeader(entry.withSize(size));
            spool.copyTo(new Direct(entry), 0, size);
            super.complete(size, suspect);
        }
    }
}
