package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code corpora} subcommand. */
@Command(name = "corpora", description = "Fetch the corpora that are missing: source, text, binaries, large, versions.")
public final class CorporaCommand implements Callable<Integer> {
    @Mixin
    private Setting setting = new Setting();

    @Override
    public Integer call() throws IOException {
        Grid table = new Grid("Corpus");
        for (String name : setting.chosen(Stream.concat(Fetcher.NAMES.stream(), Stream.of(Fetcher.VERSIONS))
                .toList())) {
            Path corpus = setting.corpora().fetch(name).toRealPath();
            table.put(name, "Files", Figures.fixed(TreeListing.files(corpus).size(), 0));
            table.put(name, "MB", Figures.megabytes(TreeListing.size(corpus)));
        }
        table.print();
        return 0;
    }
}
