package org.hufar.comparison;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.fs.InputPath;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Output;
import org.hufar.pipeline.TreePacker;
import org.hufar.transfer.Run;

/** hufar itself, as {@code create} and {@code extract} run it. */
record HufarArchiver(Method method) implements Archiver {
    @Override
    public void create(Path tree, Path archive, Run run) throws IOException {
        pack(tree, Output.of(archive), run);
    }

    void pack(Path tree, Output output, Run run) throws IOException {
        CreateOptions options =
                CreateOptions.DEFAULT.withDirectory(tree).withCompression(Compression.DEFAULT.withMethod(method));
        TreePacker.pack(InputPath.named(Trees.CONTENTS, options), output, options, run);
    }

    @Override
    public void extract(Path archive, Path tree, Run run) throws IOException {
        Trees.extract(Input.of(archive), tree, run);
    }
}
