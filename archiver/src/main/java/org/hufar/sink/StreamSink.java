package org.hufar.sink;

import java.io.IOException;
import java.io.OutputStream;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Writes the content of files, one after the other, to a stream that it leaves open. */
public final class StreamSink implements EntrySink, Content {
    private final OutputStream out;
    private final OperationContext context;

    /** Makes a sink for a stream. */
    public StreamSink(OutputStream out, OperationContext context) {
        this.out = out;
        this.context = context;
    }

    @Override
    public Demand demand() {
        return Demand.FILES_AND_LINKS;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        if (entry.type() == EntryType.SYMLINK) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "it is a symbolic link to " + entry.linkTarget());
        } else if (entry.type() == EntryType.SPECIAL) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "it is a device or FIFO");
        }
        return entry.type() == EntryType.FILE || entry.type() == EntryType.HARD_LINK ? this : null;
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
    }

    @Override
    public void complete(long size, boolean suspect) {}

    @Override
    public void abandon() {}

    @Override
    public void finish() throws IOException {
        out.flush();
    }
}
