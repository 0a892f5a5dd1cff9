package org.hufar.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import org.hufar.model.Entry;
import org.hufar.model.Owner;
import org.hufar.model.Problem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipSourceTest {
    private static final int CENTRAL_STORED_SIZE = 20;
    private static final int CENTRAL_SIZE = 24;

    private Scratch scratch;

    @BeforeEach
    void useDirectory(@TempDir Path directory) {
        scratch = new Scratch(directory);
    }

    @Test
    void namesAreDecodedAsTheirSystemMeantThem() throws IOException {
        String crc = "%08x".formatted(Integer.reverseBytes(CraftedZip.crc("?")));

        Received received = scratch.read(new CraftedZip()
                .file("mac-caf\303\251", "")
                .file("latin-caf\351", "")
                .file("unix\\name", "")
                .from(CraftedZip.DOS, 0)
                .file("dos\\caf\202", "")
                .extra("7570 0800 01" + crc + "e696b0")
                .file("?", "")
                .file("renamed", "")
                .extra("")
                .flags(1 << 11)
                .file("flag-caf\303\251", "")
                .bytes());

        assertThat(received.names())
                .containsExactly("mac-café", "latin-caf\\xE9", "unix\\\\name", "dos/café", "新", "renamed", "flag-café");
        assertThat(received.damage()).isEmpty();
    }

    @Test
    void windowsAttributesBecomeModesAndTimesAreLocal() throws IOException {
        Received received = scratch.read(new CraftedZip()
                .from(CraftedZip.DOS, 0x10)
                .file("by-flag", "")
                .from(CraftedZip.DOS, 0)
                .file("by-name\\", "")
                .from(CraftedZip.DOS, 0x21)
                .file("locked", "x")
                .from(CraftedZip.DOS, 0x80020)
                .file("pinned", "x")
                .bytes());

        assertThat(received.summary())
                .containsExactly(
                        "by-flag DIRECTORY 755", "by-name DIRECTORY 755", "locked FILE 444 x", "pinned FILE 644 x");
        assertThat(received.entry("locked").modified())
                .isEqualTo(LocalDateTime.of(2001, 2, 3, 12, 0)
                        .atZone(ZoneId.systemDefault())
                        .toInstant());
        assertThat(received.entry("locked").owner()).isNull();
    }

    @Test
    void theUnixFieldsGiveTimesAndOwners() throws IOException {
        Received received = scratch.read(new CraftedZip()
                .extra("5558 0c00 00000000 01020304 f501 1400")
                .file("old", "")
                .extra("5554 0500 01 ffffffff 7578 0b00 01 04 07000000 04 08000000")
                .file("new", "")
                .bytes());

        assertThat(received.entries)
                .extracting(Entry::modified)
                .containsExactly(Instant.ofEpochSecond(0x04030201), Instant.ofEpochSecond(-1));
        assertThat(received.entries)
                .extracting(Entry::owner)
                .containsExactly(new Owner(501, 20, "", ""), new Owner(7, 8, "", ""));
    }

    @Test
    void whatZipReadFromAPipeIsAFile() throws IOException {
        assertThat(scratch.read(scratch.make("printf piped | zip -q | cat > out")).completed)
                .containsExactly(Map.entry("-", "piped"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat o.zip >> out", "cat o64.zip >> out"})
    void aProgramInFrontIsPassedOver(String append) throws IOException {
        Received received = scratch.read(scratch.make(
                "printf x > a; zip -q o.zip a; zip -q -fz o64.zip a; printf '#!/bin/sh\\n' > out; " + append));

        assertThat(received.completed).containsExactly(Map.entry("a", "x"));
        assertThat(received.damage()).isEmpty();
        assertThat(received.problems)
                .map(Problem::message)
                .containsExactly("the 10 bytes in front of the zip are left out");
    }

    @Test
    void offsetsMayCountTheProgramInFront() throws IOException {
        assertThat(scratch.read(new CraftedZip().program("MZ").file("a", "x").bytes()).completed)
                .containsEntry("a", "x");
    }

    @Test
    void aZipCutJustAfterAZipInsideItDoesNotPassForThatOne() throws IOException {
        byte[] archive = scratch.make("""
                printf x > a; zip -q inner.zip a; zip -q0X outer.zip inner.zip
                head -c $((39 + $(stat -c %s inner.zip))) outer.zip > out""");

        assertThat(scratch.read(archive).damage()).singleElement().asString().contains("first 39 bytes");
    }

    @Test
    void dataIsNeverDecodedTwice() throws IOException {
        Received shared =
                scratch.read(new CraftedZip().file("a", "x").again().again().bytes());
        Received quoted = scratch.read(new CraftedZip()
                .file("a", "x")
                .declare(CENTRAL_STORED_SIZE, 33)
                .file("b", "y")
                .bytes());

        assertThat(shared.abandoned).containsExactly("a", "a");
        assertThat(quoted.completed).containsOnlyKeys("b");
        assertThat(quoted.damage()).singleElement().asString().contains("[a]", "overlaps");
    }

    @ParameterizedTest
    @CsvSource({"4, longer", "6, shorter"})
    void aWrongSizeIsNoticed(int size, String word) throws IOException {
        Received received = scratch.read(
                new CraftedZip().file("a", "hello").declare(CENTRAL_SIZE, size).bytes());

        assertThat(received.abandoned).containsExactly("a");
        assertThat(received.damage()).singleElement().asString().contains(word);
    }

    @Test
    void entriesLostWithACentralHeaderAreCounted() throws IOException {
        Received received = scratch.read(
                new CraftedZip().file("a", "x").file("b", "y").declare(0, 0).bytes());

        assertThat(received.completed).containsOnlyKeys("a");
        assertThat(received.damage()).singleElement().asString().contains("found 1 of 2 entries");
    }

    @Test
    void aNameThatChangedInOneHeaderIsNoticed() throws IOException {
        Received received = scratch.read(
                new CraftedZip().file("name", "x").declare(46, 0x61616161).bytes());

        assertThat(received.damage()).containsExactly("CORRUPT [] the two headers of aaaa disagree");
    }

    @Test
    void aHugeLinkTargetIsRefusedUnread() throws IOException {
        Received received = scratch.read(new CraftedZip()
                .link("a", "x")
                .declare(CENTRAL_SIZE, -2)
                .file("b", "y")
                .bytes());

        assertThat(received.names()).containsExactly("b");
        assertThat(received.damage()).singleElement().asString().startsWith("UNSUPPORTED [a]");
    }
}
