package org.hufar.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hufar.entry.Content;
import org.hufar.entry.Conventions;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.fs.InputPath;
import org.hufar.fs.PathBytes;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.fs.TreeWriter;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Selection;
import org.hufar.operation.Findings;
import org.hufar.operation.OpenArchive;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.jspecify.annotations.Nullable;

/** Reads and writes directory trees in the one way that every rival in this process shares. */
final class TreeAccess {
    /** The whole of a tree, as an input relative to it. */
    static final List<Path> CONTENTS = List.of(Path.of("."));

    private static final int BUFFER = 1 << 17;
    private static final ExtractOptions NO_OWNERS = ExtractOptions.DEFAULT.withOwners(ExtractOptions.Owners.NONE);

    private TreeAccess() {}

    /** Receives the entries of a walk. */
    interface Visitor {
        /** Takes an entry and, for a file, its content, which is not open yet. */
        void visit(Entry entry, @Nullable DeferredContent content) throws IOException;
    }

    /** Visits what {@code create} would store of the inputs, less the entry for the directory that they lie in. */
    static void walk(List<Path> inputs, CreateOptions options, OperationContext context, Visitor visitor)
            throws IOException {
        new TreeSource(Roots.of(InputPath.named(inputs, options), options, context), options, null, context)
                .transferTo(new EntrySink() {
                    @Override
                    public boolean isOrdered() {
                        return true;
                    }

                    @Override
                    public @Nullable Content begin(Entry entry) throws IOException {
                        if (!entry.name().equals(Names.ROOT)) {
                            visitor.visit(entry, null);
                        }
                        return null;
                    }

                    @Override
                    public boolean defer(Entry file, DeferredContent content) throws IOException {
                        visitor.visit(file, content);
                        return true;
                    }
                });
    }

    static void walk(Path tree, OperationContext context, Visitor visitor) throws IOException {
        walk(CONTENTS, CreateOptions.DEFAULT.withDirectory(tree), context, visitor);
    }

    static InputStream open(Path tree, Name name) throws IOException {
        return Files.newInputStream(path(tree, name));
    }

    static Path path(Path tree, Name name) throws IOException {
        return tree.resolve(PathBytes.toPath(tree.getFileSystem(), name));
    }

    static EntrySink writer(Path tree, OperationContext context) throws IOException {
        return new TreeWriter(tree, NO_OWNERS, Conventions.EXACT, context);
    }

    /** Unpacks any archive that hufar reads. */
    static void extract(Input archive, Path tree, OperationContext context) throws IOException {
        try (OpenArchive open = new OpenArchive(archive, context)) {
            open.transferTo(
                    SelectingSink.forWriting(writer(tree, context), Selection.ALL, 0, context), CheckLevel.WHOLE);
            Findings.requireNone(open);
        }
    }

    /** Writes all of a stream, which should have about {@code size} bytes, and returns how many it had. */
    static long copy(InputStream in, long size, Content content, OperationContext context) throws IOException {
        byte[] buffer = bufferFor(size);
        long position = 0;
        int count;
        do {
            context.checkCancelled();
            count = in.readNBytes(buffer, 0, buffer.length);
            content.write(position, buffer, 0, count);
            position += count;
        } while (count == buffer.length);
        return position;
    }

    /** Returns a buffer with which one read finds the end of a small file. */
    static byte[] bufferFor(long size) {
        return new byte[(int) Math.min(BUFFER, size) + 1];
    }
}
