package org.hufar.benchmarks.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.hufar.bench.Rounds;
import org.junit.jupiter.api.Test;

class FiguresTest {
    @Test
    void medianIsTheMiddleValueWhateverTheOrder() {
        assertThat(Rounds.median(List.of(9.0, 1.0, 2.0))).isEqualTo(2);
        assertThat(Rounds.median(List.of(9.0, 1.0, 4.0, 2.0))).isEqualTo(3);
        assertThat(Rounds.median(List.of(7.0))).isEqualTo(7);
    }

    @Test
    void missIsMarkedEvenWhenRoundingHidesIt() {
        assertThat(Target.atLeast(2).judge(1.999, 2)).isEqualTo("**2.00 (≥ 2, missed)**");
        assertThat(Target.atMost(1.02).judge(1.02, 2)).isEqualTo("1.02 (≤ 1.02)");
        assertThat(Target.under(400).judge(400, 0)).isEqualTo("**400 (< 400, missed)**");
    }

    @Test
    void whatWasNotMeasuredIsNeitherMetNorMissed() {
        assertThat(Target.atLeast(2).judge(new Results().ratio("a", "b"), 2)).isEqualTo(Figures.ABSENT);
    }

    @Test
    void pipelineThatFailsAtItsStartGivesNoTime() {
        assertThatThrownBy(() -> Job.of("false").pipe("cat").run()).hasMessage("false exited with 1");
    }
}
