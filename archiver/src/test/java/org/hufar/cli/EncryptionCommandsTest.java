package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import org.hufar.crypto.Encrypted;
import org.hufar.model.Compression;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncryptionCommandsTest extends InDirectory {
    @BeforeEach
    void makeFiles() throws IOException {
        sh("mkdir d; echo hello > d/a; echo wrong > wrong; : > empty");
        Files.writeString(directory.resolve("pw"), Encrypted.TEXT + "\n");
        Files.write(
                directory.resolve("e.hufar"),
                Encrypted.archive(Map.of("d/a", "secret".getBytes(UTF_8)), Compression.DEFAULT));
    }

    @Test
    void anEncryptedTreeComesBackAndItsOriginalsMayGo() throws IOException {
        String before = shell.snapshot("d");
        hufar.run("create @a.hufar -C @ d --encrypt --password-file @pw --remove-originals")
                .exits(0);

        hufar.run("extract @a.hufar -C @out --password-file @pw").exits(0);

        assertThat(shell.snapshot("out/d")).isEqualTo(before);
        assertThat(directory.resolve("d")).doesNotExist();
        assertThat(hufar.run("info @a.hufar").exits(0).out())
                .contains("Argon2id, 64 MiB, 3 passes, 4 lanes", "hidden")
                .doesNotContain("Content");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "extract @e.hufar -C @out",
                "list @e.hufar",
                "cat @e.hufar d/a",
                "verify @e.hufar --against @",
                "verify @e.hufar --covers @d",
                "snapshots @e.hufar",
                "diff @e.hufar",
                "update @e.hufar -C @ d",
                "prune @e.hufar --keep-last 1",
                "convert @e.hufar @out"
            })
    void aWrongEmptyOrMissingPasswordIsRefusedBeforeAnythingIsWritten(String line) throws IOException {
        String before = shell.snapshot(".");

        assertThat(hufar.run(line + " --password-file @wrong")
                        .exits(2, "wrong password")
                        .out())
                .isEmpty();
        hufar.run(line + " --password-file @empty").exits(2, "the password is empty");
        hufar.run(line).exits(2, "no terminal", "--password-file");
        hufar.with("HUFAR_PASSWORD", "").run(line).exits(2, "HUFAR_PASSWORD is empty");

        assertThat(shell.snapshot(".")).isEqualTo(before);
    }

    @Test
    void aPasswordOpensHoweverItsFileWasSaved() throws IOException {
        for (String text : List.of(Encrypted.TEXT, Normalizer.normalize(Encrypted.TEXT, Normalizer.Form.NFD))) {
            for (String form : List.of("%s", "%s\r\n", "%s\r", "\uFEFF%s\nsecond line\n")) {
                for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                    byte[] saved = form.formatted(text).getBytes(Charset.forName(charset));
                    assertThat(hufar.reading(saved)
                                    .run("cat @e.hufar d/a --password-file -")
                                    .exits(0)
                                    .out())
                            .isEqualTo("secret");
                }
            }
        }
        hufar.reading(new byte[] {'a', 1, 'b'})
                .run("list @e.hufar --password-file -")
                .exits(2, "control characters");
        hufar.reading("\u4f60\u597d\n".getBytes(StandardCharsets.UTF_16LE))
                .run("list @e.hufar --password-file -")
                .exits(2, "use UTF-8");
        hufar.run("list - --password-file -").exits(2, "standard input");
        hufar.run("list @e.hufar --password-file /dev/zero").exits(2, "too long");
    }

    @Test
    void createNeverLeavesInDoubtWhetherItEncrypts() {
        hufar.run("create @a.hufar -C @ d --password-file @pw").exits(2, "add --encrypt");
        hufar.run("create @a.hufar -C @ d --encrypt --reproducible --password-file @pw")
                .exits(2, "cannot be used together");
        hufar.run("create @a.hufar -C @ d --encrypt").exits(2, "no terminal");
        assertThat(directory).isDirectoryNotContaining("glob:**{a.hufar,tmp}");

        hufar.with("HUFAR_PASSWORD", "x").run("create -q @a.hufar -C @ d").exits(0, "not encrypted");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "extract @a.hufar -C @out",
                "list @a.hufar",
                "cat @a.hufar d/a",
                "verify @a.hufar",
                "info @a.hufar",
                "snapshots @a.hufar",
                "convert @a.hufar @b.hufar"
            })
    void aReaderWithAPasswordSaysThatAnArchiveIsNotEncrypted(String line) throws IOException {
        pack();
        byte[] before = read("a.hufar");

        Outcome outcome = hufar.run(line + " --password-file @pw").exits(1);
        assertThat(outcome.out() + outcome.err()).contains("not encrypted");

        hufar.run("update @a.hufar -C @ pw --password-file @pw").exits(2, "not encrypted");
        assertThat(read("a.hufar")).isEqualTo(before);
    }

    @Test
    void aZipBehindOtherBytesDoesNotPassForEncrypted() throws IOException {
        sh("zip -qr z.zip d; cat wrong z.zip > z.hufar");

        hufar.run("cat @z.hufar d/a --password-file @pw").exits(1, "not encrypted");
    }

    @Test
    void thePasswordFileIsNotRemovedWithTheOriginals() throws IOException {
        sh("cp pw d/key");

        hufar.run("create @a.hufar -C @ d --encrypt --password-file @d/key --remove-originals")
                .exits(2, "password file");

        assertThat(directory.resolve("d/key")).exists();
    }

    @Test
    void verifySaysWhatItCouldCheck() throws IOException {
        assertThat(hufar.run("verify @e.hufar").exits(0).out()).contains("only the stored bytes were checked");
        assertThat(hufar.reading(read("e.hufar"))
                        .run("verify - --json")
                        .exits(0)
                        .out())
                .contains("\"locked\": true");
        assertThat(hufar.with("HUFAR_PASSWORD", Encrypted.TEXT)
                        .run("verify @e.hufar")
                        .exits(0)
                        .out())
                .contains("intact and authentic (1 entry");

        sh("printf xx | dd of=e.hufar bs=1 seek=3000 conv=notrunc status=none");
        hufar.run("verify @e.hufar").exits(3, "damaged");
        hufar.run("verify @e.hufar --password-file @pw").exits(3, "damaged");
    }

    @Test
    void convertWritesPlaintextOnlyWhenToldTo() throws IOException {
        hufar.run("convert @e.hufar @b.zip --password-file @pw").exits(2, "--decrypt");
        assertThat(directory.resolve("b.zip")).doesNotExist();
        hufar.run("convert @e.hufar @same.hufar --password-file @pw").exits(0);
        hufar.run("list @same.hufar").exits(2, "encrypted");

        hufar.run("convert @e.hufar @b.tar --password-file @pw --decrypt").exits(0);
        assertThat(sh("tar -xOf b.tar")).isEqualTo("secret");
        hufar.run("convert @b.tar @added.hufar --password-file @pw --encrypt").exits(0);
        hufar.run("convert @added.hufar @changed.hufar --password-file @pw --new-password-file @wrong")
                .exits(0);
        assertThat(hufar.run("cat @changed.hufar d/a --password-file @wrong")
                        .exits(0)
                        .out())
                .isEqualTo("secret");
    }
}
