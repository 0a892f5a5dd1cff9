package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.model.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFileSystemsTest {
    private static final FileTime TIME = FileTime.from(Instant.parse("2001-02-03T04:05:06.789Z"));

    private static FileSystem open(String kind) {
        return Jimfs.newFileSystem(
                switch (kind) {
                    case "windows" -> Configuration.windows();
                    case "mac" -> Configuration.osX();
                    case "unix" -> Configuration.unix();
                    default ->
                        Configuration.unix().toBuilder()
                                .setAttributeViews("basic", "owner", "posix", "unix")
                                .build();
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows", "mac", "unix", "posix"})
    void aTreeComesBackWithItsTimesAndLinks(String kind) throws IOException {
        try (FileSystem disk = open(kind)) {
            Map<String, byte[]> files = SampleFiles.mixed();
            files.put("d0/漢字 x", new byte[] {7});
            Path tree = SampleFiles.write(disk.getPath("tree"), files);
            Files.setLastModifiedTime(tree.resolve("d1/f1"), TIME);
            Files.setLastModifiedTime(tree.resolve("d1"), TIME);
            Files.createSymbolicLink(tree.resolve("link"), disk.getPath("d1", "f1"));
            Files.createLink(tree.resolve("twin"), tree.resolve("d1/f5"));
            if (kind.equals("posix")) {
                Files.setPosixFilePermissions(tree.resolve("d1/f1"), PosixFilePermissions.fromString("rwxr-----"));
            }
            Path archive = disk.getPath("a.hufar");
            assertThat(Hufar.create(archive, tree).problems()).isEmpty();
            assertThat(Hufar.extract(archive, disk.getPath("out")).problems()).isEmpty();

            Path copy = disk.getPath("out", "tree");
            for (String name : files.keySet()) {
                assertThat(Files.readAllBytes(copy.resolve(name))).isEqualTo(files.get(name));
            }
            assertThat(Files.getLastModifiedTime(copy.resolve("d1/f1"))).isEqualTo(TIME);
            assertThat(Files.getLastModifiedTime(copy.resolve("d1"))).isEqualTo(TIME);
            assertThat(Files.readSymbolicLink(copy.resolve("link"))).isEqualTo(disk.getPath("d1", "f1"));
            assertThat(Files.readAllBytes(copy.resolve("twin"))).isEqualTo(files.get("d1/f5"));
            if (kind.equals("posix")) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy.resolve("d1/f1"))))
                        .isEqualTo("rwxr-----");
                assertThat(Files.isSameFile(copy.resolve("twin"), copy.resolve("d1/f5")))
                        .isTrue();
            }
            Verification same = Hufar.compare(Input.of(archive), disk.getPath("out"), Execution.DEFAULT);
            assertThat(same.problems()).isEmpty();
            assertThat(same.damage()).isEmpty();
            Files.write(copy.resolve("d0/漢字 x"), new byte[] {8});
            assertThat(Hufar.compare(Input.of(archive), disk.getPath("out"), Execution.DEFAULT)
                            .problems())
                    .map(Problem::name)
                    .contains(Name.of("tree/d0/漢字 x"));
            try (ArchiveReader reader = ArchiveReader.open(archive)) {
                assertThat(reader.find(Name.of("tree/link")).orElseThrow().linkTarget())
                        .isEqualTo(Name.of("d1/f1"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"windows,KEEP", "windows,SKIP", "windows,OVERWRITE", "mac,OVERWRITE"})
    void namesThatDifferOnlyInCaseNeverOverwriteEachOther(String kind, ExtractOptions.Existing rule)
            throws IOException {
        try (FileSystem disk = open(kind)) {
            Map<String, byte[]> files = new TreeMap<>(Map.of(
                    "README", new byte[] {1}, "readme", new byte[] {2}, "DIR/x", new byte[] {3}, "dir/x", new byte[] {4
                    }));
            Path archive = SampleFiles.pack(disk.getPath("a.hufar"), files);
            // The second round meets the files of the first.
            for (int round = 0; round < 2; round++) {
                Report report = Hufar.extract(
                        Input.of(archive),
                        disk.getPath("out"),
                        ExtractOptions.DEFAULT.withExisting(rule),
                        Execution.DEFAULT);
                assertThat(report.problems())
                        .map(problem -> problem.name().text())
                        .contains("readme")
                        .anyMatch(name -> name.startsWith("dir"));
                assertThat(Files.readAllBytes(disk.getPath("out", "README"))).containsExactly(1);
                assertThat(Files.readAllBytes(disk.getPath("out", "DIR", "x"))).containsExactly(3);
            }
        }
    }

    @Test
    void theSecondOfTwoSuchNamesIsSkippedThoughTheDiskSpellsItSo() throws IOException {
        try (FileSystem disk = open("windows")) {
            Path archive = SampleFiles.pack(
                    disk.getPath("a.hufar"), new TreeMap<>(Map.of("DIR/x", new byte[] {1}, "dir/x", new byte[] {2})));
            Path out = SampleFiles.write(disk.getPath("out"), Map.of("dir/x", new byte[] {0}));
            ExtractOptions overwrite = ExtractOptions.DEFAULT.withExisting(ExtractOptions.Existing.OVERWRITE);
            assertThat(Hufar.extract(Input.of(archive), out, overwrite, Execution.DEFAULT)
                            .problems())
                    .map(Problem::name)
                    .contains(Name.of("dir/x"));
            assertThat(Files.readAllBytes(out.resolve("dir/x"))).containsExactly(1);
        }
    }

    @Test
    void namesThatWindowsCannotHoldAreReportedAndTheRestIsExtracted() throws IOException {
        try (FileSystem disk = open("windows")) {
            List<String> impossible = List.of("what?", "C:drive", "..\\up", "back\\slash");
            Map<String, byte[]> files = new TreeMap<>(Map.of("fine", new byte[] {1}));
            impossible.forEach(name -> files.put(name, new byte[] {2}));
            Path archive = SampleFiles.pack(disk.getPath("a.hufar"), files);
            List<String> reported = new ArrayList<>();
            Execution execution = Execution.DEFAULT.withListener(new Listener() {
                @Override
                public void onProblem(Problem problem) {
                    reported.add(problem.name() == null ? "" : problem.name().text());
                }
            });
            assertThatThrownBy(() ->
                            Hufar.extract(Input.of(archive), disk.getPath("out"), ExtractOptions.DEFAULT, execution))
                    .isInstanceOf(IOException.class);
            assertThat(reported).containsAll(impossible);
            try (Stream<Path> all = Files.walk(disk.getPath("C:\\"))) {
                assertThat(all.filter(Files::isRegularFile).map(Path::toString))
                        .containsExactlyInAnyOrder("C:\\work\\a.hufar", "C:\\work\\out\\fine");
            }
        }
    }

    @Test
    void modesThatCannotBeKeptAreMentioned() throws IOException {
        try (FileSystem disk = open("windows")) {
            Path archive = SampleFiles.pack(
                    disk.getPath("a.hufar"),
                    Map.of(),
                    Entry.file(Name.of("secret")).withMode(0600));
            List<String> heard = new ArrayList<>();
            Hufar.extract(
                    Input.of(archive),
                    disk.getPath("out"),
                    ExtractOptions.DEFAULT,
                    Execution.DEFAULT.withListener(new Listener() {
                        @Override
                        public void onProblem(Problem problem) {
                            heard.add(problem.message());
                        }
                    }));
            assertThat(heard).anyMatch(message -> message.contains("permissions") || message.contains("mode"));
        }
    }
}
