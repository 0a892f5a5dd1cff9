package org.hufar.format;

import java.util.List;
import org.hufar.entry.Stamp;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * An entry and its place in an archive. The content of all files forms one stream, which the blocks cut up.
 *
 * @param number how many entries come before it
 * @param entry the entry
 * @param contentOffset where its content starts in that stream, unless it is scattered; that is where the previous entry's ends
 * @param open whether this is only the announcement of a file that goes on past the next block; it is described again,
 *     for good, ahead of its last block
 * @param rules how the disk was read, which only the first entry may say
 * @param scattered its extents if its content lies elsewhere, and otherwise none
 * @param stamp what shows that the file on the disk is still this one, if that was stored
 * @param removed whether it only says that the snapshot has nothing of this name
 */
public record StoredEntry(
        long number,
        Entry entry,
        long contentOffset,
        boolean open,
        @Nullable WalkRules rules,
        List<Extent> scattered,
        @Nullable Stamp stamp,
        boolean removed) {
    /** Makes an entry of a plain segment. */
    public StoredEntry(long number, Entry entry, long contentOffset, boolean open, @Nullable WalkRules rules) {
        this(number, entry, contentOffset, open, rules, List.of(), null, false);
    }

    /** Makes an entry that states no rules. */
    public StoredEntry(long number, Entry entry, long contentOffset, boolean open) {
        this(number, entry, contentOffset, open, null);
    }

    /** Returns an entry with these extents that has no place in a segment yet. */
    public static StoredEntry of(Entry entry, List<Extent> extents, @Nullable Stamp stamp) {
        return new StoredEntry(0, entry, 0, false, null, extents, stamp, false);
    }

    /** Returns the mark that a name is gone, which has no place in a segment yet. */
    public static StoredEntry removal(Name name) {
        return new StoredEntry(0, Entry.directory(name), 0, false, null, List.of(), null, true);
    }

    /** Returns a copy with this number, for after an entry whose content ends at {@code contentOffset}. */
    public StoredEntry placed(long number, long contentOffset) {
        List<Extent> extents = extents();
        boolean follows = extents.size() == 1 && extents.get(0).offset() == contentOffset;
        return new StoredEntry(
                number, entry, contentOffset, false, null, follows ? List.of() : extents, stamp, removed);
    }

    /** Returns the entry as the body has it. Only the index has stamps, since losing one loses nothing. */
    public StoredEntry withoutStamp() {
        return stamp == null
                ? this
                : new StoredEntry(number, entry, contentOffset, open, rules, scattered, null, removed);
    }

    /** Returns the most that it adds to a piece. */
    public long weight() {
        return Limits.writersWeight(entry) + (long) Limits.EXTENT_WEIGHT * scattered.size();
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
        return entry.size() <= 0 || !scattered.isEmpty() ? scattered : List.of(new Extent(contentOffset, entry.size()));
    }

    /** Returns where the content ends, unless the entry is open. */
    public long contentEnd() {
        return scattered.isEmpty()
                ? contentOffset + entry.size()
                : scattered.get(scattered.size() - 1).end();
    }

    /** Returns this file under another of its names, with no place in a segment yet. */
    public StoredEntry renamed(Name name) {
        return of(entry.withName(name), extents(), stamp);
    }

    /** Returns this name as a hard link, with no place in a segment yet. */
    public StoredEntry linkTo(Name target) {
        return of(
                Entry.hardLink(entry.name(), target)
                        .withMode(entry.mode())
                        .withModified(entry.modified())
                        .withOwner(entry.owner())
                        .withAttributes(entry.attributes()),
                List.of(),
                null);
    }
}
