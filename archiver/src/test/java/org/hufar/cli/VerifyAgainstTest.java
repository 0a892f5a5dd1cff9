package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.hufar.testing.Outcome;
import org.hufar.testing.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyAgainstTest extends InDirectory {
    @BeforeEach
    void makeArchive() throws IOException {
        sh(
                "mkdir -p d/sub; cd d; echo one > f; ln f h; seq 100000 > big; touch empty; ln -s f link; find . -exec touch -h -d @1000 {} +");
        pack("--block-size=64K");
    }

    private void change(String script) throws IOException {
        sh("cd d; " + script + "; find . ! -name late -exec touch -h -d @1000 {} +");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rm big                                   | d/big: missing from the disk
            rmdir sub                                | d/sub: missing from the disk
            touch sub/.new                           | d/sub/.new: extra
            mkfifo fifo                              | d/fifo: extra
            sed -i s/^99999$/99990/ big              | d/big: content differs
            echo >> big                              | d/big: content differs
            echo >> empty                            | d/empty: content differs
            rm h; echo ONE > h                       | d/h: content differs
            rm h; echo one more > h                  | d/h: content differs
            rm empty; mkfifo empty                   | d/empty: type differs
            rmdir sub; ln -s . sub                   | d/sub: type differs
            rm link; cp f link                       | d/link: type differs
            ln -sf h link                            | d/link: link target differs: f in the archive, h on the disk
            chmod u+s big                            | d/big: mode differs: 644 in the archive, 4644 on the disk
            """)
    void eachKindOfDifferenceIsNamedOnce(String script, String finding) throws IOException {
        change(script);
        assertThat(hufar.run("verify @a.hufar --against @")
                        .exits(1, "1 difference from the disk")
                        .lines())
                .singleElement()
                .asString()
                .startsWith(finding);
    }

    @Test
    void oneNanosecondIsADifference() throws IOException {
        sh("touch -d @1000.000000001 d/big");
        assertThat(hufar.run("verify @a.hufar --against @").exits(1).out()).startsWith("d/big: time differs");
    }

    @Test
    void copyInPlaceOfAHardLinkIsTheSame() throws IOException {
        change("rm h; cp f h");
        hufar.run("verify @a.hufar --against @").exits(0);
    }

    @Test
    void filesBesideTheArchivedPathsAreOnlyNoted() throws IOException {
        sh("touch other");
        assertThat(hufar.run("verify @a.hufar --against @")
                        .exits(0, "other: it lies beside")
                        .out())
                .contains("OK");
        hufar.run("create @b.hufar -C @ d/sub").exits(0);
        hufar.run("verify @b.hufar --against @").exits(0, "lies beside");
    }

    @Test
    void archiveOfDotMustHoldEverythingButItself() throws IOException {
        hufar.run("create @d/b.hufar -C @d .").exits(0);
        hufar.run("verify @d/b.hufar --against @d").exits(0);
        sh("touch d/new");
        assertThat(hufar.run("verify @d/b.hufar --against @d").exits(1).out()).startsWith("new: extra");
    }

    @Test
    void manyArchivesAreAllReportedAndTheWorstDecidesTheCode() throws IOException {
        sh("head -c 5000 a.hufar > cut.hufar");
        change("rm empty");
        hufar.run("create @b.hufar -C @ d").exits(0);
        String json = hufar.run("verify --json @cut.hufar @absent @a.hufar @b.hufar --against @")
                .exits(3)
                .out();
        List<JsonObject> archives =
                JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("archives").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .toList();
        assertThat(archives)
                .extracting(archive -> archive.get("ok").getAsBoolean())
                .containsExactly(false, false, false, true);
        assertThat(archives)
                .allSatisfy(archive ->
                        assertThat(archive.keySet()).contains("path", "repairable", "damaged_files", "differences"));
        assertThat(archives.get(0).get("damaged_files").toString()).contains("d/big");
        assertThat(archives.get(2).get("differences"))
                .hasToString("[{\"path\":\"d/empty\",\"message\":\"missing from the disk\"}]");
    }

    @Test
    void manifestIsWhatSha256sumPrintsAndAccepts() throws IOException {
        sh("cd d; for name in $'a\\nb' 'a\\b' $'caf\\xE9' 新建 ' x ' '*' $'cr\\r'; do echo \"$name\" > \"$name\"; done");
        pack("-f");
        Outcome manifest = hufar.run("list --sha256 @a.hufar").exits(0);
        assertThat(manifest.out().stripTrailing())
                .isEqualTo(sh("find d -type f -print0 | sort -z | xargs -0 sha256sum"));
        assertThat(hufar.reading(read("a.hufar")).run("list --sha256 -").bytes())
                .isEqualTo(manifest.bytes());

        sh("echo dash > d/-");
        hufar.run("create -f @a.hufar -C @d .").exits(0);
        Files.write(
                directory.resolve("sums"), hufar.run("list --sha256 @a.hufar").bytes());
        assertThat(sh("cd d; sha256sum --strict -c ../sums | grep -ac OK$")).isEqualTo("12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @b.hufar -C @ d --reproducible                 | @
            @b.hufar -C @ d --follow-links                 | @
            @b.hufar -C @ d --exclude big --exclude sub/   | @
            @b.hufar -C @d ../d --exclude ../d/big         | @
            @b.hufar -C @ d d/f --no-recursion             | @
            @b.hufar -C @ alias/                           | @
            @d/sub/b.hufar -C @ d                          | @
            @b.hufar @d                                    | /
            """)
    void treeThatWasJustPackedPasses(String words, String against) throws IOException {
        sh("ln -s d alias; mkdir e; echo e > e/f; ln -s ../e d/elink; ln -s nowhere d/dangling; chmod 600 d/big");
        String archive = words.split(" ", -1)[0];
        hufar.run("create " + words).exits(0);
        hufar.run("verify " + archive + " --against " + against).exits(0);
        sh("echo ONE > d/f");
        hufar.run("verify " + archive + " --against " + against).exits(1);
    }

    @Test
    void reproducibleArchiveStillNoticesTheExecuteBitAndOtherOwnerlessOnesTheirTimes() throws IOException {
        Programs.require("zip");
        pack("-f", "--reproducible");
        sh("chmod +x d/big; touch -d 2020-01-01 d/empty; zip -qryX a.zip d");
        assertThat(hufar.run("verify @a.hufar --against @").exits(1).out())
                .startsWith("d/big: mode differs")
                .doesNotContain("d/empty");
        hufar.run("convert @a.zip @b.hufar").exits(0);
        assertThat(hufar.run("verify @b.hufar --against @").exits(1).out()).contains("d/big: time differs");
    }

    @Test
    void onlyWhatTheExcludesNameMayBeMissingAlsoAfterConverting() throws IOException {
        pack("-f", "--exclude", "*.log");
        hufar.run("convert @a.hufar @b.hufar").exits(0);
        sh("rm a.hufar");
        change("touch sub/new.log");
        hufar.reading(read("b.hufar"))
                .run("verify - --against @")
                .exits(0, "d/sub/new.log: it was left out on purpose");
        change("touch sub/new.txt");
        assertThat(hufar.run("verify @b.hufar --against @").exits(1).out()).startsWith("d/sub/new.txt: extra");
    }

    @Test
    void verdictAndJsonCountWhatWasAndWasNotCompared() throws IOException {
        hufar.run("create -f @a.hufar -C @ d/f d/h d/big d/link").exits(0);
        assertThat(hufar.run("verify @a.hufar --against @").exits(0).out())
                .contains("4 entries match the disk; 2 other files or directories there are not in the archive");
        assertThat(hufar.run("verify @a.hufar --against @ --json").out())
                .contains("\"compared\": 4", "\"not_compared\": 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-n user.a -v 2 d/big", "-x user.a d/big", "-n user.b -v 1 d/sub"})
    void storedAttributesAreCompared(String change) throws IOException {
        Programs.require("setfattr");
        sh("setfattr -n user.a -v 1 d/big");
        hufar.run("create @b.hufar -C @ d --xattrs").exits(0);
        hufar.run("verify @b.hufar --against @").exits(0);
        sh("setfattr " + change);
        assertThat(hufar.run("verify @b.hufar --against @").exits(1).out()).contains("extended attributes differ");
        hufar.run("verify @a.hufar --against @").exits(0);
    }

    @Test
    void pipeIsJudgedAsTheFileIsWhereAHardLinkBecameACopy() throws IOException {
        change("rm h; cp f h");
        hufar.reading(read("a.hufar")).run("verify - --against @").exits(0);
        change("echo ONE > h");
        assertThat(hufar.reading(read("a.hufar"))
                        .run("verify - --against @")
                        .exits(1)
                        .out())
                .startsWith("d/h: content differs");
    }
}
