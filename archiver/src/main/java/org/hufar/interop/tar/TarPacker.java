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
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.TarProbe;
import org.hufar.io.Spool;
import org.hufar.model.Entry;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.hufar.pipeline.PartSink;
import org.jspecify.annotations.Nullable;

/** Writes a tar: ustar headers, GNU long names because they are plain bytes, and pax records for all the rest. */
public final class TarPacker implements PartSink {
    private static final int BUFFER = 1 << 16;
    private final OutputStream out;
    private final @Nullable TarCompression compression;
    private final TarArchiveOutputStream tar;

    /** The header needs the size, so a large file of unknown length waits here. */
    private final Spool spool;

    private boolean spools;

    /** Starts a tar in one of its formats. */
    public TarPacker(OutputStream out, Format format, int level, OperationContext context) {
        this.out = new BufferedOutputStream(out, BUFFER);
        compression = format == Format.TAR ? null : new TarCompression(this.out, format, level, context);
        spool = new Spool(context);
        tar = new TarArchiveOutputStream(
                compression == null ? this.out : compression, TarProbe.RECORD, ISO_8859_1.name());
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
    }

    @Override
    public void write(Part part) throws IOException {
        if (part.first()) {
            spools = part.entry().size() == Entry.UNKNOWN_SIZE;
            spool.clear();
        }
        if (spools) {
            spool.append(part.block(), part.offset(), part.length());
        } else {
            if (part.first()) {
                writeHeader(part.entry());
            }
            tar.write(part.block(), part.offset(), part.length());
        }
        if (part.last() && spools) {
            writeHeader(part.entry());
            for (long at = 0; at < spool.size(); at += BUFFER) {
                tar.write(spool.read(at, (int) Math.min(BUFFER, spool.size() - at)));
            }
        }
        if (part.last()) {
            tar.closeArchiveEntry();
        }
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
        tar.putArchiveEntry(header);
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
            tar.putArchiveEntry(header);
            tar.write(records);
            tar.closeArchiveEntry();
        }
    }

    @Override
    public void finish() throws IOException {
        tar.finish();
        if (compression != null) {
            compression.finish();
        }
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (compression) {
            spool.close();
        }
    }
}
