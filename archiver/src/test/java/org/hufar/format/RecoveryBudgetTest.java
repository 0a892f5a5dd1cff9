package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.hufar.recovery.Layout;
import org.hufar.recovery.ParityBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the figures of the manual at every size, which archives made in a test could not. */
class RecoveryBudgetTest {
    private static final int MB = 1_000_000;
    private static final RecoveryBudget FIVE_PERCENT = new RecoveryBudget(5, 0);

    private static Stretch stretch(RecoveryBudget budget, long start, long length, boolean last) {
        Footer footer = last ? new Footer(start + length, 1_000_000, 4 * (start + length)) : null;
        return new Stretch(start, budget.choose(start, length, footer), 0, 0, footer);
    }

    @Test
    void fivePercentKeepsItsPromisesAtEverySizeOfOneStretch() {
        for (long length = 77; !FIVE_PERCENT.isFull(0, length, 0); length += length / 200 + 1) {
            Stretch stretch = stretch(FIVE_PERCENT, 0, length, true);
            long size = stretch.end() + Footer.RECORD_SIZE;
            assertThat(stretch.end() - length)
                    .as("growth at %d", length)
                    .isLessThanOrEqualTo(Math.max(Math.min(16_384, length + 1024), length * 59 / 1000));
            assertThat(stretch.layout().burstTolerance())
                    .as("burst at %d", length)
                    .isGreaterThanOrEqualTo(Math.max(size / 50, length < 12_000 ? 0 : 4096));
            if (length >= 12_000) {
                assertThat(stretch.layout().holeTolerance(4096))
                        .as("a hole at %d", length)
                        .isPositive();
            }
            if (length >= 2.7 * MB) {
                assertThat(stretch.layout().scatteredHoleTolerance(4096))
                        .as("scattered at %d", length)
                        .isGreaterThanOrEqualTo(20);
            }
            if (length >= 3.3 * MB) {
                assertThat(stretch.layout().holeTolerance(4096))
                        .as("holes at %d", length)
                        .isGreaterThanOrEqualTo(20);
            }
        }
    }

    @Test
    void aShortLastStretchIsNeitherWeakNorCostly() {
        long first = 471_859_200;
        assertThat(FIVE_PERCENT.isFull(0, first - 1, 0)).isFalse();
        Stretch full = stretch(FIVE_PERCENT, 0, first, false);
        assertThat(full.layout().burstTolerance()).isGreaterThan(11 * MB);
        for (long length = 57; !FIVE_PERCENT.isFull(full.end(), length, 0); length += length / 20) {
            Stretch last = stretch(FIVE_PERCENT, full.end(), length, true);
            assertThat(last.end()).isLessThanOrEqualTo((first + length) * 1059 / 1000);
            assertThat(last.layout().burstTolerance()).as("burst at %d", length).isGreaterThan(5 * MB);
            assertThat(last.layout().holeTolerance(4096)).isGreaterThanOrEqualTo(20);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5, 33, 100})
    void everyPercentageHasAValidLayoutEvenIfTheLargestBlockEndsTheStretch(double percent) {
        RecoveryBudget budget = new RecoveryBudget(percent, 0);
        for (long length = 77; !budget.isFull(0, length - Limits.BLOCK, 0); length += length / 20) {
            Layout layout = stretch(budget, 0, length, true).layout();
            assertThat(layout.isValid() && ParityBuilder.canEndWith(layout))
                    .as("%s", layout)
                    .isTrue();
            assertThat(layout.burstTolerance()).as("%s", layout).isPositive();
        }
    }
}
