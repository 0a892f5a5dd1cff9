package org.hufar.interop.zip;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.Losses;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Writes a zip. It has no hard links, so each becomes a copy of its file. */
public final class ZipSink implements EntrySink {
    private final ZipWriter writer;
    private final Deflater deflater;
    private final Losses losses;
    private final byte[] buffer = new byte[1 << 16];
    private boolean spoiled;

    public ZipSink(OutputStream out, int level, OperationContext context) {
        this.writer = new ZipWriter(out);
        this.deflater = new Deflater(level, true);
        this.losses = new Losses("zip", context);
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
        if (!losses.admits(entry)) {
            return null;
        }
        ZipFields fields = new ZipFields(entry);

        if (entry.type() == EntryType.FILE || entry.type() == EntryType.HARD_LINK) {
            return spoiled ? Content.DISCARD : new Deflated(fields);
        }
        countLosses(entry, fields);
        writer.store(
                fields,
                entry.linkTarget() == null ? new byte[0] : entry.linkTarget().bytes());
        return null;
    }

    private void countLosses(Entry entry, ZipFields fields) {
        Owner owner = entry.owner();
        losses.count(entry.type() == EntryType.HARD_LINK, "hard links, so each is a copy of its file");
        losses.count(!entry.attributes().isEmpty(), "extended attributes");
        losses.count(owner != null && !(owner.user() + owner.group()).isEmpty(), "owners' names, only their numbers");
        losses.count(!fields.time().equals(entry.modified()), "times outside the years 1601 to 9999");
        losses.count(entry.modified().get(NANO_OF_SECOND) % ZipFields.TICK != 0, "times finer than 100 nanoseconds");
    }

    @Override
    public void finish() throws IOException {
        if (spoiled) {
            losses.requireDamage();
            return;
        }
        writer.finish();
        losses.summarise();
    }

    @Override
    public void close() {
        deflater.end();
    }

    private final class Deflated implements Content {
        private final ZipFields fields;
        private final CRC32 crc = new CRC32();

        private ZipWriter.@Nullable Member member;

        Deflated(ZipFields fields) {
            this.fields = fields;
            deflater.reset();
        }

        /** The header waits for the first byte, so that a hard link whose content is not to be had leaves no trace. */
        private ZipWriter.Member started() throws IOException {
            if (member == null) {
                member = writer.startDeflated(fields);
            }
            return member;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            started();
            crc.update(bytes, offset, length);
            deflater.setInput(bytes, offset, length);
            while (!deflater.needsInput()) {
                drain();
            }
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            ZipWriter.Member started = started();
            deflater.finish();
            while (!deflater.finished()) {
                drain();
            }
            writer.endDeflated(started, crc.getValue(), deflater.getBytesRead());
            countLosses(fields.entry(), fields);
            losses.checkTrust(fields.entry(), suspect);
        }

        private void drain() throws IOException {
            writer.data().write(buffer, 0, deflater.deflate(buffer));
        }

        /** After part of a member, the archive gets no central directory, so that no reader takes it for whole. */
        @Override
        public void abandon() {
            spoiled |= member != null;
        }
    }
}
