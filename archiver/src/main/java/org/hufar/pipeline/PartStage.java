package org.hufar.pipeline;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;

/** Hands the parts of each block to the writer of another format, and reports what happened to their entries. */
final class PartStage implements BlockStage {
    private final PartSink sink;
    private final OperationContext context;
    private final Consumer<Entry> written;
    private final Set<Name> dropped = new HashSet<>();

    PartStage(PartSink sink, OperationContext context, Consumer<Entry> written) {
        this.sink = sink;
        this.context = context;
        this.written = written;
    }

    @Override
    public void prepare(List<PackJob.Part> some, byte[] block) {
        for (PackJob.Part part : some) {
            if (part.member.entry.type() == EntryType.FILE && !part.member.dropped) {
                part.prepared = sink.prepare(block, part.offset, part.length, part.last);
            }
        }
    }

    @Override
    public void write(PackJob job) throws IOException {
        for (PackJob.Part part : job.parts) {
            Member member = part.member;
            if (member.isSkipped(dropped, context)) {
                continue;
            }
            member.size += part.length;
            Entry entry = part.last ? member.settled() : member.entry;
            sink.write(new PartSink.Part(
                    entry,
                    part.first,
                    part.last,
                    job.buffers().block.array(),
                    part.offset,
                    part.length,
                    part.prepared));
            if (part.last) {
                written.accept(entry);
            }
            if (part.last && member.trouble != null) {
                context.problem(
                        Problem.Kind.CHANGED,
                        entry.name(),
                        member.trouble + "; it is stored, and this format cannot mark it as suspect");
            }
        }
    }

    @Override
    public void finish() throws IOException {
        sink.finish();
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
