package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.hufar.ArchiveWriter;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipesIT extends InDirectory {
    @Test
    void archivesPassThroughPipesFifosAndProcessSubstitution() throws IOException {
        sh("""
                set -o pipefail
                mkdir d; seq 500000 > d/f; ln d/f d/h; mkfifo fifo
                hufar create - d | tee a.hufar | hufar extract - -C out
                hufar create fifo --files-from <(echo d) & hufar verify fifo --against .; wait $!
                hufar cat <(cat a.hufar) d/h | cmp - d/f
                """);
        assertRestored();
    }

    @Test
    void archiveRedirectedIntoItsInputLeavesItselfOut() throws IOException {
        sh("touch f; hufar create - . > a.hufar");
        assertThat(names()).containsExactly("f");
    }

    @Test
    void readerThatLeavesStopsResultsQuietlyButHidesNoFailure() throws IOException {
        sh("mkdir d; cd d; seq 500000 > f; seq -f %0200g 2000 | xargs touch");
        pack();
        String status = " | head -1 > /dev/null; exit ${PIPESTATUS[0]}";
        assertThat(shell.run("hufar list a.hufar" + status).exits(0).err()).isEmpty();
        assertThat(shell.run("hufar cat a.hufar d/f" + status).exits(0).err()).isEmpty();
        shell.run("hufar create - d --method store" + status).exits(4, "broken pipe");
        shell.run("mkdir empty; hufar verify a.hufar --against empty" + status).exits(1, "2002 differences");
    }

    @Test
    void attributeWhoseNameTheLocaleCannotSpellIsNamedAndNotRenamed() throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(directory.resolve("a.hufar"))) {
            writer.add(Entry.file(Name.of("f")).withAttributes(List.of(new Attribute("user.é", new byte[1]))));
            writer.finish();
        }
        shell.run("LC_ALL=C hufar extract a.hufar --xattrs").exits(1, "needs a UTF-8 locale");
        assertThat(sh("getfattr -d f")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"C, C.UTF-8", "C.UTF-8, C"})
    void oddNamesWorkAsArgumentsInAnyLocaleAndZone(String packing, String unpacking) throws IOException {
        sh("""
                mkdir -p $'home\\xFF'/d; cd $'home\\xFF'/d; names=(新建.txt $'caf\\xE9' $'new\\nline' -dash)
                for name in "${names[@]}"; do echo "$name" > "./$name"; done; ln -s 新建/$'\\xE9' link
                LC_ALL=%s TZ=Asia/Kathmandu hufar create ../$'新\\xE9' -- "${names[@]}" link
                LC_ALL=%s TZ=America/St_Johns hufar extract ../$'新\\xE9' -C ../$'out\\xE9' -- "${names[@]}" link
                cd ../..; mkdir out; mv home*/d d; mv home*/out* out/d
                """.formatted(packing, unpacking));
        assertRestored();
    }
}
