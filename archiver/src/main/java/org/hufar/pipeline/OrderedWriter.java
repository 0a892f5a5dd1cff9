package org.hufar.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Payload;
import org.hufar.format.StoredEntry;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Numbers the entries of finished blocks, reports what happened to them, and writes them with their blocks. */
final class OrderedWriter implements Closeable {
    /** The files that span blocks and are open. There are never more than blocks in flight. */
    final Set<DeferredContent> openFiles = ConcurrentHashMap.newKeySet();

    /** What the first entry says of the walk. */
    @Nullable
    WalkRules rules;

    private final ContainerWriter container;
    private final OperationContext context;
    private final Consumer<Entry> written;
    private final Set<Name> droppedLinkTargets = new HashSet<>();

    OrderedWriter(ContainerWriter container, OperationContext context, Consumer<Entry> written) {
        this.written = written;
        this.container = container;
        this.context = context;
    }

    void write(List<PackJob.Part> parts, @Nullable Payload block) throws IOException {
        List<StoredEntry> entries = new ArrayList<>(parts.size());
        long number = container.entryCount();
        long contentOffset = container.contentLength();
        for (PackJob.Part part : parts) {
            Member member = part.member;
            if (isDropped(member)) {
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
                settle(part);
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

    private boolean isDropped(Member member) {
        Entry entry = member.entry;
        if (entry.type() == EntryType.HARD_LINK && droppedLinkTargets.contains(entry.linkTarget())) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    entry.name(),
                    "skipped: it is a hard link to " + entry.linkTarget() + ", which was skipped");
            return true;
        }
        if (member.dropped) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: " + member.trouble);
            droppedLinkTargets.add(entry.name());
        }
        return member.dropped;
    }

    private void settle(PackJob.Part part) throws IOException {
        Member member = part.member;
        DeferredContent content = member.content;
        if (content != null && !part.first && openFiles.remove(content)) {
            try (content) {
                if (member.trouble == null && !content.isUnchanged()) {
                    member.trouble = PackJob.CHANGED;
                }
            }
        }
        if (member.trouble != null) {
            context.problem(
                    Problem.Kind.CHANGED, member.entry.name(), member.trouble + "; it is stored, marked as suspect");
        }
        written.accept(member.settled());
    }

    void finish() throws IOException {
        container.finish();
    }

    @Override
    public void close() throws IOException {
        try (container) {
            for (DeferredContent content : openFiles) {
                content.close();
            }
        }
    }
}
