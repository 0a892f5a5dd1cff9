package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.Commit;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Heading;
import org.hufar.format.Payload;
import org.hufar.format.StoredEntry;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Writes an archive that can be read from front to back: compresses each block as it is, numbers its entries, and reports what happened to them. */
final class OrderedWriter implements BlockStage {
    /** What the first entry says of the walk. */
    private @Nullable WalkRules rules;

    /** The heading of a segment that is not plain. */
    private @Nullable Heading heading;

    private @Nullable Integer startChecksum;
    private Commit.Tree tree = Commit.Tree.EMPTY;
    private final ContainerWriter container;
    private final BlockCompressor compressor;
    private final OperationContext context;
    private final Consumer<Entry> written;
    private final Set<Name> droppedLinkTargets = new HashSet<>();

    OrderedWriter(
            ContainerWriter container,
            @Nullable Heading heading,
            BlockCompressor compressor,
            OperationContext context,
            Consumer<Entry> written) {
        this.heading = heading;
        this.compressor = compressor;
        this.written = written;
        this.container = container;
        this.context = context;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        this.rules = rules.isPlain() || heading != null ? null : rules;
        heading = heading == null ? null : heading.withRules(rules);
    }

    /** Closes the gaps that files left which were shorter than planned, and compresses the rest. */
    @Override
    public void pack(PackJob job) {
        byte[] block = job.buffers().block.array();
        int filled = 0;
        for (PackJob.Part part : job.parts) {
            if (part.offset != filled) {
                System.arraycopy(block, part.offset, block, filled, part.length);
            }
            filled += part.length;
        }
        job.payload = filled == 0 ? null : compressor.compress(job.buffers(), filled);
    }

    @Override
    public void write(PackJob job) throws IOException {
        start();
        List<PackJob.Part> parts = job.parts;
        Payload block = job.payload;
        List<StoredEntry> entries = new ArrayList<>(parts.size());
        long number = container.entryCount();
        long contentOffset = container.contentLength();
        for (PackJob.Part part : parts) {
            Member member = part.member;
            if (member.isSkipped(droppedLinkTargets, context)) {
                continue;
            }
            if (part.first) {
                member.number = number;
                member.contentOffset = contentOffset;
            }
            number++;
            member.size += part.length;
            contentOffset += part.length;
            if (part.last) {
                member.reportSuspect(context);
                written.accept(member.settled());
                tree = heading == null ? tree : tree.plus(member.settled());
            }
            if (part.first || part.last) {
                entries.add(new StoredEntry(
                        member.number,
                        part.last ? member.settled() : member.entry,
                        member.contentOffset,
                        !part.last,
                        member.number == 0 ? rules : null));
            }
        }
        container.writeEntries(entries);
        if (block != null) {
            container.writeBlock(block);
        }
    }

    private void start() throws IOException {
        if (heading != null && startChecksum == null) {
            startChecksum = container.writeHeading(heading);
        }
    }

    @Override
    public void finish() throws IOException {
        start();
        if (heading == null) {
            container.finish();
        } else {
            container.commit(heading, requireNonNull(startChecksum), false, tree, () -> {});
        }
    }

    @Override
    public void close() throws IOException {
        container.close();
    }
}
