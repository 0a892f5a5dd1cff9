package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people bring along from zip and tar. */
class HabitsTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh("mkdir -p d/sub; echo f > d/f; echo g > d/sub/g");
    }

    @Test
    void aDirectoryByItselfNamesItsArchive() {
        hufar.run("create -C @ d/ --output-dir @").exits(0);

        assertThat(hufar.run("list @d.hufar").lines()).containsExactly("d", "d/f", "d/sub", "d/sub/g");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            create -n @new.hufar -C @ d --exclude g --remove-originals # d d/f d/new d/sub
            create -n -f @a.hufar -C @ a.hufar/../d/f d/f --split 1M   # REFUSED
            create --dry-run @a.hufar -C @ d                           # REFUSED
            update -n @a.hufar -C @ d --remove-originals               # d d/new
            extract -n @a.hufar -C @out --strip-components 1           # f sub sub/g
            extract -n @a.hufar -C @ --skip-existing                   # d d/sub
            prune -n @a.hufar --keep-last 1 --exclude sub              # snapshot 1 d/sub d/sub/g
            """)
    void aDryRunNamesWhatItWouldDoAndChangesNothing(String line, String names) throws IOException {
        pack();
        sh("echo changed > d/f");
        hufar.run("update @a.hufar -C @ d").exits(0);
        sh("echo new > d/new; touch -d @5 d");
        String before = shell.snapshot(".");

        Outcome outcome = hufar.run(line).exits(names.equals("REFUSED") ? 2 : 0);

        assertThat(String.join(" ", outcome.lines())).isEqualTo(names.replace("REFUSED", ""));
        assertThat(shell.snapshot(".")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"a.hufar, @ d, d/f", "a.tar.gz, @d ., a/f", "a.b.zip, @d f, a.b/f", "a, @d f sub, a.d/f"})
    void looseEntriesGetAFolder(String archive, String paths, String expected) throws IOException {
        hufar.run("create @" + archive + " -C " + paths).exits(0);

        assertThat(hufar.run("extract @" + archive + " -n --folder -C @out")
                        .exits(0)
                        .lines())
                .contains(expected);
        hufar.run("extract @" + archive + " --folder -C @out").exits(0);

        assertThat(sh("cd out; find * -name f")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "sub", "sub/deep"})
    void gitignoreAgreesWithGit(String inside) throws IOException {
        sh("""
                cd d; git init -q .; mkdir -p sub/deep/build build/keep logs doc/a/b 'sp ace' only
                printf '%s\\n' '*.log' '!keep.log' '/top' 'build/' '!build/keep' 'doc/**' '!doc/**/' '!doc/**/*.md' '#note' '\\#hash' \\
                    '\\!bang' 'blank  ' 'kept\\ ' 'x[[:digit:]]' '[a]' 'logs' './f' 'sub/**/far' > .gitignore
                printf '\\357\\273\\277!*.log\\r\\nown\\r\\n/g\\r\\n' > sub/.gitignore; printf '*\\n!wanted\\n' > only/.gitignore
                for dir in . sub sub/deep sub/deep/build build/keep doc doc/a/b 'sp ace' only; do
                  (cd "$dir"; touch a.log keep.log top '#note' '#hash' '!bang' blank 'kept ' x1 xx '[a]' a own g far r.md wanted)
                done
                """);
        List<String> expected = sh("cd d/" + inside + "; git ls-files -o --exclude-per-directory=.gitignore")
                .lines()
                .toList();

        hufar.run("create @a.hufar --gitignore --exclude .git -C @d/" + inside + " .")
                .exits(0);

        assertThat(names())
                .filteredOn(name -> !Files.isDirectory(directory.resolve("d/" + inside + "/" + name)))
                .containsExactlyInAnyOrderElementsOf(expected);
        hufar.run("verify @a.hufar --against @d/" + inside).exits(0);
    }

    @Test
    void theRulesOfAnOuterRepositoryDoNotLeaveOutAnInnerOneThatIsNamed() throws IOException {
        sh("mkdir .git d/.git; echo d > .gitignore");

        pack("--gitignore");

        assertThat(names()).contains("d/f");
    }

    @Test
    void aRepositorysStoreIsWholeOrLeftOut() throws IOException {
        sh("mkdir -p d/.git/logs d/sub/.svn; touch d/.git/logs/HEAD; printf 'logs\\n.*\\n' > d/.gitignore");

        pack("--gitignore");
        assertThat(names()).contains("d/.git/logs/HEAD");
        pack("-f", "--exclude-vcs");
        assertThat(names()).containsExactly("d", "d/f", "d/sub", "d/sub/g");
    }

    @Test
    void anotherFileSystemIsStoredAsAnEmptyDirectory() throws IOException {
        sh("ln -s /proc/sys/kernel d/other");

        hufar.run("create @a.hufar -C @ d --follow-links --one-file-system")
                .exits(0, "d/other: it is another file system");

        assertThat(names()).containsExactly("d", "d/f", "d/other", "d/sub", "d/sub/g");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            extract -f @a.hufar           # --overwrite replaces
            list -f @a.hufar              # simply the first argument
            create -r @b.hufar @d         # directories always bring their contents
            create @b.hufar @d -x f       # --exclude GLOB
            create -p @b.hufar @d         # --encrypt
            create @b.hufar @d --include f # name the paths to pack
            extract @a.hufar --include f  # after the archive
            extract @a.hufar -d @out      # -C DIR
            extract @a.hufar --exlude f   # did you mean "--exclude"?
            list @a.hufar -y              # hufar help list
            create -0 @b.hufar @d         # --method store
            xf a.tar -C out               # did you mean "hufar extract a.tar -C out"?
            -czf a.tgz d                  # did you mean "hufar create a.tgz d"?
            tvf a.tar                     # did you mean "hufar list -l a.tar"?
            """)
    void anOptionOfAnotherProgramGetsTheRightHint(String line, String hint) {
        hufar.run(line).exits(2, hint);
    }

    @Test
    void aDestinationOrMoreArchivesInPlaceOfNamesGetTheRightCommand() throws IOException {
        pack();
        sh("cp a.hufar b.hufar");

        hufar.run("x @a.hufar out/ -C @").exits(1, "a.hufar -C out/\"?");
        hufar.run("extract @a.hufar @b.hufar -C @").exits(1, "did you mean \"hufar extract --each ");
    }
}
