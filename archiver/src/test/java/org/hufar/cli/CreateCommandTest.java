package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CreateCommandTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh("mkdir -p d/sub; echo one > d/f; echo two > d/sub/g");
    }

    @Test
    void archiveInsideItsInputLeavesOutItselfAndItsTemporaryFile() {
        for (int run = 0; run < 2; run++) {
            hufar.run("create -f @d/out.hufar -C @d .").exits(0);
            assertThat(hufar.run("list @d/out.hufar").lines()).containsExactly("f", "sub", "sub/g");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            create -f @d/f @d/f                      | the output is also an input
            create -f @link @d/f                     | the output is also an input
            create -f @d/f @link                     | the output is also an input
            create @d/f @d/sub                       | holds something else
            create @old.hufar @d                     | already exists; use -f
            create -f @d/f @d                        | the output is also an input
            create -f @backup.tar.7z @d              | cannot write .tar.7z
            create @a.hufar -C @d f -C sub           | no path follows -C sub
            convert -f @old.hufar @backup.tar.7z     | cannot write .tar.7z
            create @a.hufar @d @absent               | absent: no such file
            create @absent/a.hufar @d                | its directory does not exist
            create @a.hufar                          | nothing to pack
            create @d @out.hufar                     | the archive comes first
            create @d @out.zip                       | the archive comes first
            create -f @d/f @old.hufar                | the archive comes first
            create -f @d @d/sub                      | the output is a directory
            create @a.hufar -C @d/sub g ../g         | would both be stored as g
            create @a.hufar -C @ dirlink dirlink/f   | or use --follow-links
            create @a.hufar -C @ . dirlink/sub/g     | or use --follow-links
            create @a.hufar @d -12                   | -12 is no level
            create @a.hufar @d --level 0             | level
            create @a.hufar @d --block-size 1K       | block size
            create @a.hufar @d --method zstd         | lz, huffman, adaptive or store
            create @a.hufar @d -T many               | a whole number
            create @a.hufar @d --exclude=            | an empty argument
            """)
    void refusalComesBeforeAnythingIsWritten(String line, String message) throws IOException {
        sh("ln -s d/f link; ln -s d dirlink; touch old.hufar d/g; echo old > backup.tar.7z");
        String before = shell.snapshot(".");
        hufar.run(line).exits(2, message);
        assertThat(shell.snapshot(".")).isEqualTo(before);
    }

    @Test
    void overlappingInputsAreStoredOnce() {
        pack("d/f", "./d", "d/", "d//sub/./g");
        assertThat(names()).containsExactly("d", "d/f", "d/sub", "d/sub/g");
    }

    @Test
    void leadingParentsAreDroppedWithANotice() {
        hufar.run("create @a.hufar -C @d/sub ../f").exits(0, "the leading \"../\" is dropped");
        assertThat(names()).containsExactly("f");
    }

    @Test
    void replacedArchiveStaysPrivate() throws IOException {
        sh("touch a.hufar; chmod 600 a.hufar");
        pack("-f");
        assertThat(sh("stat -c %a a.hufar")).isEqualTo("600");
    }

    @Test
    void reproducibleArchivesIgnoreTimesOrderUmaskAndHardLinks() throws IOException {
        sh(
                "ln d/f d/h; chmod +x d/sub/g; umask 077; mkdir -p copy/d/sub; cd copy/d; echo one > h; echo two > sub/g; echo one > f; chmod u+x sub/g; touch -d @5 f");
        InProcess dated = hufar.with("SOURCE_DATE_EPOCH", "1700000000");
        dated.run("create @a.hufar --reproducible -T1 -C @ d/f d/h d/sub").exits(0);
        assertThat(dated.run("create - --reproducible -T4 -C @copy d/sub d/h d/f")
                        .bytes())
                .isEqualTo(read("a.hufar"));
        unpack().exits(0);
        assertThat(sh("cd out/d; stat -c '%a %Y %h' f sub/g")).isEqualTo("644 1700000000 1\n755 1700000000 1");
        hufar.with("SOURCE_DATE_EPOCH", "today")
                .run("create - --reproducible @d")
                .exits(2, "seconds since 1970");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void listsAreReadAsPeopleSaveThem(String charset) throws IOException {
        sh("touch 'd/新 建'");
        for (String mark : List.of("", "\uFEFF")) {
            for (String lines : List.of("d/f\nd/新 建\n", "d/f\r\n\r\n  \r\nd/新 建", "d/f\rd/新 建\r")) {
                InProcess fed = hufar.reading((mark + lines).getBytes(Charset.forName(charset)));
                fed.run("create -f @a.hufar -C @ --files-from -").exits(0);
                assertThat(names()).containsExactly("d/f", "d/新 建");
                fed.run("create -f @a.hufar -C @ d --exclude-from -").exits(0);
                assertThat(names()).containsExactly("d", "d/sub", "d/sub/g");
            }
        }
    }

    @Test
    void blanksAroundAListedNameCountOnlyIfAFileHasThem() throws IOException {
        sh("touch 'd/f '; printf 'd/f \\n  d/sub/g \\t\\n' > list");
        hufar.run("create @a.hufar -C @ --files-from @list").exits(0);
        assertThat(names()).containsExactly("d/f ", "d/sub/g");
    }

    @Test
    void listThatIsEmptyOrInALegacyEncodingIsSaidToBeSo() throws IOException {
        sh("touch d/café empty; echo d/$'caf\\xE9' > list");
        hufar.run("create @a.hufar -C @ --files-from @list").exits(2, "the list is not UTF-8", "save it as UTF-8");
        hufar.run("create @a.hufar -C @ --files-from @empty").exits(2, "the list of paths is empty");
        hufar.run("create @a.hufar -C @ d --exclude-from @list").exits(0, "the list is not UTF-8");
    }

    @Test
    void outputOfFindPrint0NeedsAndWorksWithNull() throws IOException {
        sh("touch d/$'a\\nb' d/$'\\xE9\\r'; find d -print0 > list");
        hufar.run("create @a.hufar -C @ --files-from @list").exits(2, "add --null");
        hufar.run("create @a.hufar -C @ --files-from @list --null").exits(0);
        assertThat(hufar.run("list @a.hufar --null").out()).isEqualTo(sh("sort -z list"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "create @d/f @d/sub/g",
                "convert @a.hufar @d/f",
                "repair @a.hufar -o @d/f",
                "analyze --text a --svg @d/f",
                "bench @d/sub --html @d/f"
            })
    void forceIsNeverAdvisedForAFileThatIsNoEarlierOutput(String line) {
        pack();
        assertThat(hufar.run(line).exits(2, "already exists").err()).doesNotContain("use -f");
    }

    @Test
    void hintForSwappedArgumentsKeepsEveryPath() {
        hufar.run("create @d x y a.hufar").exits(2, "hufar create a.hufar " + directory + "/d x y\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-C @app conf -C @site html",
                "-C @app conf --directory=../site html",
                "-qC @app --files-from @list -C ../site -- html"
            })
    void eachDirectoryAppliesToThePathsAfterIt(String words) throws IOException {
        sh(
                "mkdir -p {app,site}/{conf,html}; for top in app site; do echo $top | tee $top/conf/c > $top/html/h; done; echo conf > list");
        hufar.run("create @a.hufar " + words).exits(0);
        assertThat(hufar.run("cat @a.hufar conf/c html/h").exits(0).lines()).containsExactly("app", "site");
    }

    @Test
    void singleDirectoryAppliesToThePathsBeforeItToo() {
        hufar.run("create @a.hufar f -C @d sub").exits(0);
        assertThat(names()).containsExactly("f", "sub", "sub/g");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@d --exclude @d/sub",
                "-C @ ./d --exclude ./d/sub",
                "-C @d ../d --exclude ../d/sub",
                "-C @d/sub .. --exclude ../sub/",
                "-C @ d/../d/ --exclude d/../d/s*"
            })
    void excludeSpelledAsTheInputWasExcludes(String words) {
        hufar.run("create @a.hufar " + words).exits(0);
        assertThat(names()).anyMatch(name -> name.endsWith("f")).noneMatch(name -> name.contains("sub"));
    }

    @Test
    void excludeThatNamesOnlyAnAncestorOfTheInputLeavesNothingOut() throws IOException {
        sh("mkdir d/sub/d; touch d/sub/d/x");
        hufar.run("create @a.hufar -C @ d/sub --exclude d/").exits(0);
        assertThat(names()).containsExactly("d/sub", "d/sub/g");
        hufar.run("create -f @a.hufar -C @ d/f --exclude d/").exits(0, "a directory above the paths");
        assertThat(names()).containsExactly("d/f");
    }

    @Test
    void excludesApplyWithinTheTreeThatAListStandsFor() throws IOException {
        sh("mkdir top; mv d top; find top -type f > list");
        hufar.run("create @a.hufar -C @ --files-from @list --exclude sub/ --exclude top/")
                .exits(0);
        assertThat(names()).containsExactly("top/d/f");
    }

    @Test
    void patternThatMissesGetsTheSpellingThatWorks() {
        hufar.run("create @a.hufar -C @ d --exclude sub/*")
                .exits(0, "sub/*: this exclude matched nothing", "\"**/sub/*\"");
        hufar.run("list @a.hufar --exclude sub/g").exits(0, "\"**/sub/g\"");
        hufar.run("cat @a.hufar sub/*").exits(1, "\"**/sub/*\"");
        hufar.run("extract @a.hufar -C @out sub/g").exits(1, "\"**/sub/g\"");
        hufar.run("create -f @a.hufar -C @ d --exclude @d/sub").exits(0, "\"./d/sub\"");
        assertThat(hufar.run("create -f @a.hufar -C @ d --exclude **/sub/* --exclude no/where")
                        .exits(0)
                        .err())
                .doesNotContain("matched nothing");
        assertThat(names()).containsExactly("d", "d/f", "d/sub");
    }

    @Test
    void emptyResultsAreSaidAloud() {
        hufar.run("create @b.hufar -C @ d --exclude d").exits(0, "the archive is empty");
        pack();
        unpack("--strip-components=3").exits(0, "nothing is left to extract");
        assertThat(unpack("--strip-components=2").exits(0).err()).doesNotContain("nothing is left");
    }

    @Test
    void listedPathThatHasVanishedIsSkippedButAListOfNothingElseIsRefused() throws IOException {
        sh("find d -type f > list; rm d/f");
        hufar.run("create @a.hufar -C @ --files-from @list").exits(1, "d/f: skipped");
        sh("rm d/sub/g");
        hufar.run("create -f @a.hufar -C @ --files-from @list").exits(2, "none of the listed paths");
        assertThat(names()).containsExactly("d/sub/g");
    }

    @Test
    void withoutRecursionJustTheListIsStored() throws IOException {
        sh("find d ! -name g > list");
        hufar.run("create @a.hufar -C @ --no-recursion --files-from @list d/f").exits(0);
        assertThat(names()).containsExactly("d", "d/f", "d/sub");
    }

    @Test
    void linkToADirectoryGivenAsTheInputGetsANotice() throws IOException {
        sh("ln -s d docs");
        hufar.run("create @a.hufar -C @ docs").exits(0, "docs: only this symbolic link is stored");
        assertThat(hufar.run("create -f @a.hufar -C @ docs/").exits(0).err()).doesNotContain("link");
        assertThat(names()).contains("docs/sub/g");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/proc/version", "/proc/filesystems", "/sys/devices/system/cpu/possible"})
    void fileWhoseStatedSizeIsNotItsLengthIsStoredWhole(String file) throws IOException {
        assumeTrue(Files.isReadable(Path.of(file)), "Linux has " + file);
        hufar.run("create @a.hufar " + file).exits(0);
        assertThat(hufar.run("cat @a.hufar " + file).exits(0).out().stripTrailing())
                .isEqualTo(sh("cat " + file));
        hufar.run("verify @a.hufar --against /").exits(0);
    }
}
