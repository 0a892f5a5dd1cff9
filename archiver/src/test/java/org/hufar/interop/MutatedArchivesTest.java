package org.hufar.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.hufar.interop.member.TarProbe;
import org.hufar.model.ArchiveException;
import org.hufar.model.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MutatedArchivesTest {
    private static final int ROUNDS = Integer.getInteger("hufar.mutations", 100);
    private static final String FILES = """
            mkdir t; seq 60 > t/a; ln t/a t/b; ln -s a t/c; printf x > t/$(printf %0120d 0)
            for i in 1 2 3 4 5; do truncate -s $((i * 8192)) t/holes; echo >> t/holes; done
            find t -exec touch -h -d @1600000001.5 {} +
            """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zip -qry - t > out",
                "zip -qry -fz o.zip t; mv o.zip out",
                "7z a -snl -mm=LZMA o.zip t; mv o.zip out",
                "7z a -snl o.7z t; mv o.7z out"
            })
    void aChangedZipOr7zNeverCompletesAFileWithWrongBytes(String script) throws IOException {
        Scratch scratch = new Scratch(directory);
        byte[] original = scratch.make(FILES + script);
        Set<String> contents = new HashSet<>(scratch.read(original).completed.values());

        // No checksum covers a mode in a zip, so the link may turn into a file that holds its target.
        contents.add("a");

        List<Received> results = readMutations(scratch, original, UnaryOperator.identity());

        assertThat(results.stream()
                        .flatMap(received -> received.completed.values().stream())
                        .filter(content -> !contents.contains(content)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar cz t > out", "tar cj t > out", "tar cJ t > out"})
    void aChangedCompressedTarIsReadRightOrReported(String script) throws IOException {
        Scratch scratch = new Scratch(directory);
        byte[] original = scratch.make(FILES + script);
        List<String> expected = scratch.read(original).summary();

        for (Received received : readMutations(scratch, original, UnaryOperator.identity())) {
            assertThat(!received.damage().isEmpty() || received.summary().equals(expected))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnu", "pax", "pax --sparse-version=0.0"})
    void changesBehindTarsChecksumsGiveOnlyResultsOrOurException(String format) throws IOException {
        Scratch scratch = new Scratch(directory);
        byte[] original = scratch.make(FILES + "tar cSf out -b1 --hole-detection=raw t --format=" + format);

        readMutations(scratch, original, tar -> {
            for (int at = 0; at + 512 <= tar.length; at += 512) {
                if (TarProbe.isHeader(Arrays.copyOfRange(original, at, at + 512))) {
                    CraftedTar.seal(tar, at);
                }
            }
            return tar;
        });
    }

    @Test
    void changesBehind7zsChecksumsGiveOnlyResultsOrOurException() throws IOException {
        Scratch scratch = new Scratch(directory);
        byte[] original = scratch.make(FILES + "7z a -snl -mhc=off o.7z t; mv o.7z out");
        int header =
                32 + ByteBuffer.wrap(original).order(ByteOrder.LITTLE_ENDIAN).getInt(12);

        readMutations(scratch, original, archive -> {
            if (archive.length == original.length) {
                ByteBuffer start = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
                start.putInt(28, crc(archive, header, archive.length));
                start.putInt(8, crc(archive, 12, 32));
            }
            return archive;
        });
    }

    private static int crc(byte[] bytes, int from, int to) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }

    /** Returns the results of those that were not refused. Any exception but ours fails the test. */
    private static List<Received> readMutations(Scratch scratch, byte[] original, UnaryOperator<byte[]> reseal)
            throws IOException {
        Random random = new Random(1);
        List<Received> results = new ArrayList<>();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            try {
                results.add(scratch.read(reseal.apply(mutate(original, random))));
            } catch (ArchiveException | RefusedException ours) {
                assertThat(ours.getMessage()).doesNotContain("\n", "Exception");
                refused++;
            }
        }
        assertThat(refused
                        + results.stream()
                                .filter(result -> !result.damage().isEmpty())
                                .count())
                .as("mutations that were noticed")
                .isGreaterThan(ROUNDS / 10);
        return results;
    }

    private static byte[] mutate(byte[] original, Random random) {
        if (random.nextInt(10) == 0) {
            return Arrays.copyOf(original, random.nextInt(original.length));
        }
        byte[] telling = {0, 1, '7', '9', '\n', 0x7F, -128, -1};
        byte[] changed = original.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; ) {
            int at = random.nextInt(changed.length);
            // Most of a tar is padding.
            if (changed[at] != 0 || random.nextInt(8) == 0) {
                byte value = random.nextBoolean() ? telling[random.nextInt(telling.length)] : (byte) random.nextInt();
                Arrays.fill(changed, at, Math.min(changed.length, at + (random.nextInt(4) == 0 ? 8 : 1)), value);
                changes--;
            }
        }
        return changed;
    }
}
