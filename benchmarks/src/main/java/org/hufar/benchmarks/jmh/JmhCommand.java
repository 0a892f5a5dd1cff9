package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.hufar.bench.Rounds;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.Target;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code jmh} subcommand. */
@Command(name = "jmh", description = "The codec on one warm thread, beside Deflater, aircompressor and zstd-jni.")
public final class JmhCommand implements Callable<Integer> {
    private static final String CONSTRUCTION = "code.build.hufar";
    private static final List<String> DIRECTIONS = List.of("encode", "decode");

    @Mixin
    private Setting setting = new Setting();

    @Parameters(
            arity = "0..1",
            paramLabel = "REGEX",
            description = "Selects among code.build.hufar and {huffman,lz,deflate,adaptive}.{encode,decode}."
                    + "{hufar,deflate,zlib,aircompressor,zstd-jni}.")
    private Pattern selection = Pattern.compile("");

    @Option(names = "--sample", paramLabel = "MIB", description = "The size of each corpus's sample. Default: 16.")
    private int sampleMebibytes = 16;

    @Option(names = "--warm-ups", paramLabel = "N", description = "Iterations before those of --runs. Default: 4.")
    private int warmUps = 4;

    @Option(names = "--time", paramLabel = "MS", description = "The least length of an iteration. Default: 400.")
    private int milliseconds = 400;

    @Option(names = "--profiler", paramLabel = "NAME[:OPTIONS]", description = "A JMH profiler, such as stack or jfr.")
    private List<String> profilers = new ArrayList<>();

    @Option(names = "--jvm-flag", paramLabel = "FLAG", description = "A flag for the measured JVMs.")
    private List<String> jvmFlags = new ArrayList<>();

    private final Grid ratios = new Grid("hufar, times as fast (target)");
    private final Grid speeds = new Grid("MB/s on one thread");
    private final Grid sizes = new Grid("Compressed sample, MB");
    private final Grid construction = new Grid("Code construction");

    @Override
    public Integer call() throws IOException, RunnerException {
        List<String> known = setting.corpora().names();
        List<String> corpora = setting.chosen(
                known, known.stream().filter(name -> !name.equals("large")).toList());
        if (!isSelected(CONSTRUCTION)
                && Arrays.stream(Contender.values())
                        .noneMatch(contender ->
                                DIRECTIONS.stream().anyMatch(direction -> isSelected(name(contender, direction))))) {
            throw new IllegalArgumentException("no benchmark matches " + selection + "; see --help");
        }
        int sampleSize = Math.multiplyExact(Setting.positive("--sample", sampleMebibytes), 1 << 20);
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of());
            for (String corpus : corpora) {
                Files.write(
                        scratch.resolve(corpus), Sample.draw(setting.corpora().locate(corpus), sampleSize));
                measure(corpus, scratch.root());
            }
        } finally {
            List.of(ratios, speeds, construction, sizes).forEach(Grid::print);
        }
        return 0;
    }

    private void measure(String corpus, Path samples) throws IOException, RunnerException {
        long bytes = Files.size(samples.resolve(corpus));
        sizes.put("not compressed", corpus, Figures.megabytes(bytes));
        if (isSelected(CONSTRUCTION)) {
            double seconds = seconds(options(CodeConstruction.class, "build", corpus, samples));
            construction.put("µs for the code of one chunk", corpus, Figures.fixed(seconds * 1e6, 1));
        }
        for (String direction : DIRECTIONS) {
            Results ours = new Results();
            for (Contender contender : Contender.values()) {
                if (isSelected(name(contender, direction))) {
                    double seconds = seconds(
                            options(Coding.class, direction, corpus, samples).param("contender", contender.name()));
                    report(corpus, contender, direction, bytes / 1e6 / seconds, ours);
                    String size = Files.readString(Coding.sizeFile(samples, corpus, contender));
                    sizes.put(
                            contender.suite + ", " + contender.label, corpus, Figures.megabytes(Long.parseLong(size)));
                }
            }
        }
    }

    private void report(String corpus, Contender contender, String direction, double speed, Results ours) {
        System.err.println(corpus + ", " + name(contender, direction) + ": " + Figures.fixed(speed, 1) + " MB/s");
        String row = contender.suite + " " + direction + ", ";
        boolean hasFloor = contender == Contender.ADAPTIVE_HUFAR && corpus.equals("text");
        speeds.put(row + contender.label, corpus, (hasFloor ? Target.atLeast(15) : Target.NONE).judge(speed, 1));
        if (contender.label.equals("hufar")) {
            ours.put(contender.suite, speed);
        } else {
            Target target = contender.target(direction.equals("encode"));
            ratios.put(row + "against " + contender.label, corpus, target.judge(ours.get(contender.suite) / speed, 2));
        }
    }

    private ChainedOptionsBuilder options(Class<?> suite, String method, String corpus, Path samples) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(suite.getName() + "." + method))
                .param("corpus", corpus)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .threads(1)
                .forks(1)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(milliseconds))
                .measurementIterations(setting.runs())
                .measurementTime(TimeValue.milliseconds(milliseconds))
                .shouldFailOnError(true)
                .jvmArgsPrepend("-D" + Sample.FOLDER + "=" + samples)
                .jvmArgsAppend(jvmFlags.toArray(String[]::new));
        for (String profiler : profilers) {
            String[] parts = profiler.split(":", 2);
            options.addProfiler(parts[0], parts.length > 1 ? parts[1] : "");
        }
        return options;
    }

    /** Returns the median over the iterations of the time of one operation. */
    private double seconds(ChainedOptionsBuilder options) throws RunnerException {
        VerboseMode verbosity = profilers.isEmpty() && jvmFlags.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL;
        Runner runner = new Runner(options.build(), OutputFormatFactory.createFormatInstance(System.err, verbosity));
        return Rounds.median(runner.runSingle().getAggregatedResult().getIterationResults().stream()
                .map(iteration -> iteration.getPrimaryResult().getScore() / 1e6)
                .toList());
    }

    private boolean isSelected(String name) {
        return selection.matcher(name).find();
    }

    private static String name(Contender contender, String direction) {
        return contender.suite + "." + direction + "." + contender.label;
    }
}
