package org.hufar.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;
import org.hufar.interop.ForeignSink;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Format;
import org.hufar.model.Input;
import org.hufar.model.Output;

/** Tar in the JDK's gzip at its default level. Times are whole seconds, as in GNU tar, which spares each entry a pax header. */
final class TarGzArchiver implements Archiver {
    private static final int BUFFER = 64 << 10;

    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        try (OutputFile file = OutputFile.open(Output.of(archive));
                GZIPOutputStream gzip = new GZIPOutputStream(CloseShieldOutputStream.wrap(file.stream()), BUFFER);
                EntrySink tar = new ForeignSink(
                        Format.TAR, gzip, Compression.DEFAULT, CreateOptions.DEFAULT, context, entry -> {})) {
            TreeAccess.walk(tree, context, (entry, unused) -> {
                Content content = tar.begin(entry);
                if (content != null) {
                    try (InputStream in = TreeAccess.open(tree, entry.name())) {
                        content.complete(TreeAccess.copy(in, entry.size(), content, context), false);
                    }
                }
            });
            tar.finish();
            gzip.finish();
            file.commit();
        }
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        TreeAccess.extract(Input.of(archive), tree, context);
    }
}
