package org.hufar.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.fs.PathBytes;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.RefusedException;
import org.hufar.sink.ListingSink;

/** Keeps an archive's entries together: in its one top directory, or else in a folder named after it. */
final class OwnFolder {
    private static final String ENDINGS = "(?is)(\\.hufar\\.\\d{3,}|(\\.tar)?\\.[a-z0-9]+)$";

    private OwnFolder() {}

    /** Returns the directory to extract into. */
    static Path in(Path destination, Input input, OpenArchive archive, ExtractOptions options, OperationContext context)
            throws IOException {
        Path path = input.path();
        if (path == null || archive.file() == null) {
            throw new RefusedException("only an archive in a file can give its name to a folder");
        }
        // A top that is no directory counts as a second one.
        Set<String> tops = new HashSet<>();
        archive.survey(ExtractOperation.selecting(
                new ListingSink(entry -> {
                    List<String> parts = Names.parts(entry.name());
                    if (tops.size() < 2) {
                        tops.add(parts.get(0));
                        tops.add(parts.size() > 1 || entry.type() == EntryType.DIRECTORY ? parts.get(0) : "");
                    }
                }),
                options,
                context.quiet()));
        if (tops.size() < 2) {
            return destination;
        }
        String whole = RawText.of(PathBytes.of(path.getFileName()));
        String stem = whole.replaceFirst(ENDINGS, "");
        String name = stem.equals(whole) || stem.matches("\\.{0,2}") ? whole + ".d" : stem;
        return destination.resolve(PathBytes.toPath(destination.getFileSystem(), RawText.toName(name)));
    }
}
