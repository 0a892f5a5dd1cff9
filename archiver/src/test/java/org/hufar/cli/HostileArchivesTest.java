package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import org.hufar.ArchiveWriter;
import org.hufar.entry.Content;
import org.hufar.entry.OperationContext;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostileArchivesTest extends InDirectory {
    private String outside;

    @BeforeEach
    void makeVictim() throws IOException {
        sh("mkdir out outside; echo secret > outside/victim");
        outside = shell.snapshot("outside") + sh("stat -c '%a %y' outside");
    }

    /** Writes a.hufar from entries such as {@code file}, {@code dir/}, {@code link->target} and {@code link=>file}. */
    private void craft(String... entries) throws IOException {
        try (OutputStream out = Files.newOutputStream(directory.resolve("a.hufar"));
                BlockPlanner planner = BlockPlanner.open(
                        out, false, Compression.DEFAULT, null, new OperationContext(Execution.DEFAULT), entry -> {})) {
            for (int index = 0; index < entries.length; index++) {
                Content content = planner.begin(
                        entry(entries[index].replace("@", directory + "/")).withMode(0777));
                if (content != null) {
                    content.write(0, new byte[] {(byte) ('0' + index)}, 0, 1);
                    content.complete(1, false);
                }
            }
            planner.finish();
        }
    }

    private static Entry entry(String text) {
        String[] sides = text.split("[-=]>", -1);
        if (sides.length == 2) {
            return text.contains("->")
                    ? Entry.symlink(Name.of(sides[0]), Name.of(sides[1]))
                    : Entry.hardLink(Name.of(sides[0]), Name.of(sides[1]));
        }
        return text.endsWith("/")
                ? Entry.directory(Name.of(text.substring(0, text.length() - 1)))
                : Entry.file(Name.of(text));
    }

    private void assertNothingEscaped() throws IOException {
        assertThat(shell.snapshot("outside") + sh("stat -c '%a %y' outside")).isEqualTo(outside);
        assertThat(sh("ls -A; find out -name '.hufar-*'")).isEqualTo("a.hufar\nout\noutside");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ../outside/victim                                  | 3
            a/../../outside/new                                | 3
            ../outside/                                        | 3
            @outside/victim                                    | 1
            .                                                  | 3
            .->../outside victim                               | 3
            l->../outside l/victim                             | 3
            l->@outside l/ l/new                               | 3
            l->../outside ./l//sub/new                         | 3
            l/ l->../outside l/victim                          | 3
            l/f l->../outside                                  | 3
            h=>../outside/victim                               | 3
            h=>@outside/victim                                 | 3
            l->../outside h=>l/victim                          | 3
            h=>h                                               | 3
            l->../outside h=>l h/victim                        | 3
            f f/                                               | 3
            f/ f                                               | 3
            f f/g                                              | 3
            """)
    void nothingOutsideTheDestinationChanges(String entries, int code) throws IOException {
        craft(entries.split(" "));
        unpack("-T4").exits(code);
        unpack("-T4", "--overwrite");
        assertThat(hufar.reading(read("a.hufar"))
                        .run("extract - -C @out --overwrite")
                        .code())
                .isIn(1, 3);
        assertNothingEscaped();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dir/victim",
                "dir/ dir/victim",
                "dir/sub/new",
                "file",
                "file/",
                "hard",
                "h=>file",
                "h=>dir/victim",
                "file->x",
                "l->../outside/victim l h=>l",
                "f h=>f f->../outside/victim g=>f"
            })
    void linksAlreadyInTheDestinationAreNeverWrittenThrough(String entries) throws IOException {
        sh("cd out; ln -s ../outside dir; ln -s ../outside/victim file; ln ../outside/victim hard");
        craft(entries.split(" "));
        assertThat(unpack().code()).isIn(1, 3);
        assertThat(unpack("--overwrite").code()).isIn(0, 1, 3);
        sh("rm out/hard");
        assertNothingEscaped();
    }

    @Test
    void ofDuplicateNamesTheFirstIsKeptOrWithOverwriteTheLast() throws IOException {
        craft("f", "./f", "f");
        unpack("-T4").exits(1, "f: the archive has this name twice");
        assertThat(sh("cat out/f")).isEqualTo("0");
        unpack("-T4", "--overwrite").exits(0);
        assertThat(sh("cat out/f")).isEqualTo("2");
    }

    @Test
    void hardLinkToNothingFailsFromAFileAndAPipeAndIsNotConverted() throws IOException {
        craft("f", "h=>gone", "g=>f");
        hufar.run("verify @a.hufar").exits(3, "a hard link's file is not in the archive");
        hufar.reading(read("a.hufar")).run("verify -").exits(3, "a hard link's file is not in the archive");
        hufar.run("convert @a.hufar @b.hufar").exits(1, "h: it is a hard link to gone");
        assertThat(hufar.run("list @b.hufar").lines()).containsExactly("f", "g");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dir/victim",
                "dir/ dir/new",
                "in/ in/f up->../outside h=>in/f",
                "in/f real/f",
                "in/dir/victim",
                "real/up->../../outside in/up/victim"
            })
    void keptDirectoryLinksNeverLeadOutside(String entries) throws IOException {
        sh("cd out; mkdir real; ln -s ../outside dir; ln -s real up; ln -s up in; ln -s ../../outside real/dir");
        craft(entries.split(" "));
        assertThat(unpack("--keep-directory-symlink", "--overwrite").code()).isIn(0, 1, 3);
        assertNothingEscaped();
    }

    @Test
    void verifyFlagsNamesThatLeadOutside() throws IOException {
        craft("../outside/victim");
        assertThat(hufar.run("verify @a.hufar --against @out").exits(3).out()).contains("leads outside");
    }

    @Test
    void nameTooDeepForAnyDiskCostsOnlyItself() throws IOException {
        craft("a/".repeat(32_000) + "f", "good");
        unpack().exits(4, "its path is too deep");
        assertThat(sh("ls -A out")).isEqualTo("good");
        hufar.run("verify @a.hufar --against @out").exits(1);
    }

    @Test
    void controlCharactersAreEscapedOnATerminalAndInMessages() throws IOException {
        craft("../\033]0;title\007", "l->\033[2J\u202E");
        InProcess terminal = hufar.atTerminal().with("NO_COLOR", "1");
        for (String line : List.of("list", "list -l", "list --sha256", "verify -v", "extract -v -C @out")) {
            Outcome outcome = terminal.run(line + " @a.hufar");
            assertThat(outcome.out() + outcome.err())
                    .contains("\\x1B]0;title\\x07")
                    .doesNotContain("\033]", "\033[2J", "\007", "\u202E");
        }
        assertThat(names()).contains("../\033]0;title\007");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@a.hufar", "-"})
    void maxSizeStopsASmallArchiveThatUnpacksToSomethingHuge(String archive) throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(directory.resolve("a.hufar"))) {
            writer.add(Entry.file(Name.of("zeros")), new ByteArrayInputStream(new byte[16 << 20]));
            writer.finish();
        }
        InProcess piped = hufar.reading(read("a.hufar"));
        piped.run("extract -C @out --max-size 16777215 " + archive).exits(2, "zeros: stopped", "--max-size");
        assertThat(sh("ls -A out")).isEmpty();
        piped.run("extract -C @out --max-size 16M " + archive).exits(0);
    }
}
