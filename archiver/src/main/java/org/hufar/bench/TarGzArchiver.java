package org.hufar.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;
import org.hufar.interop.ForeignFormat;
import org.hufar.model.Input;
import org.hufar.model.Output;

/** Tar in gzip at its default level. Times are whole seconds, as in GNU tar, which spares each entry a pax header. */
final class TarGzArchiver implements Archiver {
    private static final int LEVEL = 6;

    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        try (OutputFile file = OutputFile.open(Output.of(archive));
                EntrySink tar = ForeignFormat.TAR_GZ.newSink(file.stream(), LEVEL, context)) {
            TreeAccess.walk(tree, context, (entry, unused) -> {
                Content content = tar.begin(entry.withModified(entry.modified().truncatedTo(ChronoUnit.SECONDS)));
                if (content != null) {
                    try (InputStream in = TreeAccess.open(tree, entry.name())) {
                        content.complete(TreeAccess.copy(in, entry.size(), content, context), false);
                    }
                }
            });
            tar.finish();
            file.commit();
        }
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        TreeAccess.extract(Input.of(archive), tree, context);
    }
}
