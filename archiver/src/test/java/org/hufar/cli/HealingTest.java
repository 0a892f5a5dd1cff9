package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hufar.ArchiveReader;
import org.hufar.ArchiveWriter;
import org.hufar.Hufar;
import org.hufar.codec.Shapes;
import org.hufar.crypto.Encrypted;
import org.hufar.crypto.Forgery;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.format.Span;
import org.hufar.model.Compression;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What readers make of damage, and what they say of it. */
class HealingTest extends InDirectory {
    private static final int SECTOR = 4096;
    private static final int FILE = 40_000;
    private static final int FILES = 30;

    @BeforeEach
    void makeFiles() throws IOException {
        Files.createDirectory(directory.resolve("d"));
        for (int number = 10; number < 10 + FILES; number++) {
            Files.write(directory.resolve("d/f" + number), Shapes.RANDOM.make(FILE, number));
        }
    }

    /** Zeroes sectors of {@code a.hufar}, counted from its end if they are negative, and returns what it was. */
    private byte[] zero(int... sectors) throws IOException {
        byte[] sound = read("a.hufar");
        byte[] damaged = sound.clone();
        for (int sector : sectors) {
            int start = sector < 0 ? sound.length + sector * SECTOR : sector * SECTOR;
            Arrays.fill(damaged, start, start + SECTOR, (byte) 0);
        }
        Files.write(directory.resolve("a.hufar"), damaged);
        return sound;
    }

    private static String lastLine(Outcome outcome) {
        return outcome.err().lines().reduce("", (earlier, later) -> later);
    }

    @ParameterizedTest
    @CsvSource({"0,-1,--no-dedup", "100,103,--no-dedup", "100,-7,--no-dedup", "0,-1,--dedup", "100,-7,--dedup"})
    void everyReaderGetsEveryFilePastTwoBadSectors(int one, int other, String kind) throws IOException {
        pack(kind);
        List<String> names = names();
        // A converted archive lacks the stamps that create takes from the disk.
        hufar.run("convert @a.hufar @converted.hufar " + kind).exits(0);
        byte[] sound = zero(one, other);

        assertThat(lastLine(unpack().exits(3)))
                .contains("every file came back", "hufar repair " + directory + "/a.hufar -o repaired.hufar");
        assertRestored();
        assertThat(hufar.run("cat @a.hufar d/f20")
                        .exits(3, "every file came back")
                        .bytes())
                .isEqualTo(read("d/f20"));
        assertThat(hufar.run("list @a.hufar").lines()).isEqualTo(names);
        hufar.run("convert @a.hufar @b.hufar " + kind).exits(3, "is complete");
        assertThat(read("b.hufar")).isEqualTo(read("converted.hufar"));
        assertThat(hufar.run("verify @a.hufar")
                        .exits(3, "30 files are safe and none is lost")
                        .out())
                .doesNotContain("d/f");
        try (ArchiveReader reader = ArchiveReader.open(directory.resolve("a.hufar"))) {
            assertThat(reader.newInputStream(reader.find(Name.of("d/f20")).orElseThrow()))
                    .hasBinaryContent(read("d/f20"));
            assertThat(reader.damage()).isNotEmpty();
        }
        hufar.run("repair @a.hufar -o @c.hufar").exits(0);
        assertThat(read("c.hufar")).isEqualTo(sound);
    }

    @Test
    void bothCopiesOfAKeyComeBack() throws IOException {
        Files.write(
                directory.resolve("a.hufar"),
                Encrypted.archive(Map.of("a", Shapes.RANDOM.make(1_100_000, 1)), Compression.DEFAULT));
        List<Span> records = Records.spans(read("a.hufar"));
        zero(0, (int) (records.get(records.size() - 8).offset() + 130) / SECTOR);

        assertThat(hufar.with("HUFAR_PASSWORD", Encrypted.TEXT)
                        .run("cat @a.hufar a")
                        .exits(3, "every file came back")
                        .bytes())
                .isEqualTo(Shapes.RANDOM.make(1_100_000, 1));
        hufar.run("verify @a.hufar").exits(3, "no file is lost", "hufar repair");
    }

