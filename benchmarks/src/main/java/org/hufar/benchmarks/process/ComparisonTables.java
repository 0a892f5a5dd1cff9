package org.hufar.benchmarks.process;

import static org.hufar.benchmarks.process.Comparison.HUFAR;
import static org.hufar.benchmarks.rig.Target.NONE;
import static org.hufar.benchmarks.rig.Target.atLeast;

import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Release;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Target;

/** The results of {@code compare} beside their targets. Any corpus but "large" has the targets of the small ones. */
final class ComparisonTables {
    private final Grid ratios = new Grid("Default level (target)");
    private final Grid sizes = new Grid("Size, MB");
    private final Grid times;

    ComparisonTables(int runs) {
        times = new Grid("Seconds, median of " + runs);
    }

    void addSizes(String corpus, Results bytes) {
        bytes.names().forEach(name -> sizes.put(name, corpus, Figures.megabytes(bytes.get(name))));
        ratios.put("size against `zip -6`", corpus, Target.under(1).judge(bytes.ratio(HUFAR, Comparison.ZIP), 3));
        ratios.put(
                "size against `tar | zstd -3`", corpus, Target.atMost(1).judge(bytes.ratio(HUFAR, Comparison.ZSTD), 3));
        ratios.put(
                "size without the parity against `" + Release.NAME + "`",
                corpus,
                Target.atMost(1).judge(bytes.ratio(Comparison.NO_PARITY, Release.NAME), 4));
    }

    void addCreate(String corpus, Results seconds) {
        Step step = step("create", corpus, seconds);
        step.against(Comparison.ZIP, atLeast(corpus.equals("source") ? 4 : 5), atLeast(8));
        step.against(Comparison.PIGZ, atLeast(2), atLeast(4));
        step.against(Comparison.ZSTD, NONE, atLeast(1.2));
        step.against(
                Release.NAME,
                atLeast(corpus.equals("source") ? 1.35 : corpus.equals("text") ? 1.25 : 1.2),
                atLeast(1.3));
        step.against(Comparison.ONE_THREAD, NONE, atLeast(1.7));
    }

    void addExtract(String corpus, Results seconds) {
        Step step = step("extract", corpus, seconds);
        step.against(Comparison.UNZIP, atLeast(2), atLeast(4));
        step.against(Comparison.UNZSTD, NONE, atLeast(1.4));
        step.against(Release.NAME, atLeast(corpus.equals("source") ? 1.6 : 1.3), atLeast(1.6));
    }

    void addVerify(String corpus, Results seconds) {
        Step step = step("verify", corpus, seconds);
        step.against(Comparison.UNZIP_TEST, atLeast(2), atLeast(4));
        step.against(Comparison.ONE_THREAD, NONE, atLeast(1.7));
    }

    void addIdentical(String corpus, String row) {
        ratios.put(row, corpus, "yes");
    }

    void print() {
        ratios.print();
        times.print();
        sizes.print();
    }

    private Step step(String action, String corpus, Results seconds) {
        for (String name : seconds.names()) {
            times.put(action + ", `" + name + "`", corpus, Figures.seconds(seconds.get(name)));
        }
        return (peer, small, large) -> ratios.put(
                action + ", times as fast as `" + peer + "`",
                corpus,
                (corpus.equals("large") ? large : small).judge(seconds.ratio(peer, HUFAR), 2));
    }

    private interface Step {
        void against(String peer, Target small, Target large);
    }
}
