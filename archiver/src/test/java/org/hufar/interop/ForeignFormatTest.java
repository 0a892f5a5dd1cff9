package org.hufar.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.ArchiveException;
import org.hufar.model.Attribute;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.hufar.model.RefusedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignFormatTest {
    private static final Instant TIME = Instant.ofEpochSecond(1_600_000_001, 123_456_789);

    private final Received heard = new Received(EntrySink.Demand.FILES);
    private Scratch scratch;

    @BeforeEach
    void useDirectory(@TempDir Path directory) {
        scratch = new Scratch(directory);
    }

    /** Writes the file {@code out}. Every content that is asked for is "data". */
    private byte[] write(Format format, Entry... entries) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("the caller's stream was closed");
            }
        };
        try (EntrySink sink = new ForeignSink(format, out, Compression.DEFAULT, null, heard.context, entry -> {})) {
            for (Entry entry : entries) {
                Content content = sink.begin(entry);
                if (content != null) {
                    content.write(0, "da".getBytes(UTF_8), 0, 2);
                    content.write(2, "data".getBytes(UTF_8), 2, 2);
                    content.complete(4, entry.suspect());
                }
            }
            sink.finish();
        }
        Files.write(scratch.path("out"), out.toByteArray());
        return out.toByteArray();
    }

    private static Entry file(String name) {
        return Entry.file(Name.of(name)).withSize(4);
    }

    @Test
    void theEndingPicksTheFormatInAnyCase() throws IOException {
        assertThat(OutputFormats.byEnding("a.JAR")).isEqualTo(Format.ZIP);
        assertThat(OutputFormats.byEnding("a.zip.tar")).isEqualTo(Format.TAR);
        assertThat(OutputFormats.byEnding("a.Tar.Gz")).isEqualTo(Format.TAR_GZ);
        assertThat(OutputFormats.byEnding("a.zip.hufar")).isEqualTo(Format.HUFAR);
        assertThatThrownBy(() -> OutputFormats.byEnding("a.tar.bz2"))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("cannot write .tar.bz2 files");
    }

    @ParameterizedTest
    @CsvSource({
        "ZIP, unzip -q out, 1, 000000000",
        "TAR, tar xpf out, 2, 123456789",
        "TAR_GZ, tar xpzf out, 2, 123456789"
    })
    void theRealToolsRestoreWhatIsWritten(Format format, String extract, int links, String nanos) throws IOException {
        String longName = "d/" + "n".repeat(200);
        write(
                format,
                Entry.directory(Name.of("d")).withMode(0750),
                file("d/café").withMode(0751).withModified(TIME),
                Entry.file(Name.of(longName)),
                Entry.file(Name.of("d/streamed")),
                Entry.symlink(Name.of("d/link"), Name.of("../" + longName)),
                Entry.hardLink(Name.of("d/second"), Name.of(longName)));

        assertThat(scratch.sh(extract + "; stat -c %a d; stat -c '%a %.9Y' d/caf$'\\xc3\\xa9'; stat -c %h d/second;"
                        + " cat d/caf* d/link d/second d/streamed"))
                .isEqualTo("750\n751 1600000001." + nanos + "\n" + links + "\ndatadatadatadata");
        assertThat(scratch.sh("7z t out")).contains("Everything is Ok").doesNotContainIgnoringCase("warning");
    }

    @ParameterizedTest
    @CsvSource({"ZIP, unzip -p out", "TAR, tar xOf out"})
    void aNameThatIsNotUtf8KeepsItsBytes(Format format, String print) throws IOException {
        byte[] archive = write(format, Entry.file(MemberNames.fromLatin1("caf\351")));

        assertThat(scratch.sh("LC_ALL=C " + print + " $'caf\\xe9'")).isEqualTo("data");
        assertThat(scratch.read(archive).names()).containsExactly("caf\\xE9");
    }

    @Test
    void tarKeepsEveryDetailAndSaysNothing() throws IOException {
        Entry[] entries = {
            file("a")
                    .withMode(07777)
                    .withModified(Instant.ofEpochSecond(-5, 1))
                    .withOwner(new Owner(4_000_000_000L, 5, "u".repeat(40), "grüppe"))
                    .withAttributes(List.of(new Attribute("user.é=%", new byte[] {-1, 0, '\n'}))),
            file("b").withModified(Instant.parse("3000-01-01T00:00:00Z")).withOwner(new Owner(0, 0, "", ""))
        };

        assertThat(scratch.read(write(Format.TAR, entries)).entries).containsExactly(entries);
        assertThat(scratch.sh("TZ=UTC tar tvf out --numeric-owner")).contains("-rwsrwsrwt 4000000000/5", "3000-01-01");
        assertThat(heard.problems).isEmpty();
    }

    @Test
    void aPaxRecordsLengthIsRightWhereItGainsADigit() throws IOException {
        Entry[] entries = IntStream.range(70, 85)
                .mapToObj(
                        length -> file("a" + length).withAttributes(List.of(new Attribute("user.a", new byte[length]))))
                .toArray(Entry[]::new);
        write(Format.TAR, entries);

        assertThat(scratch.sh("tar tf out").lines()).hasSize(15).allMatch(line -> line.matches("a\\d\\d"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1700-01-01T00:00:00Z",
                "1969-12-31T23:59:59.5Z",
                "2020-01-01T00:00:01.0000001Z",
                "2040-01-01T00:00:01Z",
                "3000-01-01T00:00:01Z"
            })
    void zipKeepsTimesThatDosCannotAndOwnersNumbers(Instant time) throws IOException {
        Entry entry = file("a").withModified(time).withOwner(new Owner(4_000_000_000L, 0, "", ""));

        assertThat(scratch.read(write(Format.ZIP, entry)).entries).containsExactly(entry);
        assertThat(scratch.sh("unzip -tq out")).startsWith("No errors");
        assertThat(heard.problems).isEmpty();
    }

    @Test
    void zipSaysWhatItLosesOnceForEachKindAndNamesEachEntry() throws IOException {
        Entry fifo = new Entry(Name.of("fifo"), EntryType.SPECIAL, 0, 0, TIME, null, null, List.of(), false, false);

        write(
                Format.ZIP,
                file("a").withModified(TIME).withSuspect(true),
                file("b").withModified(TIME).withOwner(new Owner(1, 1, "user", "")),
                file("c")
                        .withModified(Instant.MAX.minusNanos(99))
                        .withAttributes(List.of(new Attribute("user.a", new byte[1]))),
                Entry.hardLink(Name.of("d"), Name.of("a")),
                file("n".repeat(70_000)),
                fifo);

        assertThat(heard.problems)
                .map(problem -> problem.kind() + " " + problem.toString().replaceAll("n{9,}", "nnn"))
                .containsExactly(
                        "CHANGED a: changed while it was first archived, and zip cannot mark that",
                        "SKIPPED nnn: zip cannot hold its name or link target",
                        "SKIPPED fifo: skipped: devices and FIFOs are not converted",
                        "NOTICE zip cannot hold times finer than 100 nanoseconds (2 entries)",
                        "NOTICE zip cannot hold owners' names, only their numbers (1 entry)",
                        "NOTICE zip cannot hold extended attributes (1 entry)",
                        "NOTICE zip cannot hold times outside the years 1601 to 9999 (1 entry)",
                        "NOTICE zip cannot hold hard links, so each is a copy of its file (1 entry)");
    }

    @Test
    void javasOwnStreamReadsTheZip() throws IOException {
        byte[] archive = write(Format.ZIP, Entry.directory(Name.of("d")), Entry.file(Name.of("d/é")));

        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            assertThat(zip.getNextEntry()).matches(ZipEntry::isDirectory);
            assertThat(zip.getNextEntry().getName()).isEqualTo("d/é");
            assertThat(zip.readAllBytes()).asString().isEqualTo("data");
        }
    }

    @Test
    void moreThan65535EntriesGetZip64() throws IOException {
        write(
                Format.ZIP,
                IntStream.range(0, 65_537)
                        .mapToObj(n -> Entry.directory(Name.of("" + n)))
                        .toArray(Entry[]::new));

        assertThat(scratch.sh("unzip -Zh out")).contains("number of entries: 65537");
        try (ZipFile zip = new ZipFile(scratch.path("out").toFile())) {
            assertThat(zip.size()).isEqualTo(65_537);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anArchiveWithAnAbandonedFileIsNeverFinished(Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (EntrySink sink = new ForeignSink(format, out, Compression.DEFAULT, null, heard.context, entry -> {})) {
            Content lost = sink.begin(file("lost"));
            lost.write(0, new byte[1], 0, 1);
            lost.abandon();
            sink.begin(file("next").withSize(0)).complete(0, false);
            sink.begin(Entry.directory(Name.of("d")));
            assertThatThrownBy(sink::finish).isInstanceOf(ArchiveException.class);
        }

        assertThatThrownBy(() -> scratch.read(out.toByteArray())).isInstanceOf(ArchiveException.class);
    }
}