    @Test
    void theUpdateThatTakesAnArchivePastOneMegabyteProtectsAllOfIt() throws IOException {
        hufar.run("create @a.hufar -C @ d/f10 d/f11").exits(0);
        hufar.run("update @a.hufar -C @ d/f12").exits(0);
        hufar.run("update @a.hufar -C @ d").exits(0);
        Files.write(directory.resolve("d/f10"), new byte[9]);
        hufar.run("update @a.hufar -C @ d").exits(0);
        hufar.run("verify @a.hufar").exits(0);
        byte[] sound = zero(0, 15, -1, -2);

        unpack().exits(3, "every file came back");
        assertRestored();
        hufar.run("repair @a.hufar -o @b.hufar").exits(0);
        assertThat(read("b.hufar")).isEqualTo(sound);
    }

    @Test
    void noneIsKeptAcrossAnUpdateAndCostsFiles() throws IOException {
        pack("--recovery=0");
        Files.write(directory.resolve("d/new"), Shapes.RANDOM.make(FILE, 1));
        hufar.run("update @a.hufar -C @ d").exits(0);
        assertThat(hufar.run("info @a.hufar").out()).contains("Recovery        none");
        zero(100);

        Outcome outcome = unpack().exits(3, "... and 10 more; -v names them all");

        assertThat(outcome.err().lines()).hasSize(22);
        assertThat(lastLine(outcome))
                .contains("1 file is safe and 30 are lost", "--keep-partial")
                .doesNotContain("hufar repair");
        assertThat(hufar.run("verify @a.hufar").exits(3).lines()).hasSize(21);
        assertThat(hufar.run("verify -v @a.hufar").exits(3).lines()).hasSize(31);
    }

    @Test
    void droppedBytesAreHealedToo() throws IOException {
        pack();
        byte[] sound = read("a.hufar");
        Files.write(directory.resolve("a.hufar"), Arrays.copyOf(sound, 500_000));
        Files.write(
                directory.resolve("a.hufar"),
                Arrays.copyOfRange(sound, 500_100, sound.length),
                StandardOpenOption.APPEND);

        unpack().exits(3, "every file came back");

        assertRestored();
    }

    @ParameterizedTest
    @ValueSource(strings = {"@a.hufar", "@a.hufar --salvage", "-"})
    void theSoundPartsOfAFileAreKeptAtTheirOffsets(String source) throws IOException {
        byte[] content = Shapes.RANDOM.make(4 << 16, 1);
        Files.write(directory.resolve("d/big"), content);
        Files.writeString(directory.resolve("d/big.partial"), "the user's own");
        hufar.run("create @a.hufar -C @ d/big d/big.partial --block-size=64K").exits(0);
        zero(20);

        hufar.reading(read("a.hufar"))
                .run("extract " + source + " -C @out --keep-partial")
                .exits(3, "kept as d/big.2.partial; missing are bytes 65536-131071\n");

        Arrays.fill(content, 1 << 16, 2 << 16, (byte) 0);
        assertThat(read("out/d/big.2.partial")).isEqualTo(content);
        assertThat(sh("cd out; find . -type f | sort; cat d/big.partial"))
                .isEqualTo("./d/big.2.partial\n./d/big.partial\nthe user's own");
    }

    @Test
    void aCutSaysThatMoreIsMissingThanCanBeNamed() throws IOException {
        pack("--block-size=64K");
        sh("truncate -s 70000 a.hufar");

        hufar.run("verify @a.hufar")
                .exits(3, "1 file is safe, 3 are lost, and an unknown number of later files is missing");
        hufar.reading(read("a.hufar")).run("verify -").exits(3, "an unknown number of later files");
        unpack("--keep-partial").exits(3, "missing are bytes 25536-39999", "an unknown number of later files");
        assertThat(Arrays.copyOf(read("out/d/f11.partial"), 25_536)).isEqualTo(Arrays.copyOf(read("d/f11"), 25_536));
    }

