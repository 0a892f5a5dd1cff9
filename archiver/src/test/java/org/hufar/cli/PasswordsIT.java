package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.hufar.crypto.Encrypted;
import org.hufar.model.Compression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Passwords from a real terminal and a real environment, with the runnable jar's own part of Bouncy Castle. */
class PasswordsIT extends InDirectory {
    @BeforeEach
    void makeArchive() throws IOException {
        Files.write(
                directory.resolve("e.hufar"),
                Encrypted.archive(Map.of("a", "secret\n".getBytes(UTF_8)), Compression.DEFAULT));
    }

    /** Runs a line on a terminal, types each answer once it is asked for, and returns what the terminal showed. */
    private String typing(String line, String... answers) throws IOException {
        StringBuilder typist = new StringBuilder();
        for (int asked = 1; asked <= answers.length; asked++) {
            typist.append("until [ $(grep -cE '(assword|again): ' screen) -ge %d ]; do sleep 0.05; done; printf '%s'; "
                    .formatted(asked, answers[asked - 1]));
        }
        Files.writeString(directory.resolve("job"), "trap : INT; " + line + "; echo \"code $?\"; stty -a; : > over\n");
        return sh(
                "script -V > /dev/null; : > screen; export java jar; export -f hufar\n{ " + typist
                        + "until [ -e over ]; do sleep 0.05; done; } | SHELL=/bin/bash script -qfc 'exec bash job' /dev/null > screen; cat screen");
    }

    @Test
    void thePromptShowsNothingAndLeavesStandardInputToTheArchive() throws IOException {
        String screen = typing("cat e.hufar | hufar cat - a", "s\\303\\251same, ouvre-toi\\n");

        assertThat(screen).contains("Password: ", "secret", "code 0", " echo ").doesNotContain("ouvre");
    }

    @Test
    void aNewPasswordMustBeTypedTwiceAlike() throws IOException {
        assertThat(typing("hufar create --encrypt b.hufar e.hufar", "one\\n", "two\\n"))
                .contains("differ", "code 2");
        assertThat(directory.resolve("b.hufar")).doesNotExist();
    }

    @Test
    void ctrlCRestoresTheTerminal() throws IOException {
        assertThat(typing("$java -jar $jar list e.hufar", "\\003"))
                .contains("code 130", " echo ")
                .doesNotContain(" -echo ");
    }

    @Test
    void withoutATerminalItDoesNotWait() throws IOException {
        shell.run("setsid -w $java -jar \"$jar\" list e.hufar").exits(2, "no terminal");
    }

    @Test
    void theVariableMeansTheSameInEveryLocale() throws IOException {
        assertThat(sh("""
            HUFAR_PASSWORD=$'s\\303\\251same, ouvre-toi' hufar cat e.hufar a
            flags=-Dhufar.locale=fr_FR.iso88591 HUFAR_PASSWORD=$'s\\351same, ouvre-toi' hufar cat e.hufar a
            """)).isEqualTo("secret\nsecret");
        shell.run("HUFAR_PASSWORD=$'s\\351same' hufar cat e.hufar a").exits(2, "neither UTF-8");
    }

    @Test
    void aPlainArchiveLoadsNoCipher() throws IOException {
        assertThat(sh("flags=-verbose:class; hufar create -q a.hufar e.hufar; hufar extract -q a.hufar -C out"))
                .contains("org.hufar.format.RecordHeader")
                .doesNotContain("bouncycastle", "javax.crypto");
    }
}
