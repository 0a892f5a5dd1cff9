package org.hufar.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hufar.entry.EntrySink;
import org.hufar.model.Attribute;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TarSourceTest {
    private Scratch scratch;

    @BeforeEach
    void useDirectory(@TempDir Path directory) {
        scratch = new Scratch(directory);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnu", "pax"})
    void longNamesAndTargetsKeepBytesThatAreNotUtf8(String format) throws IOException {
        String name = "n".repeat(200) + "caf\\xE9";

        Received received = scratch.read(scratch.make(
                "n=$'" + name + "'; printf x > $n; ln -s /$n// link; tar cf out --format=" + format + " $n link"));

        assertThat(received.summary()).containsExactly("link SYMLINK 777 /" + name + "//", name + " FILE 644 x");
    }

    @Test
    void namesAreTidiedButUnsafePartsAreLeftForTheSink() throws IOException {
        Received received = scratch.read(new CraftedTar()
                .member("./", '5', "", "")
                .file(".//a/./b", "")
                .file("//etc/x", "")
                .file("../up", "")
                .file("back\\slash", "")
                .pax("path=/long/absolute")
                .file("short", "")
                .member("second", '1', "./a//b", "")
                .member("fifo", '6', "", "")
                .bytes());

        assertThat(received.names())
                .containsExactly(".", "a/b", "/etc/x", "../up", "back\\\\slash", "/long/absolute", "second", "fifo");
        assertThat(received.entry("second").linkTarget()).isEqualTo(Name.of("a/b"));
        assertThat(received.entry("fifo").type()).isEqualTo(EntryType.SPECIAL);
    }

    @Test
    void aTarWhoseFirstNameLooksLikeAMagicNumberIsStillATar() throws IOException {
        assertThat(scratch.read(new CraftedTar().file("BZh9", "x").bytes()).completed)
                .containsEntry("BZh9", "x");
    }

    @Test
    void paxRecordsGiveExactTimesOwnersAndBinaryAttributes() throws IOException {
        Entry entry = scratch.read(new CraftedTar()
                        .pax("mtime=-1.000000001", "uid=4000000000", "uname=u", "SCHILY.xattr.user.a%3Db=\377\n\0")
                        .file("f", "")
                        .bytes())
                .entry("f");

        assertThat(entry.modified()).isEqualTo(Instant.parse("1969-12-31T23:59:58.999999999Z"));
        assertThat(entry.owner()).isEqualTo(new Owner(4_000_000_000L, 2, "u", ""));
        assertThat(entry.attributes()).containsExactly(new Attribute("user.a=b", new byte[] {-1, '\n', 0}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnu", "pax --sparse-version=0.0", "pax --sparse-version=0.1", "pax --sparse-version=1.0"})
    void everySparseLayoutGivesTheWholeFile(String format) throws IOException {
        byte[] archive = scratch.make("""
                for i in $(seq 30); do truncate -s $((i * 65536)) holes; echo $i >> holes; done
                truncate -s 3M holes; truncate -s 1M void; printf z > after
                tar cSf out holes void after --format=""" + format);

        assertThat(archive.length).isLessThan(1 << 20);
        for (Received received : List.of(scratch.read(archive), Received.piped(archive))) {
            assertThat(received.damage()).isEmpty();
            assertThat(received.completed)
                    .isEqualTo(Map.of(
                            "holes", Files.readString(scratch.path("holes")),
                            "void", "\0".repeat(1 << 20),
                            "after", "z"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cf", "czf"})
    void aFirstPassMarksTheFilesOfHardLinks(String flags) throws IOException {
        scratch.make("printf 1 > a; printf 2 > b; ln a c; tar " + flags + " out ./a b c");

        Received received = Received.from(scratch.path("out"), EntrySink.Demand.FILES_AND_LINKS);

        assertThat(received.entries).extracting(Entry::linked).containsExactly(true, false, false);
        assertThat(received.summary()).containsExactly("a FILE 644 1", "b FILE 644 2", "c HARD_LINK 644 a");
    }

    @ParameterizedTest
    @ValueSource(ints = {512, 514, 600, 1024, 1100, 1536, 1538, 2048, 2559})
    void aCutAnywhereIsNoticed(int length) throws IOException {
        byte[] cut = Arrays.copyOf(
                new CraftedTar().file("a", "first").file("b", "second").bytes(), length);

        Received read = scratch.read(cut);
        Received listed = Received.from(scratch.path("read"), EntrySink.Demand.METADATA);

        for (Received received : List.of(read, listed, Received.piped(cut))) {
            assertThat(received.damage()).singleElement().asString().startsWith("TRUNCATED");
        }
        assertThat(read.abandoned).hasSize(length % 1024 >= 512 && length % 512 < 5 && length < 2048 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"gzip, 6", "gzip, 1", "bzip2, 2", "xz, 10"})
    void aBadOrMissingTrailerIsNoticed(String tool, int fromEnd) throws IOException {
        byte[] archive = scratch.make("printf x > a; tar c a | " + tool + " > out");
        byte[] cut = Arrays.copyOf(archive, archive.length - fromEnd);
        archive[archive.length - fromEnd] ^= 0x55;

        assertThat(scratch.read(archive).damage()).singleElement().asString().startsWith("CORRUPT");
        assertThat(scratch.read(cut).damage()).singleElement().asString().startsWith("TRUNCATED");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aDamagedHeaderCostsOnlyItsOwnEntry(int index) throws IOException {
        byte[] archive =
                new CraftedTar().file("0", "x").file("1", "y").file("2", "z").bytes();
        archive[index * 1024 + 5] ^= 1;

        Received received = scratch.read(archive);

        assertThat(received.completed).hasSize(2).doesNotContainKey("" + index);
        assertThat(received.context.damage()).extracting(Damage::offset).containsExactly(index * 1024L);
    }

    @Test
    void aLongNameNeverPassesToTheEntryAfterADamagedOne() throws IOException {
        byte[] archive =
                new CraftedTar().pax("path=long").file("a", "x").file("b", "y").bytes();
        archive[1024] ^= 1;

        assertThat(scratch.read(archive).completed).containsExactly(Map.entry("b", "y"));
    }

    @Test
    void entriesAfterTheEndBlocksAreReadAndReported() throws IOException {
        Received received = scratch.read(scratch.make("touch a b; tar cz a > out; tar cz b >> out"));

        assertThat(received.names()).containsExactly("a", "b");
        assertThat(received.damage()).singleElement().asString().contains("tars were joined");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cf", "czf"})
    void garbageAfterTheEndIsReportedAndCostsNothing(String flags) throws IOException {
        Received received = scratch.read(scratch.make("printf x > a; tar " + flags + " out a; echo more >> out"));

        assertThat(received.completed).containsEntry("a", "x");
        assertThat(received.damage()).singleElement().asString().startsWith("TRAILING_GARBAGE []");
    }

    @Test
    void aFileGivenToTarTwiceIsOneEntry() throws IOException {
        assertThat(scratch.read(scratch.make("printf x > a; tar cf out a ./a")).summary())
                .containsExactly("a FILE 644 x");
    }

    @Test
    void leftoversInTheLastRecordAreOnlyPadding() throws IOException {
        byte[] archive = Arrays.copyOf(new CraftedTar().file("a", "x").bytes(), 10240);
        Arrays.fill(archive, 2048, 10240, (byte) '?');

        assertThat(scratch.read(archive).damage()).isEmpty();
    }

    @Test
    void headersBeyondTheLimitsCostOnlyTheirEntries() throws IOException {
        Received received = scratch.read(new CraftedTar()
                .member("long", 'L', "", "n".repeat(70_000))
                .file("a", "x")
                .pax("comment=" + "c".repeat(5 << 20))
                .file("b", "x")
                .pax("GNU.sparse.size=" + (1L << 62), "GNU.sparse.map=0,1")
                .file("c", "x")
                .pax("GNU.sparse.size=9", "GNU.sparse.map=5,1,0,1")
                .file("d", "xy")
                .pax("mtime=1e999999999")
                .file("e", "x")
                .file("sound", "x")
                .bytes());

        assertThat(received.names()).containsExactly("sound");
        assertThat(received.damage())
                .map(line -> line.substring(0, line.indexOf(']') + 1))
                .containsExactly("UNSUPPORTED [a]", "UNSUPPORTED [b]", "UNSUPPORTED [c]", "CORRUPT [d]", "CORRUPT [e]");
    }

    @Test
    void aDeclaredLengthTakesNoMemory() throws IOException {
        byte[] archive = new CraftedTar()
                .file("a", "x")
                .header("pax", 'x', "", 8_000_000_000L)
                .bytes();

        assertThat(Received.piped(archive).damage()).singleElement().asString().startsWith("TRUNCATED");
    }
}
