package org.hufar.entry;

import java.io.IOException;
import org.hufar.model.Entry;

/**
 * Where one file's bytes go. Writes never overlap, and may come from several threads at once unless the sink is
 * ordered. After the last has returned, one thread calls {@link #complete} or {@link #abandon}; when the whole run
 * fails, neither may be called.
 */
public interface Content {
    /** Accepts any bytes and keeps none. */
    Content DISCARD = new Content() {
        @Override
        public void write(long position, byte[] bytes, int offset, int length) {}

        @Override
        public void complete(long size, boolean suspect) {}

        @Override
        public void abandon() {}
    };

    /** Takes bytes that belong at {@code position} in the file. The array is reused afterwards. */
    void write(long position, byte[] bytes, int offset, int length) throws IOException;

    /**
     * Ends a file whose every byte was written and checked.
     *
     * @param size its final size
     * @param suspect the final value of {@link Entry#suspect}
     */
    void complete(long size, boolean suspect) throws IOException;

    /** Returns whether it wants the sound parts even of a file that is known to be damaged. */
    default boolean wantsParts() {
        return false;
    }

    /** Ends a file that cannot be had whole. The source reports why. */
    void abandon() throws IOException;
}
