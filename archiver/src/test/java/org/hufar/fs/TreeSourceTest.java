package org.hufar.fs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.sink.DigestSink;
import org.hufar.sink.ListingSink;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeSourceTest {
    @TempDir
    Path directory;

    private void walk(int threads, EntrySink sink) throws IOException {
        OperationContext context = new OperationContext(Execution.DEFAULT.withThreads(threads));
        CreateOptions options = CreateOptions.DEFAULT.withDirectory(directory);
        new TreeSource(
                        Roots.of(InputPath.named(List.of(Path.of("d")), options), options, context),
                        options,
                        null,
                        context)
                .transferTo(sink);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16})
    void entriesComeInTheOrderOfTheirNamesHoweverFarTheWorkersAreAhead(int threads) throws IOException {
        Shell shell = new Shell(directory);
        shell.sh(
                "mkdir -p d/{a,a.b,a-,b}/{1..9}/{x,y} d/wide; touch d/{a,a.b,a-,b}/{1..9}/{x/f,y/f,y/é}; cd d/wide; seq 3000 | xargs touch");
        List<String> names = new ArrayList<>();
        walk(threads, new ListingSink(entry -> names.add(entry.name().text())));
        assertThat(names)
                .isEqualTo(shell.sh("find d | tr / '\\001' | sort | tr '\\001' /")
                        .lines()
                        .toList());
    }

    @Test
    void sinkThatCannotFetchContentGetsItPushedAlsoForHardLinks() throws IOException {
        Shell shell = new Shell(directory);
        shell.sh("mkdir d; seq 100000 > d/big; : > d/empty; ln d/big d/link");
        List<String> sums = new ArrayList<>();
        walk(4, new DigestSink((entry, digest) -> sums.add(HexFormat.of().formatHex(digest) + "  " + entry.name())));
        assertThat(sums).isEqualTo(shell.sh("sha256sum d/*").lines().toList());
    }
}