    @Test
    void aCutThatTakesOnlyTheIndexCostsNothing() throws IOException {
        pack("--recovery=0");
        sh("truncate -s -90 a.hufar");

        hufar.run("verify @a.hufar").exits(3, "30 files are safe and none is lost");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s/\\r\\n/\\n/g",
                "s/\\n/\\r\\n/g",
                "s/(?<!\\r)\\n/\\r\\n/g",
                "tr/\\n/\\r/",
                "tr/\\x80-\\xff/\\x00-\\x7f/",
                "utf8::encode($_)"
            })
    void aTransferInTextModeIsNamed(String change) throws IOException {
        pack("--recovery=0");
        sh("perl -0777 -pi -e '" + change + "' a.hufar");

        for (String command : List.of("verify @a.hufar", "list @a.hufar", "extract @a.hufar -C @out")) {
            assertThat(lastLine(hufar.run(command).exits(3))).contains("text mode", "binary mode");
        }
    }

    @ParameterizedTest
    @CsvSource({"--no-dedup,a", "--no-dedup,b", "--dedup,a", "--dedup,b"})
    void twoJoinedArchivesAreNamedAndNotRepaired(String kind, String second) throws IOException {
        pack(kind);
        hufar.run("create @b.hufar -C @ d/f10").exits(0);
        sh("cat a.hufar " + second + ".hufar > joined.hufar");

        assertThat(hufar.run("verify @joined.hufar")
                        .exits(3, "joined with cat", "tail -c +" + (read("a.hufar").length + 1) + " ")
                        .err())
                .doesNotContain("repair");
        hufar.reading(read("joined.hufar")).run("verify -").exits(3, "joined with cat");
        hufar.run("list @joined.hufar").exits(3, "joined with cat");
        hufar.run("repair @joined.hufar -o @c.hufar").exits(3, "joined with cat");
    }

    @Test
    void verifyFlagsTheNamesThatExtractRefuses() throws IOException {
        for (Entry second : List.of(
                Entry.file(Name.of("a/link")),
                Entry.file(Name.of("a/link/x/y")),
                Entry.directory(Name.of("a/link")),
                Entry.file(Name.of("a")))) {
            try (ArchiveWriter writer = ArchiveWriter.open(
                    Output.of(directory.resolve("a.hufar")).withReplace(true),
                    Compression.DEFAULT,
                    Execution.DEFAULT)) {
                writer.add(Entry.symlink(Name.of("a/link"), Name.of("elsewhere")));
                writer.add(second);
                writer.finish();
            }
            sh("rm -rf out");
            int code = unpack().code();

            assertThat(code).isIn(1, 3);
            assertThat(hufar.run("verify @a.hufar").exits(code).out()).startsWith(second.name() + ": ");
        }
    }

    @Test
    void verifyComputesTheParityAgain() throws IOException {
        pack();
        Forgery forgery = new Forgery(read("a.hufar"));
        forgery.changeInvisibly(forgery.find(RecordType.RECOVERY, 0) + 1, 2000);
        ByteArrayOutputStream forged = new ByteArrayOutputStream();
        forged.write(read("a.hufar"), 0, FileHeader.SIZE);
        forgery.records.forEach(forged::writeBytes);
        Files.write(directory.resolve("a.hufar"), forged.toByteArray());

        hufar.run("verify @a.hufar").exits(3, "recovery records do not match", "none is lost");
    }

    @Test
    void verifyNamesTheOneWrongStretchOfMany() throws IOException {
        sh("head -c 100000000 /dev/zero >zeros");
        hufar.run("create -q --method store @a.hufar -C @ zeros").exits(0);
        hufar.run("verify -T2 @a.hufar").exits(0);
        byte[] archive = read("a.hufar");
        List<Span> firsts = Records.spans(archive).stream()
                .filter(span -> span.intact().type() == RecordType.RECOVERY
                        && span.intact().sequence() == 0)
                .toList();
        assertThat(firsts).hasSizeGreaterThanOrEqualTo(4);
        Forgery.changeInvisibly(archive, (int) firsts.get(2).end() - 100);
        Files.write(directory.resolve("a.hufar"), archive);

        assertThat(Hufar.verify(Input.of(directory.resolve("a.hufar")), Execution.DEFAULT.withThreads(2))
                        .damage())
                .extracting(Damage::offset)
                .containsExactly(firsts.get(2).offset());
    }
}
