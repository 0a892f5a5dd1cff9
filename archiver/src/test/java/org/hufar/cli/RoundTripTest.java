package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.common.jimfs.PathNormalization;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import org.hufar.Hufar;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest extends InDirectory {
    @Test
    void oddNamesAndLinkTargetsComeBackAsTheSameBytes() throws IOException {
        sh("""
                mkdir -p d/$'dir\\xFF'; cd d
                for name in 新建.txt $'caf\\xE9' $'new\\nline' -dash 'a\\b' '%41' ' ' ... $'dir\\xFF/in' $(printf %0255d 0); do
                    echo "$name" > "./$name"; ln -s -- "$name" link$((n += 1))
                done
                ln -s $'dir\\xFF/' slash; ln -s /$'\\xE9'/../x absolute; ln -s ./a//b doubled
                """);
        pack();
        unpack().exits(0);
        assertRestored();
        hufar.run("verify @a.hufar --against @").exits(0);
    }

    @Test
    void linkTargetThatCannotBeSpelledIsNamed() throws IOException {
        sh("mkdir d; ln -s a///b d/link");
        pack();
        unpack().exits(0, "d/link: its target a///b is spelled a//b");
        assertThat(sh("readlink out/d/link")).isEqualTo("a//b");
    }

    @Test
    void namesThatDifferInCaseOrNormalisationAreBothKept() throws IOException {
        sh(
                "mkdir -p d/Sub d/sub; cd d; for name in a A $'\\xC3\\xA9' $'e\\xCC\\x81' Sub/f sub/f; do echo $name > $name; done");
        pack();
        unpack("-T4").exits(0);
        assertRestored();
    }

    @Test
    void diskThatFoldsNamesKeepsTheFirstAndWarnsEvenWhenOverwriting() throws IOException {
        sh("mkdir d; cd d; echo upper > A; echo lower > a; echo apart > $'e\\xCC\\x81'; echo joined > $'\\xC3\\xA9'");
        pack();
        try (FileSystem folding = Jimfs.newFileSystem(Configuration.unix().toBuilder()
                .setNameCanonicalNormalization(PathNormalization.NFD, PathNormalization.CASE_FOLD_ASCII)
                .build())) {
            Report report = Hufar.extract(
                    Input.of(directory.resolve("a.hufar")),
                    folding.getPath("/out"),
                    ExtractOptions.DEFAULT.withExisting(ExtractOptions.Existing.OVERWRITE),
                    Execution.DEFAULT);
            assertThat(report.problems()).extracting(Problem::name).contains(Name.of("d/a"), Name.of("d/é"));
            assertThat(folding.getPath("/out/d/A")).hasContent("upper");
            assertThat(folding.getPath("/out/d/é")).hasContent("apart");
        }
    }

    @Test
    void danglingLinksLinksToDirectoriesAndLoopsAreStoredAsLinks() throws IOException {
        sh(
                "mkdir -p d/sub; cd d; echo x > sub/f; ln -s nowhere dangling; ln -s sub dir; ln -s .. sub/up; ln -s self self");
        pack();
        unpack().exits(0);
        assertRestored();

        hufar.run("create -f @a.hufar -C @ d --follow-links").exits(1, "d/sub/up: skipped", "loop", "d/self: skipped");
        assertThat(names()).containsExactly("d", "d/dangling", "d/dir", "d/dir/f", "d/sub", "d/sub/f");
    }

    @Test
    void hardLinksAreStoredOnceAndRestored() throws IOException {
        sh("mkdir d; head -c 300000 /dev/urandom > d/a; ln d/a d/b; ln d/a d/c");
        pack("--block-size=64K");
        assertThat(read("a.hufar").length).isLessThan(310_000);
        unpack().exits(0);
        assertRestored();
    }

    @ParameterizedTest
    @ValueSource(strings = {"@a.hufar", "-"})
    void laterNamesOfAHardLinkGetTheContentWithoutTheFirst(String archive) throws IOException {
        sh("mkdir d; seq 100000 > d/a; ln d/a d/b; ln d/a d/c");
        pack("--block-size=64K");
        InProcess piped = hufar.reading(read("a.hufar"));
        piped.run("extract " + archive + " -C @out d/b d/c").exits(0);
        assertThat(sh("cmp d/a out/d/b; test out/d/b -ef out/d/c; ls -A out/d")).isEqualTo("b\nc");
        assertThat(piped.run("cat " + archive + " d/c").exits(0).bytes()).isEqualTo(read("d/a"));
    }

    @Test
    void fifosSocketsAndDevicesAreNamedAndNeverOpened() throws IOException {
        sh("mkdir d; mkfifo d/fifo; echo x > d/file");
        try (ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            socket.bind(UnixDomainSocketAddress.of(directory.resolve("d/socket")));
        }
        hufar.run("create @a.hufar -C @ d /dev/zero")
                .exits(1, "d/fifo: skipped", "d/socket: skipped", "dev/zero: skipped");
        assertThat(names()).containsExactly("d", "d/file");
    }

    @Test
    void timesAreExactToTheNanosecond() throws IOException {
        sh("""
                mkdir -p d/old; cd d; ln -s nowhere old/link; touch -h -d @1000000000.123456 old/link
                touch -d @1234567890.123456789 fine; touch -d @-86400 early; touch -d @0 zero
                touch -d @4102444800.000000001 late; touch -d @86400.999999999 old
                """);
        pack();
        unpack().exits(0);
        assertRestored();
        assertThat(sh("stat -c %.9Y out/d/old/link")).isEqualTo("1000000000.123456000");
    }

    @Test
    void fractionBefore1970IsSetAsNearAsPossibleAndNamed() throws IOException {
        sh("mkdir d; touch -d @-1000.25 d/f");
        pack();
        unpack().exits(0, "d/f: its time 1969-12-31T23:43:19.750Z is set as");
        assertThat(sh("stat -c %Y out/d/f")).isEqualTo("-1001");
        hufar.run("verify @a.hufar --against @out").exits(0);
    }

    @Test
    void holesAreRestoredUnlessDeclined() throws IOException {
        sh(
                "mkdir d; cd d; truncate -s 8M hole; truncate -s 8388609 odd; echo a > ends; truncate -s 8M ends; echo z >> ends");
        pack();
        unpack().exits(0);
        assertRestored();
        assertThat(Integer.parseInt(sh("du -sk out | cut -f1"))).isLessThan(500);
        unpack("--no-sparse", "--overwrite").exits(0);
        assertRestored();
        assertThat(Integer.parseInt(sh("du -sk out | cut -f1"))).isGreaterThan(24_000);
    }

    @Test
    void userAttributesAreRestoredOnRequest() throws IOException {
        sh("mkdir d; echo x > d/f");
        assumeTrue(shell.run("setfattr -n user.bytes -v 0x00ff00 d/f").code() == 0, "the disk has attributes");
        sh("setfattr -n user.empty d/f; setfattr -n user.note -v hello d; chmod 444 d/f");
        pack("--xattrs");
        unpack("--xattrs").exits(0);
        assertThat(sh("cd out; getfattr -Rd d")).contains("user.bytes").isEqualTo(sh("getfattr -Rd d"));
        hufar.run("extract @a.hufar -C @plain").exits(0, "--xattrs restores them");
        assertThat(sh("getfattr -Rd plain")).isEmpty();
    }

    @Test
    void dotGivesItsMetadataOnlyToANewDestination() throws IOException {
        sh("mkdir -m 750 d; mkdir -m 700 old; touch d/f; touch -d @1000 d");
        hufar.run("create @a.hufar -C @d .").exits(0);
        assertThat(names()).containsExactly("f");
        unpack().exits(0);
        hufar.run("extract @a.hufar -C @old --overwrite").exits(0);
        assertThat(sh("stat -c '%a %Y' out; stat -c %a old")).isEqualTo("750 1000\n700");
    }

    @Test
    void extractionMergesAndKeepsConflictsUnlessToldOtherwise() throws IOException {
        sh(
                "mkdir d; echo new > d/both; echo new > d/fresh; mkdir -p out/d; chmod 700 out/d; echo old | tee out/d/both out/d/mine; ln out/d/both twin");
        pack();
        String state = "cat out/d/{both,fresh,mine} twin; stat -c %a out/d; ls -A out/d | wc -l";
        unpack().exits(1, "d/both: already exists and is kept");
        assertThat(sh(state)).isEqualTo("old\nnew\nold\nold\n700\n3");
        assertThat(unpack("--skip-existing", "-q").exits(0).err()).isEmpty();
        assertThat(sh(state)).isEqualTo("old\nnew\nold\nold\n700\n3");
        unpack("--overwrite").exits(0);
        assertThat(sh(state)).isEqualTo("new\nnew\nold\nold\n755\n3");
    }

    @Test
    void overwritingNeverRemovesADirectory() throws IOException {
        sh("mkdir -p d out/d/f; echo new > d/f; echo old > out/d/f/inner");
        pack();
        unpack("--overwrite").exits(1, "d/f: skipped: a directory has this name");
        assertThat(sh("cat out/d/f/inner")).isEqualTo("old");
    }

    @Test
    void sampleTreeComesBackThroughAStream() throws IOException {
        sh("cp -a '" + Path.of("../testdata/sample").toAbsolutePath() + "' d");
        InProcess piped = hufar.reading(hufar.run("create - -C @ d").exits(0).bytes());
        piped.run("extract - -C @out").exits(0);
        assertRestored();
        piped.run("verify - --against @").exits(0);
        assertThat(piped.run("list -").exits(0).lines())
                .containsExactlyInAnyOrderElementsOf(sh("find d").lines().toList());
    }
}
