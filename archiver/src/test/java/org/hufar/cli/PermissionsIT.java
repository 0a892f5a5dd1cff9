package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.hufar.testing.Programs;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.Test;

class PermissionsIT extends InDirectory {
    private static final String TREE = """
            mkdir -p d/{closed/deep,sticky,shared}
            for name in closed/deep/f closed/g setuid setgid open readonly; do echo $name > d/$name; done
            ln d/readonly d/twin; ln -s open d/link
            """;
    private static final String MODES = """
            chmod 555 d/closed/deep d/closed; chmod 1777 d/sticky; chmod 2775 d/shared
            chmod 4755 d/setuid; chmod 2755 d/setgid; chmod 666 d/open; chmod 400 d/readonly
            """;

    @Test
    void ordinaryUserGetsWhatTarGivesWithSamePermissions() throws IOException {
        Shell user = shell.asOrdinaryUser();
        user.sh(TREE + MODES + """
                hufar create a.hufar d; tar -cf a.tar --format=posix d; mkdir tar
                umask 077
                tar -xpf a.tar -C tar; hufar extract a.hufar -p -C out
                """);
        assertThat(shell.snapshot("out")).isEqualTo(shell.snapshot("tar"));
        assertRestored();

        user.run("chmod 600 out/d/sticky; chmod g-s out/d/shared; hufar extract a.hufar -C out --overwrite")
                .exits(0, "setuid and setgid");
        assertThat(sh("cd out/d; stat -c %a setuid setgid shared sticky open closed"))
                .isEqualTo("755\n755\n775\n1777\n666\n555");
        assertThat(user.sh("mkdir plain; tar -xf a.tar -C plain; find plain -perm /6000"))
                .isEmpty();
    }

    @Test
    void umaskAppliesToZipsAndTarsUnlessPermissionsAreAskedFor() throws IOException {
        String modes = shell.asOrdinaryUser().sh("""
                echo a > f; chmod 666 f; tar cf a.tar f; zip -q a.zip f
                umask 027
                hufar extract a.tar -C tar; hufar extract a.zip -C zip; hufar extract a.tar -p -C kept
                stat -c %a tar/f zip/f kept/f
                """);
        assertThat(modes).isEqualTo("640\n640\n666");
    }

    @Test
    void ownersComeBackAsWithTarForRootAndAreLeftAloneForOthers() throws IOException {
        assumeTrue(Shell.ROOT, "only root can give files away");
        sh(TREE + "chown -h 1:2 d/setuid d/link d/closed; chown 4000000000:54321 d/setgid\n" + MODES
                + "tar -cf a.tar --format=posix d");
        pack();
        for (String option : List.of("--overwrite", "--numeric-owner", "--no-same-owner")) {
            sh("rm -rf out tar; mkdir tar; tar -xf a.tar -C tar " + option);
            unpack(option, "-p").exits(0);
            assertThat(shell.snapshot("out")).isEqualTo(shell.snapshot("tar"));
        }
        assertThat(shell.asOrdinaryUser().sh("hufar extract a.hufar -C mine; find mine ! -uid 65534 -o -perm /6000"))
                .isEmpty();
    }

    @Test
    void ownersNameCountsBeforeItsNumberAsWithTar() throws IOException {
        assumeTrue(Shell.ROOT, "only root can give files away");
        sh("touch f; tar -cf a.tar --owner=daemon:4321 --group=no-such-group:4322 f");
        hufar.run("convert @a.tar @a.hufar").exits(0);
        for (String option : List.of("--overwrite", "--numeric-owner")) {
            sh("rm -rf out tar; mkdir tar; tar -xf a.tar -C tar " + option);
            unpack(option).exits(0);
            assertThat(shell.snapshot("out")).isEqualTo(shell.snapshot("tar"));
        }
    }

    @Test
    void whatCannotBeReadIsNamedAndTheRestIsKept() throws IOException {
        Shell user = shell.asOrdinaryUser();
        user.sh(
                "mkdir -p d/dir; echo x | tee d/dir/f d/small d/good; seq 100000 > d/large; ln d/small d/twin; chmod 0 d/dir d/small d/large");
        user.run("hufar create a.hufar d --block-size 64K")
                .exits(
                        1,
                        "d/dir: its contents are skipped",
                        "d/small: skipped: permission denied",
                        "d/large: skipped",
                        "d/twin: skipped");
        assertThat(names()).containsExactly("d", "d/dir", "d/good");
        assertThat(user.run("hufar verify a.hufar --against .").exits(1).out())
                .contains("d/dir: cannot be searched", "d/small: extra");
        user.run("mkdir -m 555 out; hufar extract a.hufar -C out").exits(4, "permission denied");
    }

    @Test
    void setuidComesOnlyWithItsOwnerOrOnRequest() throws IOException {
        assumeTrue(Shell.ROOT, "only root can give files away");
        Programs.require("zip");
        sh("mkdir d; echo x > d/f; chown 1:2 d/f; chmod 6755 d/f; zip -qrX a.zip d");
        pack();
        assertThat(sh("""
                n=0
                for words in a.zip 'a.zip -p' a.hufar 'a.hufar --no-same-owner'; do
                  hufar extract -q $words -C out$((++n)); stat -c '%a %u' out$n/d/f
                done""")).isEqualTo("755 0\n6755 0\n6755 1\n755 0");
    }

    @Test
    void rootIsKnownByItsIdAndNotByItsName() throws IOException {
        assumeTrue(Shell.ROOT, "only root can give files away");
        sh("mkdir d; echo x > d/f; chown 1:2 d/f");
        pack();
        assertThat(sh("flags=-Duser.name=toor hufar extract a.hufar -C out; stat -c %u out/d/f"))
                .isEqualTo("1");
        assertThat(shell.asOrdinaryUser()
                        .sh("flags=-Duser.name=root hufar extract a.hufar -C mine; stat -c %u mine/d/f"))
                .isEqualTo("65534");
    }

    @Test
    void inheritedAndExistingBitsOfDirectoriesStayAsWithTar() throws IOException {
        Programs.require("tar");
        shell.asOrdinaryUser().sh("""
                mkdir -p d/{new/deep,old} {out,tar}/d/old; touch d/new/f; tar -cf a.tar --format=posix d; hufar create a.hufar d
                chmod g+s {out,tar}/d; chmod +t {out,tar}/d/old
                tar -xf a.tar -C tar; hufar extract a.hufar -C out --overwrite
                """);
        assertThat(shell.snapshot("out")).isEqualTo(shell.snapshot("tar")).contains("deep/ 2755");
    }

    @Test
    void whatAnUpdateCannotReadKeepsItsLastVersion() throws IOException {
        Shell user = shell.asOrdinaryUser();
        user.sh(
                "mkdir -p d/closed; for name in a b closed/c; do echo old > d/$name; done; ln d/a d/z; hufar create a.hufar d");

        user.run("for name in a b closed/c; do echo new > d/$name; done; chmod 0 d/a d/closed; hufar update a.hufar d")
                .exits(
                        1,
                        "d/a: skipped: permission denied; its last version stays",
                        "d/closed: its contents are skipped");

        assertThat(user.sh("chmod 700 d/closed; hufar verify -q a.hufar; hufar cat a.hufar d/a d/b d/closed/c d/z"))
                .isEqualTo("old\nnew\nold\nold");
    }
}
