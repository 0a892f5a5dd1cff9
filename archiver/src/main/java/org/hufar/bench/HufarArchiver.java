package org.hufar.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.entry.OperationContext;
import org.hufar.fs.InputPath;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Format;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Output;
import org.hufar.operation.CreateOperation;

/** hufar itself, as {@code create} and {@code extract} run it. */
record HufarArchiver(Method method, Format format) implements Archiver {
    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        pack(tree, Output.of(archive).withFormat(format), context);
    }

    void pack(Path tree, Output output, OperationContext context) throws IOException {
        CreateOptions options =
                CreateOptions.DEFAULT.withDirectory(tree).withCompression(Compression.DEFAULT.withMethod(method));
        CreateOperation.pack(InputPath.named(TreeAccess.CONTENTS, options), output, options, context);
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        TreeAccess.extract(Input.of(archive), tree, context);
    }
}
