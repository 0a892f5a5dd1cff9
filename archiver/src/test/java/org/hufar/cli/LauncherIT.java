package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.testing.Outcome;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the launcher in a copy of the layout, where a stand-in for Maven copies the packaged jar. */
class LauncherIT extends InDirectory {
    private static final String SET_UP = "export PATH=$PWD/bin:$PATH; home=\"$PWD/my 新建 checkout\"\n";

    private Outcome launch(Shell as, String script) throws IOException {
        return as.run(SET_UP + script);
    }

    @BeforeEach
    void copyLayout() throws IOException {
        sh(SET_UP + "mkdir -p bin \"$home/archiver/src/main\"; cp '"
                + Path.of("../hufar").toAbsolutePath() + "' \"$home\"\n" + """
                touch "$home"/{pom.xml,archiver/pom.xml,archiver/src/main/Source.java}
                cat > bin/mvn <<END
                #!/bin/sh
                echo chatter; echo built >> "$PWD/builds"
                if [ -e "$PWD/broken" ]; then echo '[ERROR] does not compile'; exit 1; fi
                sleep 0.2; cp "$jar" archiver/target/hufar.jar
                END
                chmod +x bin/mvn; ln -s "../${home##*/}/hufar" bin/hop; ln -s "$PWD/bin/hop" bin/hufar
                """);
    }

    @Test
    void racingRunsBuildOnceAndLaterRunsWorkForAnyoneFromAnywhere() throws IOException {
        Outcome race = launch(shell, "bin/hufar --version & \"$home/hufar\" --version; wait $!")
                .exits(0, "building");
        assertThat(race.lines()).hasSize(2).allMatch(line -> line.startsWith("hufar "));
        assertThat(sh("cat builds")).isEqualTo("built");

        Outcome options =
                launch(shell, "cd /; HUFAR_OPTS='-Xmx77m -XX:+UseG1GC -XshowSettings:vm' command hufar --version");
        assertThat(options.exits(0, "77.00M").lines()).hasSize(1);

        Shell user = shell.asOrdinaryUser();
        launch(shell, "chmod -R a-w \"$home\"").exits(0);
        Outcome piped =
                launch(user, "export HOME=/nonexistent; command hufar create -q - builds | command hufar cat - builds");
        assertThat(piped.exits(0).out() + piped.err()).isEqualTo("built\n");

        launch(shell, "touch \"$home/pom.xml\"").exits(0);
        launch(user, "command hufar --version").exits(0, "running the jar as it is");
    }

    @Test
    void staleJarIsRebuiltAndAFailedBuildIsNeverRun() throws IOException {
        launch(
                        shell,
                        "mkdir \"$home/archiver/target\"; cp \"$jar\" \"$home/archiver/target\"; sleep 0.05; rm \"$home\"/archiver/src/main/*; touch broken")
                .exits(0);
        assertThat(launch(shell, "command hufar --version")
                        .exits(4, "does not compile", "the build failed")
                        .out())
                .isEmpty();
        assertThat(launch(shell, "rm broken; command hufar --version")
                        .exits(0, "building")
                        .lines())
                .hasSize(1);
        assertThat(launch(shell, "command hufar --version").exits(0).err()).isEmpty();
        assertThat(sh("wc -l < builds")).isEqualTo("2");
    }

    @Test
    void distributionStartsFromAPathThatNoClassPathCanHold() throws IOException {
        String script = """
                mkdir -p dist/{bin,lib}; cp "$home/hufar" dist/bin; cp "$jar" dist/lib
                mv dist a:b; a:b/bin/hufar --version; mv a:b $'caf\\xE9'; caf*/bin/hufar --version
                """;
        assertThat(launch(shell, script).exits(0).lines()).hasSize(2).allMatch(line -> line.startsWith("hufar "));
    }

    @Test
    void javaHomePicksTheJvm() throws IOException {
        launch(shell, "JAVA_HOME=$PWD/none command hufar --version").exits(4, "JAVA_HOME has no bin/java");
        sh(
                "mkdir -p 'other jdk/bin'; printf '#!/bin/sh\\necho other; exit 7\\n' > 'other jdk/bin/java'; chmod +x other*/bin/java");
        assertThat(launch(shell, "JAVA_HOME=\"$PWD/other jdk\" command hufar --version")
                        .exits(7)
                        .lines())
                .containsExactly("other");
    }
}
