package org.hufar.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.entry.OperationContext;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Selection;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.selection.Selector;
import org.hufar.sink.ListingSink;
import org.hufar.sink.StreamSink;

/** Writes the content of named entries in the order of the names, in as few passes over the archive as that allows. */
public final class CatOperation {
    private CatOperation() {}

    /** Writes the entries to a stream. An archive that is itself a stream yields them in its own order. */
    public static void write(OpenArchive archive, List<Name> names, OutputStream out, OperationContext context)
            throws IOException {
        for (List<Name> pass : names.size() < 2 || archive.file() == null ? List.of(names) : passes(archive, names)) {
            archive.transferTo(
                    SelectingSink.forShowing(new StreamSink(out, context), new Selection(pass, List.of()), context),
                    CheckLevel.SELECTED);
        }
    }

    /** Groups the names so that, in each group, every name's entries come after those of the name before. */
    private static List<List<Name>> passes(OpenArchive archive, List<Name> names) throws IOException {
        Selector selector = new Selector(new Selection(names, List.of()));
        long[] first = new long[names.size()];
        long[] last = new long[names.size()];
        AtomicLong number = new AtomicLong();
        archive.survey(new ListingSink(entry -> {
            long current = number.incrementAndGet();
            selector.matching(entry.name(), entry.type() == EntryType.DIRECTORY).stream()
                    .forEach(index -> {
                        first[index] = first[index] == 0 ? current : first[index];
                        last[index] = current;
                    });
        }));
        List<List<Name>> passes = new ArrayList<>();
        long reached = Long.MAX_VALUE;
        for (int index = 0; index < names.size(); index++) {
            if (passes.isEmpty() || (first[index] != 0 && first[index] <= reached)) {
                passes.add(new ArrayList<>());
                reached = 0;
            }
            passes.get(passes.size() - 1).add(names.get(index));
            reached = Math.max(reached, last[index]);
        }
        return passes;
    }
}
