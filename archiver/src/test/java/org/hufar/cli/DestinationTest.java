package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.Hufar;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What extraction does to that which the destination already holds. */
class DestinationTest extends InDirectory {
    @Test
    void linkToADirectoryIsReplacedAloudOrFollowedOnRequest() throws IOException {
        sh("mkdir -p d/sub out/usr/lib; echo new > d/sub/f; ln d/sub/f d/h; chmod 700 d; ln -s usr/lib out/d");
        pack();
        unpack().exits(1, "--keep-directory-symlink");
        unpack("--keep-directory-symlink", "--overwrite").exits(0);
        assertThat(sh("readlink out/d; cd out/usr/lib; stat -c %a .; stat -c %h h; cat sub/f"))
                .isEqualTo("usr/lib\n755\n2\nnew");
        unpack("--overwrite").exits(0, "d: it replaces a symbolic link to the directory usr/lib");
        assertRestored();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "a b", "b c", "a c"})
    void skippingWhatExistsKeepsHardLinksAsLinks(String missing) throws IOException {
        sh("mkdir d; echo one > d/a; ln d/a d/b; ln d/a d/c");
        pack();
        unpack().exits(0);
        for (String archive : List.of("@a.hufar", "-")) {
            sh("cd out/d; rm " + missing);
            hufar.reading(read("a.hufar"))
                    .run("extract -C @out --skip-existing " + archive)
                    .exits(0);
            assertThat(sh("cd out/d; stat -c %h *; ls -A")).isEqualTo("3\n3\n3\na\nb\nc");
        }
    }

    @Test
    void hardLinkNeverTakesOnTheOtherContentOfAKeptFile() throws IOException {
        sh("mkdir -p d out/d; echo one > d/a; ln d/a d/b; ln d/a d/c; echo own > out/d/a");
        pack();
        unpack("--skip-existing").exits(0, "has other content");
        assertThat(sh("cd out/d; cat a b c; stat -c %h b")).isEqualTo("own\none\none\n2");
    }

    @Test
    void sizeLimitRefusesBeforeAnythingIsWrittenAndCountsOnlyWhatWouldBe() throws IOException {
        sh("mkdir d; echo one > d/a; echo two > d/b");
        pack();
        unpack("--max-size=7").exits(2, "--max-size");
        assertThat(sh("ls")).isEqualTo("a.hufar\nd");
        unpack("d/a").exits(0);
        unpack("--max-size=4", "--skip-existing").exits(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"d/a", "d/a d/b", "d/void"})
    void indexOfAnOlderArchiveUnderneathIsNotListed(String smaller) throws IOException {
        sh("mkdir -p d/void; for name in a b c e; do head -c 200000 /dev/urandom > d/$name; done");
        hufar.run("create @a.hufar --block-size=64K -C @ d/a d/b d/c d/e").exits(0);
        hufar.run("create @b.hufar --block-size=64K -C @ " + smaller).exits(0);
        sh("dd if=b.hufar of=a.hufar conv=notrunc status=none");
        assertThat(hufar.run("list @a.hufar").exits(3, "written over").out()).isEmpty();
        hufar.run("info @a.hufar").exits(3);
        assertThat(hufar.run("list --salvage @a.hufar").exits(3).lines()).containsExactly(smaller.split(" "));
    }

    @Test
    void tarWhoseHardLinkHasLostItsFileConvertsToAnArchiveThatVerifies() throws IOException {
        Programs.require("tar");
        sh("echo one > f; ln f h; echo two > g; tar -cf a.tar f h g; tar --delete -f a.tar f");
        hufar.run("verify @a.tar").exits(1);
        hufar.reading(read("a.tar")).run("verify -").exits(1);
        for (String archive : List.of("@a.hufar", "@b.tar", "@a.zip")) {
            hufar.run("convert @a.tar " + archive).exits(1, "h: it is a hard link to f");
            hufar.run("verify " + archive).exits(0);
        }
    }

    @Test
    void pathThatJustFitsComesBackThoughItsTemporaryNameWouldNot() throws IOException {
        int room = 4095 - (directory + "/out/./d/").length();
        String deep = ("x".repeat(99) + "/").repeat(room / 100 - 1) + "y".repeat(room % 100 + 50);
        sh("mkdir -p d/%s/void; echo deep > d/%s/%s".formatted(deep, deep, "f".repeat(49)));
        pack();
        unpack().exits(0);
        assertRestored();
    }

    @Test
    void fileIsNeverSeenUnderItsNameBeforeItIsComplete() throws IOException {
        sh("mkdir -p d/sub; seq 300000 > d/sub/big; echo small > d/a");
        pack("--block-size=64K");
        Path big = directory.resolve("out/d/sub/big");
        AtomicInteger looks = new AtomicInteger();
        Listener watcher = new Listener() {
            @Override
            public void onProgress(long done, long total) {
                looks.incrementAndGet();
                assertThat(big).doesNotExist();
            }
        };
        Execution stopping =
                Execution.DEFAULT.withThreads(2).withListener(watcher).withCancellation(() -> looks.get() > 10);
        assertThatThrownBy(() -> Hufar.extract(
                        Input.of(directory.resolve("a.hufar")),
                        directory.resolve("out"),
                        ExtractOptions.DEFAULT,
                        stopping))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(sh("find out -type f -o -name '.hufar*'")).isEqualTo("out/d/a");
    }
}
