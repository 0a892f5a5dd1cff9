package org.hufar.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.hufar.bench.coders.BlockCoder;
import org.hufar.bench.coders.DecodingStream;
import org.hufar.bench.coders.EncodingStream;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;
import org.hufar.model.Format;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Output;

/**
 * A coder that has no archive format, run over a stored hufar archive. A tar's padding would skew the very statistics
 * that these coders live on.
 */
record CoderArchiver(Supplier<BlockCoder> coders) implements Archiver {
    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        try (OutputFile file = OutputFile.open(Output.of(archive))) {
            try (OutputStream encoder = new EncodingStream(file.stream(), coders.get())) {
                new HufarArchiver(Method.STORE, Format.HUFAR).pack(tree, Output.of(encoder), context);
            }
            file.commit();
        }
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        try (InputStream file = Files.newInputStream(archive)) {
            TreeAccess.extract(Input.of(new DecodingStream(file, coders.get())), tree, context);
        }
    }
}
