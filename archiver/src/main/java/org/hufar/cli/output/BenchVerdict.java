package org.hufar.cli.output;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hufar.bench.Lineup;
import org.hufar.bench.Programs;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.syntax.Quantities;

/** A race in one sentence. Whole processes are what users wait for, so they decide it if they ran. */
public final class BenchVerdict {
    /** Below both, starting up and noise outweigh the work. */
    private static final long FEWEST_BYTES = 20_000_000;

    private static final double FEWEST_SECONDS = 1;

    private BenchVerdict() {}

    static String of(Standings standings) {
        Result hufar = standings.results().stream()
                .filter(result -> List.of(Lineup.HUFAR, Programs.HUFAR)
                        .contains(result.tool().name()))
                .filter(result -> result.verified() && standings.zipFor(result).isPresent())
                .max(Comparator.comparing((Result result) -> result.tool().kind())
                        .thenComparing(result -> result.tool().threads()))
                .orElse(null);
        if (hufar == null) {
            return "There is no verdict, since hufar or zip is unverified.";
        }
        BenchFigures figures = BenchFigures.of(hufar, standings);
        long percent = Math.round(100 * Math.abs(1 - figures.sizeToZip()));
        return "On these files hufar's archive is "
                + (percent == 0
                        ? "as large as"
                        : percent + (figures.sizeToZip() < 1 ? "% smaller than" : "% larger than"))
                + " zip's, and with " + Quantities.counted(hufar.tool().threads(), "thread", "threads")
                + " to zip's one it packs "
                + speed(figures.createToZip()) + " and unpacks " + speed(figures.extractToZip())
                + (hufar.tool().kind() == Tool.Kind.PROCESS
                        ? ", start-up included."
                        : ", warm and without Java's start-up.");
    }

    private static String speed(double ratio) {
        return Quantities.decimal(ratio < 1 ? 1 / ratio : ratio, 1) + (ratio < 1 ? " times slower" : " times as fast");
    }

    /** Returns a warning if the input is too small to time. */
    public static Optional<String> caveat(Standings standings) {
        boolean quick = standings.results().stream()
                .filter(result -> result.verified() && result.tool().name().equals(Lineup.ZIP))
                .allMatch(zip -> zip.createSeconds() < FEWEST_SECONDS);
        return standings.inputBytes() < FEWEST_BYTES && quick
                ? Optional.of("the input is too small to time: the sizes hold, but the speeds need "
                        + Quantities.bytes(FEWEST_BYTES) + " or more")
                : Optional.empty();
    }
}
