package org.hufar.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.hufar.entry.OperationContext;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RaceTest {
    @TempDir
    Path home;

    private Path input;
    private Path scratch;
    private final List<String> turns = new ArrayList<>();
    private final AtomicBoolean cancelled = new AtomicBoolean();

    @BeforeEach
    void makeTree() throws IOException {
        input = Files.createDirectories(home.resolve("deep/input"));
        scratch = Files.createDirectory(home.resolve("scratch"));
        Files.writeString(input.resolve("text"), "abracadabra ".repeat(1000));
        Files.createSymbolicLink(input.resolve("link"), Path.of("text"));
    }

    @Test
    void everyRivalGivesBackOddNamesAndLinks() throws IOException {
        org.hufar.testing.Programs.require("zip", "unzip", "tar", "xz");
        Files.createLink(input.resolve("hard"), input.resolve("text"));
        Files.createDirectory(input.resolve("empty"));
        Files.setLastModifiedTime(Files.createFile(input.resolve("back\\slash")), FileTime.fromMillis(0));
        Files.write(TreeAccess.path(input, Name.of(new byte[] {'-', '\n', (byte) 0xE9})), new byte[3]);
        List<Tool> tools = new ArrayList<>(Lineup.usual(2, false));
        tools.addAll(Lineup.textbook(1));
        tools.addAll(Programs.installed(List.of(), 2, System.getenv("PATH"), unused -> {}).stream()
                .filter(tool -> Set.of("Info-ZIP", "tar | xz").contains(tool.name()))
                .toList());

        Standings standings = new Race(tools, 1, scratch)
                .run(List.of(Path.of(".")), input, Execution.DEFAULT, new Race.Commentary() {});

        assertThat(standings.results())
                .hasSize(21)
                .allSatisfy(result ->
                        assertThat(result.failure()).as(result.tool().name()).isNull());
        assertThat(standings.entries()).isEqualTo(6);
        assertThat(standings.inputBytes()).isEqualTo(12_003);
        assertThat(scratch).isEmptyDirectory();
    }

    static Stream<Object[]> faults() {
        return Stream.of(
                fault(
                        "text has other content",
                        tree -> Files.writeString(tree.resolve("text"), "abracadabra!".repeat(1000))),
                fault(
                        "text has another time",
                        tree -> Files.setLastModifiedTime(tree.resolve("text"), FileTime.fromMillis(0))),
                fault(
                        "text has another mode",
                        tree -> Files.setPosixFilePermissions(
                                tree.resolve("text"), PosixFilePermissions.fromString("rwx------"))),
                fault("link is missing", tree -> Files.delete(tree.resolve("link"))),
                fault("more is not among the originals", tree -> Files.createFile(tree.resolve("more"))),
                fault(
                        "link points elsewhere",
                        tree -> Files.createSymbolicLink(vacated(tree.resolve("link")), Path.of("other"))),
                fault("link has another type", tree -> Files.createFile(vacated(tree.resolve("link")))));
    }

    private static Object[] fault(String complaint, IOConsumer<Path> harm) {
        return new Object[] {complaint, harm};
    }

    private static Path vacated(Path path) throws IOException {
        Files.delete(path);
        return path;
    }

    @ParameterizedTest
    @MethodSource("faults")
    void rivalThatChangesAnythingIsUnverified(String complaint, IOConsumer<Path> harm) throws IOException {
        Result result = race(1, tampering("bad", harm)).results().get(0);

        assertThat(result.verified()).isFalse();
        assertThat(result.failure()).isEqualTo("deep/input/" + complaint);
    }

    @Test
    void faultInTheLastRunAloneCountsAndSparesTheOthers() throws IOException {
        Tool late = tampering("late", tree -> {
            if (turns.contains("Run 2 of 2 late")) {
                Files.delete(tree.resolve("text"));
            }
        });

        assertThat(race(2, late, tampering("good", tree -> {})).results())
                .extracting(Result::verified)
                .containsExactly(false, true);
        assertThat(turns)
                .containsExactly(
                        "Warming up late",
                        "Warming up good",
                        "Run 1 of 2 late",
                        "Run 1 of 2 good",
                        "Run 2 of 2 good",
                        "Run 2 of 2 late");
    }

    @Test
    void cancelledRaceLeavesNothingBehind() {
        assertThatThrownBy(() -> race(1, tampering("stopper", tree -> cancelled.set(true))))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void programThatFailsIsUnverifiedWithItsOwnWords() throws IOException {
        Archiver failing =
                new ProgramArchiver(List.of(List.of("sh", "-c", "echo no luck >&2; exit 7")), List.of(), true);

        assertThat(race(1, new Tool("failing", 1, Tool.Kind.PROCESS, failing))
                        .results()
                        .get(0)
                        .failure())
                .isEqualTo("sh ended with code 7: no luck");
    }

    @Test
    void scratchSpaceInsideTheInputIsNoPartOfIt() throws IOException {
        scratch = input;

        assertThat(race(1, tampering("good", tree -> {})).entries()).isEqualTo(4);
        assertThat(input.toFile().list()).containsExactlyInAnyOrder("text", "link");
    }

    @Test
    void missingProgramsAreNamedAndLeftOut() {
        List<String> leftOut = new ArrayList<>();

        assertThat(Programs.installed(List.of("hufar"), 1, scratch.toString(), leftOut::add))
                .extracting(Tool::name)
                .containsExactly("hufar");
        assertThat(leftOut).hasSize(5).contains("Info-ZIP is left out: there is no unzip or zip on the PATH");
    }

    @Test
    void timesAreMedians() {
        List<RoundTrip> trips = List.of(
                new RoundTrip(5, 9, 1), new RoundTrip(5, 1, 2), new RoundTrip(5, 2, 40), new RoundTrip(5, 3, 4));
        Tool tool = Lineup.usual(1, false).get(0);

        assertThat(new Result(tool, trips.subList(0, 3), null).createSeconds()).isEqualTo(2);
        assertThat(new Result(tool, trips, null).extractSeconds()).isEqualTo(3);
    }

    private Standings race(int runs, Tool... tools) throws IOException {
        Race.Commentary recorder = new Race.Commentary() {
            @Override
            public void turn(String stage, Tool tool) {
                turns.add(stage + " " + tool.name());
            }
        };
        return new Race(List.of(tools), runs, scratch)
                .run(
                        List.of(Path.of("deep/input")),
                        home,
                        Execution.DEFAULT.withCancellation(cancelled::get),
                        recorder);
    }

    /** Returns a rival that does something to the files after it has extracted them. It warms up only once. */
    private static Tool tampering(String name, IOConsumer<Path> harm) {
        Archiver zip = new ZipArchiver(1);
        return new Tool(name, 1, Tool.Kind.PROCESS, new Archiver() {
            @Override
            public void create(Path tree, Path archive, OperationContext context) throws IOException {
                zip.create(tree, archive, context);
            }

            @Override
            public void extract(Path archive, Path tree, OperationContext context) throws IOException {
                zip.extract(archive, tree, context);
                harm.accept(tree.resolve("deep/input"));
            }
        });
    }
}
