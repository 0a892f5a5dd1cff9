package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
