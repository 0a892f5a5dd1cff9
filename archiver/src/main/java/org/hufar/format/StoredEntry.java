package org.hufar.format;

import java.util.List;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/**
 * An entry and its place in an archive. The content of all files forms one stream, which the blocks cut up.
 *
 * @param number how many entries come before it
 * @param entry the entry
 * @param contentOffset where its content starts in that stream
 * @param open whether this is only the announcement of a file that goes on past the next block; it is described again,
 *     for good, ahead of its last block
 * @param rules how the disk was read, which only the first entry may say
 */
public record StoredEntry(
        long number,
        Entry entry,
        long contentOffset,
        boolean open,
        @Nullable WalkRules rules) {
    /** Makes an entry that states no rules. */
    public StoredEntry(long number, Entry entry, long contentOffset, boolean open) {
        this(number, entry, contentOffset, open, null);
    }

    /** Returns whether this is the final description of a file that was announced as {@code first}. */
    public boolean closes(StoredEntry first) {
        long announced = first.entry.size();
        return first.open
                && !open
                && number == first.number
                && contentOffset == first.contentOffset
                && entry.type() == EntryType.FILE
                && entry.name().equals(first.entry.name())
                && (announced == Entry.UNKNOWN_SIZE || announced == entry.size());
    }

    /** Returns the ranges that make up the content, in order, unless the entry is open. */
    public List<Extent> extents() {
        return entry.size() <= 0 ? List.of() : List.of(new Extent(contentOffset, entry.size()));
    }

    /** Returns where the content ends, unless the entry is open. */
    public long contentEnd() {
        return contentOffset + entry.size();
    }
}
