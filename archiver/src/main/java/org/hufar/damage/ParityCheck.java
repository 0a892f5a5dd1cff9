package org.hufar.damage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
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
import org.hufar.tasks.Recycler;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Computes the recovery records of an archive again. Checksums show that they are as written, but not that they would mend anything. */
public final class ParityCheck {
    private static final int BUFFER = 256 << 10;

    /** With this many stretches, more workers are busy side by side than within one of few stripes. */
    private static final int SIDE_BY_SIDE = 4;

    private final ArchiveBytes archive;
    private final OperationContext context;
    private final Recycler<byte[]> buffers = new Recycler<>(() -> new byte[BUFFER]);

    /** A run of recovery records, and the stretch that the first says they protect. */
    private static final class Claim {
        final RecordHeader first;
        final @Nullable Stretch stretch;
        /** Where the records before them start. */
        final long covered;

        boolean right;

        Claim(RecordHeader first, @Nullable Stretch stretch, long covered) {
            this.first = first;
            this.stretch = stretch;
            this.covered = covered;
        }
    }

    private ParityCheck(ArchiveBytes archive, OperationContext context) {
        this.archive = archive;
        this.context = context;
    }

    /** Checks the stretches that a walk has met, unless it has found damage, and notes those whose records are wrong. */
    public static void run(ArchiveBytes archive, Faults faults, OperationContext context) throws IOException {
        List<Claim> claims = new ArrayList<>();
        long covered = 0;
        for (RecordHeader met : faults.isEmpty() ? faults.stretches() : List.<RecordHeader>of()) {
            RecordHeader first = firstOfKnownScheme(archive, met);
            if (first != null) {
                RecoveryRecord record = RecoveryRecord.isPlausible(first) ? RecoveryRecord.read(archive, first) : null;
                claims.add(new Claim(first, record == null ? null : record.stretch(), covered));
                covered = first.position();
            }
        }
        if (!claims.isEmpty()) {
            new ParityCheck(archive, context).judge(claims);
        }
        for (Claim claim : claims) {
            if (!claim.right) {
                faults.add(
                        claim.first.position(),
                        claim.stretch == null
                                ? claim.first.recordLength()
                                : claim.stretch.end() - claim.first.position(),
                        "the recovery records do not match what they protect");
            }
        }
    }

    /** The workers share the stripes of a stretch. Where those are few, each takes whole stretches instead. */
    private void judge(List<Claim> claims) throws IOException {
        Workers workers = context.workers();
        boolean sideBySide =
                claims.size() >= SIDE_BY_SIDE && workers.threads() * ParityBuilder.SMALL_MEMORY <= workers.memory() / 2;
        for (Claim claim : claims) {
            sideBySide &= claim.stretch == null
                    || ParityBuilder.areFew(claim.stretch.layout().stripes());
        }
        Executor helpers = sideBySide ? Runnable::run : workers;
        Recycler<ParityBuilder> builders = new Recycler<>(() -> new ParityBuilder(helpers, 1, 1));
        Workers.Action<Claim> check = claim -> {
            ParityBuilder builder = builders.take();
            Stretch stretch = claim.stretch;
            claim.right = stretch != null && stretch.start() >= claim.covered && isRight(stretch, builder);
            builders.give(builder);
        };
        if (sideBySide) {
            workers.forEach(claims, check);
        } else {
            for (Claim claim : claims) {
                check.apply(claim);
            }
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

    private boolean isRight(Stretch stretch, ParityBuilder builder) throws IOException {
        Layout layout = stretch.layout();
        FileHeader header = FileHeader.parse(archive.read(0, FileHeader.SIZE));
        InputStream in = new Alignment(
                        archive,
                        List.of(),
                        header == null ? new byte[0] : header.asPlain().encode())
                .stream(stretch.start(), stretch.recordPosition(0));
        builder.restart(layout);
        byte[] buffer = buffers.take();
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            context.checkCancelled();
            builder.add(buffer, count);
        }
        buffers.give(buffer);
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
