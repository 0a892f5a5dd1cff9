package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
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
            create @d/f @d/sub                       | already exists; use -f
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
        sh("ln -s d/f link; ln -s d dirlink; touch old.hufar d/g");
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
    void archiveNamedLikeAZipIsSaidNotToBeOne() {
        hufar.run("create @a.zip -C @ d").exits(0, "is a hufar archive despite its name");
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
        hufar.run("create @a.hufar -C @ --files-from @list").exits(2, "the list is not UTF-8");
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
}
