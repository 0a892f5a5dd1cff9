package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hufar.catalog.SortedTree;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.Stamp;
import org.hufar.format.Extent;
import org.hufar.format.Limits;
import org.hufar.format.SegmentOutput;
import org.hufar.format.SegmentPlan;
import org.hufar.format.StoredEntry;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Writes a snapshot from entries in the order of a walk, by going through the snapshot before beside them. */
public final class SnapshotMerge implements EntrySink {
    /**
     * What a snapshot is made of.
     *
     * @param previous the one before it, if any
     * @param scope says whether a name is gone if no entry has it
     * @param always whether it is committed even if nothing has changed
     */
    public record Basis(
            SegmentPlan plan,
            @Nullable PreviousSnapshot previous,
            ChunkTable table,
            Predicate<Name> scope,
            boolean always) {}

    private final Basis basis;
    private final OperationContext context;
    private final SharingWriter writer;
    private final BlockPlanner planner;
    private SortedTree.@Nullable Cursor cursor;
    private Map<Long, List<Extent>> firstCopies = Map.of();
    private SortedTree.@Nullable Node head;
    private byte[] headOrder = new byte[0];

    /** The latest name that could not be read, and the latest that is no directory. */
    private @Nullable Name missed;

    private @Nullable Name leaf;

    /** Prepares a snapshot. {@code changes} hears of each entry that is new, changed or gone. */
    public SnapshotMerge(Basis basis, SegmentOutput output, OperationContext context, Consumer<Entry> changes)
            throws IOException {
        this.basis = basis;
        this.context = context;
        PreviousSnapshot previous = basis.previous;
        Delta delta = new Delta(
                previous == null ? Set.of() : previous.tree.linkTargets(),
                !basis.plan.heading().layers().isEmpty(),
                context,
                changes);
        writer = new SharingWriter(basis.plan, output, basis.table, previous, delta, basis.always, context);
        planner = new BlockPlanner(writer, context);
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public boolean wantsStamps() {
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        return begin(entry, null, false);
    }

    /** Takes up an entry whose stamp is known, and of which it is known whether it has the content that it had. */
    public @Nullable Content begin(Entry entry, @Nullable Stamp stamp, boolean sameContent) throws IOException {
        Member member = new Member(entry, null);
        member.revision = revision(sameContent ? Revision.Kind.SAME_CONTENT : Revision.Kind.READ, reach(entry), stamp);
        if (sameContent) {
            planner.pass(member);
            return null;
        }
        return planner.begin(member);
    }

    @Override
    public boolean defer(Entry file, DeferredContent content) throws IOException {
        SortedTree.Node former = reach(file);
        Stamp stamp = content.stamp();
        boolean unchanged = former != null
                && stamp != null
                && stamp.equals(former.stored().stamp())
                && file.size() == former.stored().entry().size()
                && file.modified().equals(former.stored().entry().modified())
                && Limits.objection(file) == null;
        Member member = new Member(file, unchanged ? null : content);
        member.revision = revision(unchanged ? Revision.Kind.SAME_CONTENT : Revision.Kind.READ, former, stamp);
        if (unchanged) {
            planner.pass(member);
        } else {
            planner.defer(member);
        }
        return true;
    }

    @Override
    public void missed(Name name) throws IOException {
        passBefore(Names.walkOrder(name));
        missed = name;
    }

    /** Goes on to an entry's name, and returns what the snapshot before says of it. */
    private SortedTree.@Nullable Node reach(Entry entry) throws IOException {
        byte[] order = Names.walkOrder(entry.name());
        passBefore(order);
        leaf = entry.type() == EntryType.DIRECTORY ? null : entry.name();
        SortedTree.Node former = head != null && Arrays.equals(headOrder, order) ? head : null;
        if (former != null) {
            advance();
        }
        return former;
    }

    /** Settles the former names before a place in the order, or all. */
    private void passBefore(byte @Nullable [] order) throws IOException {
        PreviousSnapshot previous = basis.previous;
        if (cursor == null && previous != null) {
            firstCopies = previous.isHashed() ? Map.of() : ChunkLearner.learn(previous, writer, context);
            cursor = previous.tree.cursor();
            advance();
        }
        for (SortedTree.Node node = head;
                node != null && (order == null || Arrays.compareUnsigned(headOrder, order) < 0);
                node = head) {
            context.checkCancelled();
            Member member = new Member(node.stored().entry(), null);
            member.revision = revision(
                    !node.stored().removed() && isGone(node.name()) ? Revision.Kind.GONE : Revision.Kind.KEPT,
                    node,
                    null);
            planner.pass(member);
            advance();
        }
    }

    private boolean isGone(Name name) {
        boolean unknown = missed != null && (name.equals(missed) || Names.isBeneath(name, missed));
        return !unknown && ((leaf != null && Names.isBeneath(name, leaf)) || basis.scope.test(name));
    }

    private void advance() throws IOException {
        head = requireNonNull(cursor).next();
        headOrder = head == null ? headOrder : Names.walkOrder(head.name());
    }

    private Revision revision(Revision.Kind kind, SortedTree.@Nullable Node node, @Nullable Stamp stamp) {
        if (node == null) {
            return new Revision(kind, null, false, stamp);
        }
        StoredEntry former = node.stored();
        List<Extent> firstCopy = firstCopies.isEmpty() || former.entry().size() == 0
                ? null
                : firstCopies.get(node.file().id());
        return new Revision(
                kind,
                firstCopy == null ? former : StoredEntry.of(former.entry(), firstCopy, former.stamp()),
                node.layer() < basis.plan.heading().layers().size(),
                stamp);
    }

    @Override
    public void finish() throws IOException {
        passBefore(null);
        planner.finish();
    }

    /** Returns, after {@link #finish}, whether a snapshot was written. */
    public boolean isCommitted() {
        return writer.commits();
    }

    @Override
    public void close() throws IOException {
        planner.close();
    }
}
