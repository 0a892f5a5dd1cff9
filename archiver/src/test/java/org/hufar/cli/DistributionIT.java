package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.hufar.testing.Outcome;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Unpacks the tar.gz and uses what is in it. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "-Dquick builds no tar.gz")
class DistributionIT extends InDirectory {
    @BeforeEach
    void unpackDistribution() throws IOException {
        sh("mkdir 'my tools'; tar -xzf \"${jar%.jar}\"-*.tar.gz -C 'my tools' --strip-components=1");
    }

    @Test
    void userWhoCannotWriteTheInstallationPacksChecksAndUnpacks() throws IOException {
        Shell user = shell.asOrdinaryUser();
        sh("chmod -R a-w 'my tools'");
        Outcome job = user.run("""
                mkdir -p d/inner; seq 50000 > d/inner/numbers; ln -s inner/numbers d/link
                ln -s 'my tools/bin/hufar' start
                ./start create -q a.hufar d
                ./start verify -q a.hufar --against .
                ./start extract -q a.hufar -C out
                """);
        assertThat(job.exits(0).err()).isEmpty();
        assertRestored();
    }

    @Test
    void everyCommandHasAManualPageThatFormatsWithoutWarnings() throws IOException {
        for (Commands command : Commands.values()) {
            Outcome page = shell.run(
                    "groff -man -ww -Tascii -P-cbou 'my tools'/share/man/man1/hufar-%s.1".formatted(command.word()));
            assertThat(page.exits(0).err()).isEmpty();
            assertThat(page.out()).contains("hufar " + command.word() + " [OPTIONS]", "-q, --quiet\n");
        }
        assertThat(sh("groff -man -Tascii -P-cbou 'my tools'/share/man/man1/hufar{,-create}.1"))
                .contains("extract, x", "ARCHIVE [PATH...]", "-C, --directory=DIR", "photos --recovery 5%\n");
    }

    @Test
    void completionOffersCommandsAndOptionsAndLeavesFileNamesToTheShell() throws IOException {
        List<String> offers = sh("""
                set +e; . 'my tools/share/bash-completion/completions/hufar'
                compopt() { echo "changes the shell's fallback: $*"; }
                offer() {
                  COMP_WORDS=(hufar "$@") COMP_CWORD=$# COMP_LINE="hufar $*" COMPREPLY=()
                  _complete_hufar; echo "[${COMPREPLY[*]}]"
                }
                offer ver; offer verify --ag; offer verify --against my; offer create my; offer convert --format tar.; offer convert --encoding g
                complete -p hufar
                """).lines().toList();
        assertThat(offers)
                .containsExactly(
                        "[verify]",
                        "[--against]",
                        "[]",
                        "[]",
                        "[tar.gz tar.zst tar.xz]",
                        "[gbk]",
                        "complete -o default -F _complete_hufar hufar");
    }

    @Test
    void everyLibraryInTheJarIsCreditedAndKeepsItsNotice() throws IOException {
        String uncredited = sh("""
                cd 'my tools'
                grep -oP '\\S+(?= +\\S+ +https:)' licenses/THIRD-PARTY.txt | sed 's/.*/^&./' > ../credited
                unzip -Z1 lib/hufar.jar '*.class' | grep -v -f ../credited | cut -d/ -f1,2 | sort -u
                """);
        assertThat(uncredited).isEqualTo("org/hufar");
        for (String notices : List.of(
                "unzip -p lib/hufar.jar META-INF/{NOTICE,LICENSE}.txt",
                "cat licenses/*/META-INF/{NOTICE,LICENSE}.txt")) {
            assertThat(sh("cd 'my tools'; " + notices))
                    .contains("Commons Codec", "Commons Compress", "Commons IO", "Commons Lang", "Apache License");
        }
    }
}
