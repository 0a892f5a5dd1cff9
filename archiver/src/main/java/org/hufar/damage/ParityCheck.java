package org.hufar.damage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Faults;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.RecoveryRecord;
import org.hufar.format.Stretch;
import org.hufar.recovery.Layout;
import org.hufar.recovery.Parity;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/** Computes the recovery records of an archive again. Checksums show that they are as written, but not that they would mend anything. */
public final class ParityCheck {
    private static final int BUFFER = 256 << 10;

    private ParityCheck() {}

    /** Checks the stretches that a walk has met, unless it has found damage, and notes those whose records are wrong. */
    public static void run(ArchiveBytes archive, Faults faults, OperationContext context) throws IOException {
        long covered = 0;
        for (RecordHeader met : faults.isEmpty() ? faults.stretches() : List.<RecordHeader>of()) {
            RecordHeader first = firstOfKnownScheme(archive, met);
            if (first == null) {
                continue;
            }
            RecoveryRecord record = RecoveryRecord.isPlausible(first) ? RecoveryRecord.read(archive, first) : null;
            Stretch stretch = record == null ? null : record.stretch();
            if (stretch == null || stretch.start() < covered || !isRight(stretch, archive, context)) {
                faults.add(
                        first.position(),
                        stretch == null ? first.recordLength() : stretch.end() - first.position(),
                        "the recovery records do not match what they protect");
            }
            covered = first.position();
        }
    }

    private static @Nullable RecordHeader firstOfKnownScheme(ArchiveBytes archive, RecordHeader from)
            throws IOException {
        for (RecordHeader header = from;
                header != null && header.type() == RecordType.RECOVERY;
                header = Commits.headerAt(archive, header.position() + header.recordLength())) {
            if (RecoveryRecord.isOfKnownScheme(archive, header)) {
                return header;
            }
        }
        return null;
    }

    private static boolean isRight(Stretch stretch, ArchiveBytes archive, OperationContext context) throws IOException {
        Layout layout = stretch.layout();
        FileHeader header = FileHeader.parse(archive.read(0, FileHeader.SIZE));
        InputStream in = new Alignment(
                        archive,
                        List.of(),
                        header == null ? new byte[0] : header.asPlain().encode())
                .stream(stretch.start(), stretch.recordPosition(0));
        ParityBuilder builder = new ParityBuilder(context.workers(), layout);
        byte[] buffer = new byte[BUFFER];
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            context.checkCancelled();
            builder.add(buffer, count);
        }
        Parity parity = builder.finish(layout);
        Comparing records = new Comparing(archive, stretch.recordPosition(0));
        stretch.writeRecords(parity, records);
        // An update may have been interrupted before its footer, and the next have started there.
        RecordHeader footer = Commits.headerAt(archive, stretch.end());
        if (footer != null && footer.type() == RecordType.FOOTER) {
            records.same &= stretch.footer() != null;
            records.write(stretch.footerRecord());
        }
        return records.same && parity.checksums().digest() == stretch.digest();
    }

    private static final class Comparing extends OutputStream {
        private final ArchiveBytes archive;
        private long position;
        private boolean same = true;

        Comparing(ArchiveBytes archive, long position) {
            this.archive = archive;
            this.position = position;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            byte[] stored = archive.read(position, length);
            same &= Arrays.equals(stored, 0, stored.length, bytes, offset, offset + length);
            position += length;
        }
    }
}
