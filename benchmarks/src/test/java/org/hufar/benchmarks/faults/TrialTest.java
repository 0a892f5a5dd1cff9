package org.hufar.benchmarks.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.hufar.model.Compression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The campaign is worth something only if its injuries are real and its judge can say no. */
class TrialTest {
    private static final int BLOCK = 64 << 10;
    private static final List<String> NAMES = List.of("a", "b", "c");

    @TempDir
    Path folder;

    private Path corpus;
    private Subject subject;
    private byte[] whole;

    /** Each file fills one block. */
    @BeforeEach
    void pack() throws IOException {
        corpus = Files.createDirectory(folder.resolve("corpus"));
        SplittableRandom random = new SplittableRandom(1);
        for (String name : NAMES) {
            byte[] content = new byte[BLOCK];
            random.nextBytes(content);
            Files.write(corpus.resolve(name), content);
        }
        List<Path> inputs = NAMES.stream().map(Path::of).toList();
        subject = new Subject(corpus, inputs, Compression.DEFAULT.withBlockSize(BLOCK), folder.resolve("archive"));
        whole = subject.injector().cut(subject.size()).bytes();
    }

    @ParameterizedTest
    @EnumSource
    void injuryChangesTheArchiveAndFollowsItsSeed(Injury.Kind kind) {
        for (int seed = 0; seed < 50; seed++) {
            byte[] damaged =
                    subject.injector().inflict(kind, new SplittableRandom(seed)).bytes();
            assertThat(Arrays.equals(damaged, whole)).isFalse();
            assertThat(damaged)
                    .isEqualTo(subject.injector()
                            .inflict(kind, new SplittableRandom(seed))
                            .bytes());
            assertThat(Integer.signum(damaged.length - whole.length))
                    .isEqualTo(kind == Injury.Kind.TRUNCATION ? -1 : kind == Injury.Kind.REPEAT ? 1 : 0);
        }
    }

    @Test
    void onlyTheFilesOfTouchedBlocksMayBeLost() {
        assertThat(survivors(middleFlip())).containsExactly("a", "c");
        assertThat(survivors(subject.injector().cut(whole.length / 2))).containsExactly("a");
        assertThat(survivors(subject.injector().flip(whole.length - 1, 0))).isEqualTo(NAMES);
    }

    @Test
    void flippedBitCostsOneFileAndBreaksNoRule() throws IOException {
        Trial trial = new Trial(subject, middleFlip()).run(folder.resolve("trial"), true);
        assertThat(trial.breaches()).isEmpty();
        assertThat(trial.lostFiles()).isEqualTo(1);
    }

    @Test
    void damageThatGoesUnreportedIsABreach() throws IOException {
        Trial trial = new Trial(subject, subject.injector().cut(whole.length)).run(folder.resolve("trial"), false);
        assertThat(trial.breaches()).containsOnlyKeys(Rule.DETECTED);
    }

    @Test
    void wrongBytesAndNeedlessLossesAreBreaches() throws IOException {
        Path output = Files.createDirectory(folder.resolve("output"));
        Files.copy(corpus.resolve("a"), output.resolve("a"));
        Files.copy(corpus.resolve("a"), output.resolve("b"));
        Trial trial = new Trial(subject, middleFlip());
        assertThat(trial.judgeOutput(output, middleFlip())).containsExactly("c");
        assertThat(trial.breaches()).containsOnlyKeys(Rule.RIGHT_BYTES, Rule.CONTAINED);
    }

    @Test
    void namingTooFewOrTooManyFilesIsABreach() {
        for (Set<String> named : List.of(Set.<String>of(), Set.of("a", "b"))) {
            Trial trial = new Trial(subject, middleFlip());
            trial.judgeNames(named, Set.of("b"));
            assertThat(trial.breaches()).containsOnlyKeys(Rule.NAMED_EXACTLY);
        }
    }

    private Injury middleFlip() {
        return subject.injector().flip(whole.length / 2, 3);
    }

    private List<String> survivors(Injury injury) {
        return subject.members().stream()
                .filter(member -> member.survives(injury))
                .map(Subject.Member::name)
                .toList();
    }
}
