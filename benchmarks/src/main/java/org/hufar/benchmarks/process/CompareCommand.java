package org.hufar.benchmarks.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code compare} subcommand. */
@Command(
        name = "compare",
        description = "Compare whole processes with zip, pigz, zstd and release 1.0 at the default level.")
public final class CompareCommand implements Callable<Integer> {
    @Mixin
    private Setting setting = new Setting();

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description = "Of create, extract, verify, threads (one against two) and identity. Default: all.")
    private List<Comparison.Step> steps = List.of(Comparison.Step.values());

    @Option(
            names = "--peers",
            split = ",",
            paramLabel = "PEER",
            description = "Of zip, pigz, zstd, release (hufar 1.0) and none. Default: all.")
    private List<Comparison.Peer> peers = List.of(Comparison.Peer.values());

    @Override
    public Integer call() throws IOException {
        List<String> names = setting.chosen(setting.corpora().names());
        int runs = setting.runs();
        ComparisonTables tables = new ComparisonTables(runs);
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(
                    scratch,
                    peers.stream().flatMap(Comparison.Peer::tools).distinct().toList());
            for (String name : names) {
                Path corpus = setting.corpora().stage(name, scratch);
                new Comparison(name, corpus, scratch.resolve("run"), steps, peers).measure(runs, tables);
            }
        } finally {
            tables.print();
        }
        return 0;
    }
}
