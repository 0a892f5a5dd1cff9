package org.hufar.sink;

import java.util.Arrays;
import org.hufar.entry.Content;
import org.hufar.entry.Conventions;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Names what no extraction would write: a name that came before, and an entry beneath a file or link. It has all content checked, and keeps none. */
public final class NameCheckingSink implements EntrySink {
    private static final int DIRECTORY = 1;
    private static final int OTHER = 2;

    /** No longer path is written anyway, and this bounds the work for one name. */
    private static final int LONGEST_PARENT = 4095;

    private final OperationContext context;
    private final boolean lastCounts;
    private final NameStates names = new NameStates();

    /** The parent of the last entry that was fine, which is most often that of the next. */
    private byte[] latestParent = {};

    /** Makes a sink that is offered every entry. */
    public NameCheckingSink(Conventions conventions, OperationContext context) {
        lastCounts = conventions == Conventions.TAR;
        this.context = context;
    }

    /** Returns whether a file or link had this name. */
    public boolean hasFile(Name name) {
        return names.get(name) == OTHER;
    }

    @Override
    public boolean discards() {
        return true;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        byte[] name = entry.name().bytes();
        int state = entry.type() == EntryType.DIRECTORY ? DIRECTORY : OTHER;
        if (entry.type() != EntryType.SPECIAL && hasRoomAbove(entry, name)) {
            int before = names.put(name, state);
            if (before != NameStates.NONE && before != state) {
                names.put(name, before);
                context.problem(
                        Problem.Kind.UNSAFE,
                        entry.name(),
                        "extract refuses it: the archive has this name both as a directory and as a file or link");
            } else if (before == OTHER && !lastCounts) {
                context.problem(
                        Problem.Kind.SKIPPED,
                        entry.name(),
                        "the archive has this name twice, and extract keeps only one");
            }
        }
        return entry.type() == EntryType.FILE ? Content.DISCARD : null;
    }

    private boolean hasRoomAbove(Entry entry, byte[] name) {
        int length = Math.max(0, Names.lastSlash(name));
        if (Arrays.equals(name, 0, length, latestParent, 0, latestParent.length)) {
            return true;
        }
        for (int end = 1; end <= Math.min(length, LONGEST_PARENT); end++) {
            byte[] above = name[end] == '/' ? Arrays.copyOf(name, end) : null;
            if (above != null && names.put(above, DIRECTORY) == OTHER) {
                names.put(above, OTHER);
                context.problem(
                        Problem.Kind.UNSAFE,
                        entry.name(),
                        "extract refuses it: the archive has " + Name.of(above)
                                + " as a file or link, not a directory");
                return false;
            }
        }
        latestParent = Arrays.copyOf(name, length);
        return true;
    }
}
