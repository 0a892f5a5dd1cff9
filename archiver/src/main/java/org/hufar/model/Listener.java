package org.hufar.model;

/** Hears what an operation does. Calls may come from any thread, but never two at once. */
public interface Listener {
    /** Called for each entry as it is taken up, in the archive's order. */
    default void onEntry(Entry entry) {}

    /**
     * Called as the work advances.
     *
     * @param done the bytes handled so far
     * @param total the bytes to handle in all, or -1 while that is not known
     */
    default void onProgress(long done, long total) {}

    /** Returns whether to learn the total even where that takes a second walk over the inputs. */
    default boolean wantsTotal() {
        return false;
    }

    /** Called for everything that was not done as asked. */
    default void onProblem(Problem problem) {}
}
