package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.testing.Outcome;
import org.hufar.testing.Programs;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a copy of the layout, where a stand-in for Maven copies the packaged jar. */
class LauncherIT extends InDirectory {
    private static final String SET_UP = "export PATH=$PWD/bin:$PATH; home=\"$PWD/my 新建 checkout\"\n";

    private static final String INSTALLED =
            "export JAVA_HOME=\"$PWD/other jdk\"; top=$PWD; start() { \"$top/dist/bin/hufar\" \"$@\"; }\n";

    /** Makes the stand-in for Java fail to archive the classes, which saves seconds where they do not matter. */
    private static final String NO_DUMP = "case $* in *DumpLoadedClassList*) exit 1 ;; esac";

    /**
     * Makes a distribution, a tree {@code d}, and a stand-in for Java that claims a version, logs its arguments, runs a
     * line of script and then becomes the real Java.
     */
    private void install(String version, String behaviour) throws IOException {
        launch(shell, """
                mkdir -p dist/{bin,lib} 'other jdk/bin' d; cp "$home/hufar" dist/bin; cp "$jar" dist/lib
                seq 50000 > d/numbers; : > jvm.log; chmod a+w jvm.log
                cd 'other jdk'; echo 'JAVA_VERSION="%s"' > release
                { echo '#!/bin/sh'; echo "echo \\"\\$*\\" >> '$OLDPWD/jvm.log'"; cat; echo "exec '$JAVA_HOME/bin/java' \\"\\$@\\""
                } > bin/java <<'END'
                %s
                END
                chmod +x bin/java
                """.formatted(version, behaviour)).exits(0);
    }

    /** Runs a script in which {@code start} is the launcher of that distribution. */
    private Outcome installed(String script) throws IOException {
        return shell.run(INSTALLED + script);
    }

