package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.hufar.entry.OperationContext;
import org.hufar.entry.Stamp;
import org.hufar.format.Commit;
import org.hufar.format.Extent;
import org.hufar.format.StoredEntry;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Decides, name by name, what a new snapshot holds, and what of that its segment must record. For one thread at a time. */
final class Delta {
    /** A file of the snapshot before that has hard links. */
    private static final class Linked {
        final StoredEntry file;
        final boolean untouched;

        /** The name that has it in the new snapshot, or null while none does. */
        @Nullable
        Name holder;

        Linked(StoredEntry file, @Nullable Name holder, boolean untouched) {
            this.file = file;
            this.holder = holder;
            this.untouched = untouched;
        }
    }

    private final Set<Name> linkTargets;
    private final boolean layered;
    private final OperationContext context;
    private final Consumer<Entry> changes;
    private final Map<Name, Linked> linked = new HashMap<>();

    /** The names that the walk took for files, and that stay links to a file outside it. */
    private final Map<Name, Name> stillLinks = new HashMap<>();

    private final Set<Name> unread = new HashSet<>();
    private Commit.Tree tree = Commit.Tree.EMPTY;
    private boolean changed;

    /**
     * Starts a snapshot.
     *
     * @param linkTargets the names that hard links refer to in the one before
     * @param layered whether its segment lies on others
     * @param changes hears of each entry that is new, changed or gone
     */
    Delta(Set<Name> linkTargets, boolean layered, OperationContext context, Consumer<Entry> changes) {
        this.linkTargets = linkTargets;
        this.layered = layered;
        this.context = context;
        this.changes = changes;
    }

    boolean hasChanged() {
        return changed;
    }

    Commit.Tree tree() {
        return tree;
    }

    /** Takes the next name and the extents that were read for it. Returns what the segment must say of it, or null. */
    @Nullable
    StoredEntry settle(Member member, List<Extent> extents) {
        Revision revision = member.revision;
        StoredEntry former = revision.former();
        boolean untouched =
                revision.kind() == Revision.Kind.KEPT || (revision.kind() == Revision.Kind.READ && hasFailed(member));
        StoredEntry result = untouched ? (former == null ? null : kept(former)) : found(member, extents);
        if (result == null) {
            return null;
        }
        boolean same = former != null
                && result.removed() == former.removed()
                && result.entry().equals(former.entry())
                && result.extents().equals(former.extents());
        if (former != null
                && !former.removed()
                && !linkTargets.isEmpty()
                && linkTargets.contains(former.entry().name())) {
            Linked file = former.entry().type() == EntryType.HARD_LINK
                    ? linkedBy(former)
                    : new Linked(former, same ? former.entry().name() : null, untouched);
            linked.put(former.entry().name(), file);
        }
        if (!same) {
            changed = true;
            changes.accept(result.entry());
        }
        tree = result.removed() ? tree : tree.plus(result.entry());
        boolean known = same
                && revision.inherited()
                && Objects.equals(result.stamp(), requireNonNull(former).stamp());
        return known || (result.removed() && !layered) ? null : result;
    }

    private boolean hasFailed(Member member) {
        StoredEntry former = member.revision.former();
        boolean hasVersion = former != null && !former.removed();
        member.dropIfLinkTo(unread);
        if (!member.dropped && !(member.unreadable && hasVersion)) {
            return false;
        }
        context.problem(
                Problem.Kind.SKIPPED,
                member.entry.name(),
                "skipped: " + member.trouble + (hasVersion ? "; its last version stays" : ""));
        unread.add(member.entry.name());
        return true;
    }

    private Linked linkedBy(StoredEntry link) {
        return requireNonNull(linked.get(link.entry().linkTarget()));
    }

    /** A hard link that stays must keep its content, whatever has become of the name that it refers to. */
    private StoredEntry kept(StoredEntry former) {
        if (former.entry().type() != EntryType.HARD_LINK) {
            return former;
        }
        Linked file = linkedBy(former);
        if (file.holder == null) {
            file.holder = former.entry().name();
            return file.file.renamed(file.holder);
        }
        return file.holder.equals(former.entry().linkTarget()) ? former : former.linkTo(file.holder);
    }

    private StoredEntry found(Member member, List<Extent> extents) {
        Revision revision = member.revision;
        StoredEntry former = revision.former();
        if (revision.kind() == Revision.Kind.GONE) {
            return StoredEntry.removal(member.entry.name());
        }
        if (revision.kind() == Revision.Kind.SAME_CONTENT) {
            return StoredEntry.of(member.entry, requireNonNull(former).extents(), revision.stamp());
        }
        member.reportSuspect(context);
        Entry entry = member.settled();
        Stamp stamp = entry.suspect() ? null : member.content != null ? member.content.stamp() : revision.stamp();
        StoredEntry result = StoredEntry.of(entry, extents, stamp);
        if (former != null && former.entry().type() == EntryType.HARD_LINK && isStillLink(result, linkedBy(former))) {
            stillLinks.put(entry.name(), requireNonNull(linkedBy(former).holder));
            return kept(former);
        }
        Name file = entry.type() == EntryType.HARD_LINK ? stillLinks.get(entry.linkTarget()) : null;
        return file == null ? result : result.linkTo(file);
    }

    private static boolean isStillLink(StoredEntry found, Linked file) {
        return file.untouched
                && found.entry().linked()
                && found.extents().equals(file.file.extents())
                && found.entry().equals(file.file.entry().withName(found.entry().name()));
    }
}
