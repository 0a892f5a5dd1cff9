package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.hufar.testing.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCoversTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh(
                "mkdir -p w/d/{sub,void,.git}; cd w/d; echo one > f; ln f sub/h; seq 50000 > big; echo key > .env; echo ref > .git/HEAD; : > empty; ln -s f link; ln -s w/d ../../alias");
    }

    private void packAll(String... options) {
        hufar.run("create -f @a.hufar --block-size=64K -C @w d", options).exits(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@w/d",
                "@w/d/",
                "@w",
                "-C @w d",
                "-C @w ./d/",
                "-C @w/d .",
                "-C @w/d/sub ..",
                "-C @w/d/sub ../../d",
                "-C @ w/../w/d",
                "-C @ alias/",
                "@alias/",
                "-C @w/d f sub void big .env .git empty link",
                "-C @w d --reproducible",
                "-C @w d --follow-links"
            })
    void spellingAtCreateDoesNotMatter(String inputs) throws IOException {
        hufar.run("create @a.hufar " + inputs).exits(0);
        for (String path : List.of("@w/d", "@w/d/", "@alias/", "@w/d/sub", "@w/d/sub/h", "@w/d/sub/../void")) {
            assertThat(hufar.run("verify @a.hufar --covers " + path).exits(0).out())
                    .contains("it holds all of");
            hufar.reading(read("a.hufar")).run("verify - --covers " + path).exits(0);
        }
        sh("touch w/d/sub/new");
        hufar.run("verify @a.hufar --covers @w/d").exits(1, "do not delete");
    }

    @Test
    void dotFilesThatTheShellLeftOutAreNamed() {
        hufar.run("create @a.hufar -C @w d/big d/empty d/f d/link d/sub d/void").exits(0);
        assertThat(hufar.run("verify @a.hufar --covers @w/d")
                        .exits(1, "do not delete")
                        .lines())
                .map(line -> line.substring(line.indexOf("/w/d/")))
                .containsExactly(
                        "/w/d/.env: not in the archive",
                        "/w/d/.git: not in the archive",
                        "/w/d/.git/HEAD: not in the archive");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cp -p big b; sed s/^49999$/49990/ b > big; touch -r b big; rm b | d/big: differs
            echo >> empty                  | d/empty: differs
            truncate -s 4096 big           | d/big: differs
            rm sub/h; echo ONE > sub/h     | d/sub/h: differs
            ln -sf big link                | d/link: differs
            rm sub/h; ln -s ../f sub/h     | d/sub/h: differs
            rm link; cp f link             | d/link: differs
            cp f sub/f                     | d/sub/f: not in the archive
            mkdir void/new                 | d/void/new: not in the archive
            mkfifo fifo                    | d/fifo: not in the archive
            ln ../../a.hufar sub/copy      | d/sub/copy: this is the archive itself
            """)
    void whateverDeletingWouldLoseIsNamed(String change, String finding) throws IOException {
        packAll();
        sh("cd w/d; " + change);
        assertThat(hufar.run("verify @a.hufar --covers @w/d").exits(1).lines())
                .singleElement()
                .asString()
                .contains(finding);
        hufar.reading(read("a.hufar")).run("verify - --covers @w/d").exits(1);
    }

    @Test
    void archiveUnderThePathNeverCoversIt() throws IOException {
        hufar.run("create @w/d/a.hufar -C @w d").exits(0);
        assertThat(hufar.run("verify @w/d/a.hufar --covers @w/d").exits(1).out())
                .contains("the archive itself");
        hufar.reading(read("w/d/a.hufar")).run("verify - --covers @w/d").exits(1);
        hufar.run("verify @w/d/a.hufar --covers @w/d/sub").exits(0);
    }

    @Test
    void excludedFilesAreNotCoveredThoughTheComparisonPasses() {
        packAll("--exclude", ".env");
        hufar.run("verify @a.hufar --against @w").exits(0);
        hufar.run("verify @a.hufar --against @w --covers @w/d").exits(1);
        hufar.run("verify @a.hufar --covers @w/d/sub --covers @w/d/.env").exits(1);
    }

    @Test
    void filesGoneFromTheDiskAndNewTimesLoseNoContent() throws IOException {
        packAll();
        sh("rm w/d/big; touch -d @5 w/d/f");
        assertThat(hufar.run("verify @a.hufar --covers @w/d")
                        .exits(0, "times or modes")
                        .err()
                        .lines())
                .hasSize(1);
    }

    @Test
    void metadataThatWasNotStoredGetsOneNotice() throws IOException {
        Programs.require("setfattr");
        sh("setfattr -n user.a -v 1 w/d/big w/d/f w/d/void");
        packAll("--reproducible");
        assertThat(hufar.run("verify @a.hufar --covers @w/d")
                        .exits(0, "extended attributes", "times")
                        .err()
                        .lines())
                .hasSize(1);
        packAll("--xattrs");
        assertThat(hufar.run("verify @a.hufar --covers @w/d").exits(0).err()).isEmpty();
    }

    @Test
    void damagedArchiveOrMissingPathIsNeverOk() throws IOException {
        packAll();
        hufar.run("verify @a.hufar --covers @absent").exits(2, "no such file");
        sh("printf xxxx | dd of=a.hufar bs=1 seek=2000 conv=notrunc status=none");
        hufar.run("verify @a.hufar --covers @w/d/void").exits(3);
    }

    @Test
    void otherFormatsCoverToo() throws IOException {
        packAll();
        for (String archive : List.of("@a.zip", "@a.tar.gz")) {
            hufar.run("convert @a.hufar " + archive).exits(0);
            hufar.run("verify --covers @w/d " + archive).exits(0);
            hufar.run("verify --covers @ " + archive).exits(1);
        }
    }
}
