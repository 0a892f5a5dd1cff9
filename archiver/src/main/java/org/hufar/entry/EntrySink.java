package org.hufar.entry;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Receives entries. Its own methods are called by one thread, in the archive's order. */
public interface EntrySink extends Closeable {
    /** What a sink may ask of its source, least first. A source may use this to do less. */
    enum Demand {
        /** No content: {@link #begin} always returns null. */
        METADATA,
        /** The content of files. */
        FILES,
        /** The content of files, and that of hard links as well. */
        FILES_AND_LINKS
    }

    /** Returns the most that this sink may ask for. */
    default Demand demand() {
        return Demand.FILES;
    }

    /** Returns names one of which starts the name of every entry that is selected, or none if there are no such. */
    default List<Name> prefixes() {
        return List.of();
    }

    /** Returns whether some pattern has matched nothing, and {@link #selects} should see what was passed over, for advice. */
    default boolean missesSome() {
        return false;
    }

    /** Returns false for an entry that {@link #begin} would ignore, so that a source may pass over it. */
    default boolean selects(Entry entry) {
        return true;
    }

    /**
     * Returns whether content must arrive in order, on the thread that calls {@link #begin}, with each entry ended
     * before the next begins. Otherwise a source may write and end content from many threads at once.
     */
    boolean isOrdered();

    /** Hears how the archive's files were read from the disk, before the first entry, unless that was the plain way. */
    default void walkedBy(WalkRules rules) {}

    /**
     * Takes up an entry.
     *
     * <p>A file's size may be {@link Entry#UNKNOWN_SIZE} here. A hard link is offered with size 0; if the sink asks for
     * its content, it gets that of the link's file.
     *
     * @return where the content of a file or a hard link goes, or null if it is not wanted
     */
    @Nullable
    Content begin(Entry entry) throws IOException;

    /**
     * Takes up a file whose content this sink will fetch itself, on any thread, in place of {@link #begin}.
     *
     * @return false if the sink does no such thing, and the source must call {@link #begin}
     */
    default boolean defer(Entry file, DeferredContent content) throws IOException {
        return false;
    }

    /** Hears that a name, or what is beneath it, exists on the disk but could not be read. */
    default void missed(Name name) throws IOException {}

    /** Returns false if the format has no hard links, so that a tree should offer each name as a file of its own. */
    default boolean holdsHardLinks() {
        return true;
    }

    /** Returns whether deferred content should bring its {@link Stamp}. */
    default boolean wantsStamps() {
        return false;
    }

    /** Returns whether content is only to be checked, so that a source that has checked its blocks need not write it. */
    default boolean discards() {
        return false;
    }

    /** Completes the work, after every content has ended. */
    default void finish() throws IOException {}

    /** Releases everything, and removes what is unfinished. No other thread is using the sink by then. */
    @Override
    default void close() throws IOException {}
}
