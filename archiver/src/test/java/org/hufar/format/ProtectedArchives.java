package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.hufar.damage.Repair;
import org.hufar.entry.OperationContext;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Execution;
import org.hufar.tasks.Workers;

/** Makes archives of random bytes with recovery records, and repairs them in memory. */
final class ProtectedArchives {
    /** Stands in place of a percentage. */
    static final double BY_DEFAULT = -1;

    private ProtectedArchives() {}

    static byte[] of(int contentLength, double percent) throws IOException {
        return of(noise(contentLength), percent, Runnable::run);
    }

    static byte[] of(byte[] content, double percent, Executor workers) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int blockSize = 1 << 20;
        Compression compression = Compression.DEFAULT.withBlockSize(blockSize);
        compression = percent == BY_DEFAULT ? compression : compression.withRecoveryPercent(percent);
        try (ContainerWriter writer = new ContainerWriter(
                out, compression, new Workers(Execution.DEFAULT.withThreads(4).withExecutor(workers), 1))) {
            for (int at = 0; at < content.length; at += blockSize) {
                byte[] block = Arrays.copyOfRange(content, at, Math.min(content.length, at + blockSize));
                writer.writeBlock(Payload.stored(block, block.length));
            }
            assertThat(writer.finish()).isEqualTo(out.size());
        }
        return out.toByteArray();
    }

    static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(length).nextBytes(bytes);
        return bytes;
    }

    static List<Span> records(byte[] archive) throws IOException {
        RecordScanner scanner =
                new RecordScanner(open(archive).stream(FileHeader.SIZE, archive.length), FileHeader.SIZE, Limits.BLOCK);
        List<Span> spans = new ArrayList<>();
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            spans.add(span);
        }
        return spans;
    }

    /** Returns a copy with every byte changed in holes of one size. */
    static byte[] withHoles(byte[] archive, int size, int... starts) {
        byte[] damaged = archive.clone();
        for (int start : starts) {
            for (int at = start; at < Math.min(archive.length, start + size); at++) {
                damaged[at] = (byte) ~archive[at];
            }
        }
        return damaged;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            out.writeBytes(part);
        }
        return out.toByteArray();
    }

    static boolean isRepairable(byte[] archive) throws IOException {
        return Repair.isPossible(open(archive), new OperationContext(Execution.DEFAULT));
    }

    static byte[] repaired(byte[] archive) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Repair.write(open(archive), out, new OperationContext(Execution.DEFAULT)))
                .isEqualTo(out.size());
        return out.toByteArray();
    }

    static void assertRepairs(byte[] damaged, byte[] original) throws IOException {
        assertThat(isRepairable(damaged)).isTrue();
        assertThat(Arrays.mismatch(repaired(damaged), original)).isEqualTo(-1);
    }

    static void assertRefused(byte[] damaged, String reason) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(isRepairable(damaged)).isFalse();
        assertThatThrownBy(() -> Repair.write(open(damaged), out, new OperationContext(Execution.DEFAULT)))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContainingAll(reason, "withSalvage");
        assertThat(out.size()).isZero();
    }

    static ArchiveBytes open(byte[] archive) throws IOException {
        return new ArchiveBytes(new SeekableInMemoryByteChannel(archive));
    }
}
