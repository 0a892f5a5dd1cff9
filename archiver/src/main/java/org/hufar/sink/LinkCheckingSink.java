package org.hufar.sink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Names and leaves out each hard link whose file did not come before it, which no extraction could restore. */
public final class LinkCheckingSink implements EntrySink {
    private static final int LINKABLE = 1;
    private static final int OTHER = 2;

    private final EntrySink sink;
    private final OperationContext context;
    private final NameStates names = new NameStates();

    private final Map<Name, Integer> superseded;

    /** Wraps a sink that is offered every entry, but for so many of the first with each of some names. */
    public LinkCheckingSink(EntrySink sink, Map<Name, Integer> superseded, OperationContext context) {
        this.superseded = new HashMap<>(superseded);
        this.sink = sink;
        this.context = context;
    }

    @Override
    public Demand demand() {
        return sink.demand();
    }

    @Override
    public boolean isOrdered() {
        return sink.isOrdered();
    }

    @Override
    public void walkedBy(WalkRules rules) {
        sink.walkedBy(rules);
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        EntryType type = entry.type();
        if (type != EntryType.DIRECTORY && superseded.getOrDefault(entry.name(), 0) > 0) {
            superseded.merge(entry.name(), -1, Integer::sum);
            context.problem(Problem.Kind.NOTICE, entry.name(), "an earlier version is left out");
            return null;
        }
        if (type == EntryType.HARD_LINK && names.get(requireNonNull(entry.linkTarget())) != LINKABLE) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    entry.name(),
                    "it is a hard link to " + entry.linkTarget() + ", and the archive has no such file");
            return null;
        }
        names.put(entry.name(), type == EntryType.DIRECTORY || type == EntryType.SPECIAL ? OTHER : LINKABLE);
        return sink.begin(entry);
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