    /** Returns the arguments of each JVM that one more ordinary run starts. */
    private List<String> starts() throws IOException {
        return installed(": > jvm.log; start --version >/dev/null; cat jvm.log")
                .exits(0)
                .lines();
    }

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
        Programs.require("flock");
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
        Programs.require("iconv");
        String script = """
                mkdir -p dist/{bin,lib}; cp "$home/hufar" dist/bin; cp "$jar" dist/lib
                mv dist a:b; a:b/bin/hufar --version; mv a:b $'caf\\xE9'; caf*/bin/hufar --version
                """;
        assertThat(launch(shell, script).exits(0).lines()).hasSize(2).allMatch(line -> line.startsWith("hufar "));
    }

    @Test
    void javaHomePicksTheJvm() throws IOException {
        launch(shell, "JAVA_HOME=$PWD/none command hufar --version").exits(4, "JAVA_HOME has no bin/java");
        install("17.0.1", "case $* in *list) echo other; exit 7 ;; esac");
        assertThat(installed("start list").exits(7).lines()).containsExactly("other");
    }

    @Test
    void buildGivesWayToTheUsersCollectorAndFitsTheLimits() throws IOException {
        sh("sed -i '2i $JAVA_HOME/bin/java -XX:+UseSerialGC $MAVEN_OPTS -version || exit' bin/mvn");
        Outcome built = launch(shell, "ulimit -v 1048576; _JAVA_OPTIONS=-XX:+UseParallelGC command hufar --version");
        assertThat(built.exits(0, "building").out()).startsWith("hufar ");
    }

    @Test
    void ordinaryRunStartsOneJvmInTheLaunchersOwnProcess() throws IOException {
        install("17.0.1", "echo $$ > pid");
        installed("start --version").exits(0);
        assertThat(starts()).hasSize(1).allMatch(words -> words.contains("-XX:SharedArchiveFile="));
        List<String> pids = installed("dist/bin/hufar --version >/dev/null & wait $!; echo $!; cat pid")
                .exits(0)
                .lines();
        assertThat(pids).containsExactly(pids.get(0), pids.get(0));
    }

    @Test
    void trialLeavesTheInputAndTheExitCodeAlone() throws IOException {
        install("17.0.1", NO_DUMP);
        String script = """
                export HUFAR_OPTS=-Xmx64m
                start create -q - d | start cat - d/numbers | wc -l
                start create -q a.hufar d; echo more >> d/numbers; start verify -q a.hufar --against .
                """;
        assertThat(installed(script).exits(1).lines()).startsWith("50000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ulimit -v 2097152",
                "ulimit -v 614400",
                "ulimit -d 163840",
                "export _JAVA_OPTIONS=-XX:+UseG1GC",
                "export JAVA_TOOL_OPTIONS=-XX:+UseParallelGC",
                "echo -XX:+UseG1GC > flags; export JDK_JAVA_OPTIONS=@flags",
                "export HUFAR_OPTS=-Xmx16m",
                "export JAVA_TOOL_OPTIONS=-Xmx16384k"
            })
    void jvmThatCanStartDoesTheWork(String setting) throws IOException {
        install("17.0.1", NO_DUMP);
        installed(setting + "; start create -q a.hufar d").exits(0);
        unpack().exits(0);
        assertRestored();
    }

    @ParameterizedTest
    @CsvSource({
        "export HUFAR_OPTS=-Xbad, -Xbad; check HUFAR_OPTS",
        "export HUFAR_OPTS=-Xmx1k, heap; check HUFAR_OPTS",
        "export HUFAR_OPTS=word, word; check HUFAR_OPTS",
        "export HUFAR_OPTS=-version, check HUFAR_OPTS",
        "export JAVA_TOOL_OPTIONS=-XX:+Bad, Bad'; check JAVA_TOOL_OPTIONS",
        "export JDK_JAVA_OPTIONS=-Xbad, -Xbad; check JDK_JAVA_OPTIONS",
        "export _JAVA_OPTIONS=-Xbad, -Xbad; check _JAVA_OPTIONS",
        "ulimit -v 204800, ulimit -v 204800",
        "ulimit -d 10240, ulimit -d 10240",
        "truncate -s 9999 dist/lib/hufar.jar, org.hufar.cli.Main"
    })
    void jvmThatCannotStartExitsFourWithOneLineAndLeavesNothing(String setting, String advice) throws IOException {
        install("17.0.1", NO_DUMP);
        Outcome failure = installed("start --version >/dev/null; " + setting + "; cd d; start create a.hufar numbers");
        assertThat(failure.exits(4, "hufar: Java cannot start: ", advice).err()).hasLineCount(1);
        assertThat(failure.out()).isEmpty();
        assertThat(sh("ls -A d")).isEqualTo("numbers");
    }

    @Test
    void userWhoMayStartTooFewThreadsGetsExitFour() throws IOException {
        assumeTrue(Shell.ROOT, "only root can become a user with few processes");
        install("17.0.1", "");
        Outcome failure = shell.asOrdinaryUser().run("ulimit -u 8; exec dist/bin/hufar --version");
        assertThat(failure.exits(4).err()).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.8.0_402 | exit 1",
                "11.0.22 | exit 1",
                "16 | exit 1",
                "unknown | echo 'Unrecognized option: -Xlog:disable' >&2; exit 1",
                "unknown | printf 'Error: LinkageError occurred\\n\\tjava.lang.UnsupportedClassVersionError\\n'; exit 1"
            })
    void oldJavaIsNamedAsTheCause(String version, String behaviour) throws IOException {
        install(version, behaviour);
        assertThat(installed("start --version").exits(4, "Java 17 or later").err())
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"Tier4, true", "UseSerialGC, false"})
    void refusedTuningIsDroppedAndThatIsRemembered(String refused, boolean keepsHeapShare) throws IOException {
        install("17.0.1", "case $* in *%s*) echo Unrecognized VM option >&2; exit 1 ;; esac".formatted(refused));
        assertThat(installed("start create -q -T2 a.hufar d").exits(0).err()).isEmpty();
        assertThat(names()).contains("d/numbers");
        List<String> starts = starts();
        assertThat(starts).hasSize(1);
        assertThat(starts.get(0).contains("MaxRAMPercentage")).isEqualTo(keepsHeapShare);
    }

    @Test
    void readOnlyInstallationStillFindsTheTuningAndNamesAFailure() throws IOException {
        install("17.0.1", "case $* in *Tier4*) exit 1 ;; esac");
        Shell user = shell.asOrdinaryUser();
        sh("chmod -R a-w dist");
        assertThat(user.sh(INSTALLED + "start --version")).startsWith("hufar ");
        user.run(INSTALLED + "HUFAR_OPTS=-Xbad start --version").exits(4, "check HUFAR_OPTS");
        assertThat(sh("ls dist/lib")).isEqualTo("hufar.jar");
    }

    @ParameterizedTest
    @CsvSource({"-T 2, UseSerialGC", "-T16, UseParallelGC", "--threads=16 --threads 4, UseSerialGC"})
    void collectorSuitsTheNumberOfThreads(String threads, String collector) throws IOException {
        install("17.0.1", NO_DUMP);
        assertThat(installed("start create -q a.hufar d " + threads + "; tail -n 1 jvm.log")
                        .exits(0)
                        .out())
                .contains(collector);
    }

    @Test
    void javaNewerThanThoseTriedGetsNoFlagThatItMayHaveDropped() throws IOException {
        install("26", NO_DUMP);
        installed("start --version").exits(0);
        assertThat(starts().get(0)).contains("UseSerialGC").doesNotContain("PretenureSizeThreshold", "Tier4");
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:MaxRAM=512m, 308",
        "-XX:MaxRAM=256g, 29696",
        "-XX:MaxRAM=1g -XX:MaxRAMPercentage=25, 256",
        "-XX:MaxRAM=512m -Xmx100m, 100"
    })
    void heapIsMostOfTheMemoryUnlessTheUserChoosesIt(String flags, long mebibytes) throws IOException {
        install("17.0.1", NO_DUMP);
        Outcome run =
                installed("JAVA_TOOL_OPTIONS='%s' HUFAR_OPTS=-XX:+PrintFlagsFinal start --version".formatted(flags));
        assertThat(run.exits(0).err())
                .containsPattern(" MaxHeapSize += " + (mebibytes << 20) + " ")
                .containsPattern(" UseCompressedOops += true ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(ulimit -v 2097152; start --version)", "start --version; touch -d '-2 hours' dist/lib/*.key"})
    void failedDumpIsTriedAgainWhenItsCauseMayHavePassed(String failingRun) throws IOException {
        install("17.0.1", "[ -e mended ] || " + NO_DUMP);
        installed("touch -d '-1 day' dist/lib/hufar.jar; " + failingRun).exits(0);
        assertThat(sh("ls dist/lib").lines()).containsExactly("classes-17.0.1.jsa.key", "hufar.jar");
        installed("touch mended; start --version").exits(0);
        assertThat(starts()).hasSize(1).allMatch(words -> words.contains("-XX:SharedArchiveFile="));
    }

    @Test
    void damagedClassArchiveIsMadeAgainWhateverTheOptions() throws IOException {
        install("17.0.1", "");
        String script = """
                start --version; classes=dist/lib/classes-17.0.1.jsa; chmod u+w $classes
                yes SCRIBBLE | dd of=$classes bs=4096 seek=1 count=2000 iflag=fullblock conv=notrunc status=none
                _JAVA_OPTIONS=-XX:+UseParallelGC start create -q a.hufar d
                """;
        installed(script).exits(0);
        assertThat(names()).contains("d/numbers");
        assertThat(shell.run("grep -c SCRIBBLE dist/lib/*.jsa").lines()).containsExactly("0");
    }

    @Test
    void temporaryFilesGoToTmpdirAndAreRemoved() throws IOException {
        install("17.0.1", "");
        sh("mkdir 'my tmp'; touch -d @1000 'my tmp'");
        installed("TMPDIR=\"$PWD/my tmp\" start --version").exits(0);
        assertThat(sh("find 'my tmp' -newermt @1000")).isEqualTo("my tmp");
        assertThat(sh("cat jvm.log").lines()).allMatch(words -> words.contains("-XX:-UsePerfData"));

        Outcome copy = installed("mv dist a:b; TMPDIR=$PWD/absent a:b/bin/hufar --version");
        assertThat(copy.exits(4, "could not be copied to", "/absent").err()).hasLineCount(1);
    }
}
