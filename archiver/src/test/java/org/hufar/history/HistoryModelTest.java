package org.hufar.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.bench.Scratch;
import org.hufar.model.Changes;
import org.hufar.model.Compression;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.PruneOptions;
import org.hufar.model.Snapshot;
import org.hufar.model.UpdateReport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random changes, updates and prunes, against a map of the trees that each snapshot must have. */
class HistoryModelTest {
    @TempDir
    Path base;

    private final NavigableMap<Long, SortedMap<String, String>> model = new TreeMap<>();
    private Random random;
    private Path archive;
    private long highest = 1;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everySnapshotIsTheTreeThatWasRecorded(int seed) throws IOException {
        random = new Random(seed);
        archive = base.resolve("a.hufar");
        Files.createDirectory(base.resolve("d"));
        change(25);
        Compression compression = SampleFiles.SMALL_BLOCKS.withRecoveryPercent(seed == 5 ? 5 : 0);
        Trees.create(
                archive,
                base,
                seed % 3 == 0 ? compression : seed % 3 == 1 ? compression.withDedup(true) : compression.withLevel(4));
        model.put(1L, Trees.onDisk(base, "d"));
        for (int step = 1; step <= 40; step++) {
            if (random.nextInt(8) == 0) {
                prune();
            } else {
                change(1 + random.nextInt(4));
                update();
            }
            assertThat(Trees.inArchive(archive, Snapshot.LAST))
                    .isEqualTo(model.lastEntry().getValue());
            if (step % 10 == 0) {
                checkAll(step);
            }
        }
    }

    private Path any(Predicate<Path> kind) throws IOException {
        try (Stream<Path> paths = Files.walk(base.resolve("d"))) {
            List<Path> found = paths.filter(kind).sorted().toList();
            return found.isEmpty() ? null : found.get(random.nextInt(found.size()));
        }
    }

    private static boolean isDirectory(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }

    private void change(int count) throws IOException {
        for (int done = 0; done < count; done++) {
            Path file = any(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS));
            // A dot sorts ahead of the slash, and a digit after it.
            Path name = any(HistoryModelTest::isDirectory)
                    .resolve(List.of("a", "a.b", "a0", "b", "c").get(random.nextInt(5)));
            int kind = file == null ? 0 : random.nextInt(10);
            if (kind >= 8) {
                byte[] old = Files.readAllBytes(file);
                Files.write(file, Trees.noise(random.nextInt(50), random.nextLong()));
                Files.write(file, old, StandardOpenOption.APPEND);
                continue;
            }
            if (file != null && file.startsWith(name) && kind >= 4) {
                kind = 7;
            }
            if (Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
                Scratch.remove(name);
            }
            switch (kind) {
                case 0, 1 ->
                    Files.write(
                            name,
                            SampleFiles.text(
                                    random.nextInt(4) == 0 ? 150_000 : random.nextInt(3) * 900, random.nextInt(6)));
                case 2 -> Files.createDirectory(name);
                case 3 -> Files.createSymbolicLink(name, Path.of("to" + random.nextInt(3)));
                case 4 -> Files.createLink(name, file);
                case 5 -> Files.copy(file, name);
                case 6 -> Files.move(file, name);
                default -> assertThat(name).doesNotExist();
            }
        }
    }

    private void update() throws IOException {
        SortedMap<String, String> last = model.lastEntry().getValue();
        Path part = any(path ->
                "directory".equals(last.get(base.relativize(path.getParent()).toString())));
        String name = part == null || random.nextBoolean()
                ? "d"
                : base.relativize(part).toString();
        SortedMap<String, String> expected = new TreeMap<>(last);
        expected.keySet().removeIf(key -> key.equals(name) || key.startsWith(name + "/"));
        expected.putAll(Trees.onDisk(base, name));

        UpdateReport result = Trees.update(archive, base, name);

        assertThat(result.added() || expected.equals(last)).isTrue();
        if (result.added()) {
            assertThat(result.snapshot()).isEqualTo(++highest);
            model.put(highest, expected);
            checkDiff(last, expected);
        }
        assertThat(Trees.update(archive, base, name).added())
                .as("a second update")
                .isFalse();
    }

    private void checkDiff(SortedMap<String, String> before, SortedMap<String, String> after) throws IOException {
        Changes changes = Hufar.diff(Input.of(archive), Execution.DEFAULT);
        assertThat(changes.added())
                .map(Name::text)
                .containsExactlyInAnyOrderElementsOf(after.keySet().stream()
                        .filter(name -> !before.containsKey(name))
                        .toList());
        assertThat(changes.removed())
                .map(Name::text)
                .containsExactlyInAnyOrderElementsOf(before.keySet().stream()
                        .filter(name -> !after.containsKey(name))
                        .toList());
        assertThat(changes.changed().stream().map(Name::text).toList())
                .containsAll(after.keySet().stream()
                        .filter(name ->
                                before.containsKey(name) && !before.get(name).equals(after.get(name)))
                        .toList());
    }

    private void prune() throws IOException {
        PruneOptions options = PruneOptions.NOTHING;
        int kind = model.size() == 1 ? 0 : random.nextInt(3);
        if (kind == 0) {
            options = options.withExcludes(List.of(Name.of("b")));
            model.values().forEach(tree -> tree.keySet().removeIf(name -> (name + "/").contains("/b/")));
        } else if (kind == 1) {
            long dropped = List.copyOf(model.keySet()).get(random.nextInt(model.size()));
            options = options.withDropped(Set.of(dropped));
            model.remove(dropped);
        } else {
            options = options.withKeepLast(model.size() - 1);
            model.pollFirstEntry();
        }
        Hufar.prune(Input.of(archive), options, Execution.DEFAULT);
    }

    private void checkAll(int step) throws IOException {
        assertThat(Hufar.verify(archive).damage()).isEmpty();
        assertThat(Hufar.verify(Input.of(archive).withSalvage(true), Execution.DEFAULT)
                        .damage())
                .isEmpty();
        assertThat(Trees.numbers(archive)).containsExactlyElementsOf(model.keySet());
        for (long number : model.keySet()) {
            assertThat(Trees.inArchive(archive, number))
                    .as("snapshot " + number)
                    .isEqualTo(model.get(number));
            Path out = base.resolve("out-" + step + "-" + number);
            Input input = number % 3 == 0
                    ? Input.of(new ByteArrayInputStream(Files.readAllBytes(archive)))
                    : Input.of(archive).withSalvage(number % 3 == 1);
            Hufar.extract(input.withSnapshot(number), out, ExtractOptions.DEFAULT, Execution.DEFAULT);
            assertThat(Trees.onDisk(out, "d")).as("snapshot " + number).isEqualTo(model.get(number));
        }
    }
}
