package org.hufar.format;

import java.util.concurrent.Executor;
import org.hufar.model.Compression;
import org.hufar.recovery.Layout;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/** Where a writer ends its stretches, and how it protects each. Records describe their own layout, so none of this is part of the format. */
sealed interface ParityPolicy permits RecoveryBudget, SectorProtection {
    /** Returns the policy of a segment whose first stretch starts at {@code origin}, or null if it gets no parity. */
    static @Nullable ParityPolicy of(Compression compression, int blockSize, long origin) {
        if (compression.hasDefaultRecovery()) {
            return new SectorProtection(blockSize);
        }
        return compression.recoveryPercent() == 0 ? null : new RecoveryBudget(compression.recoveryPercent(), origin);
    }

    /** Starts a stretch. */
    ParityBuilder newBuilder(Executor workers);

    /** Returns whether a stretch should end, rather than take a record of {@code next} bytes. */
    boolean isFull(long start, long length, int next);

    /** Returns the layout of a stretch, or null if it gets no records. The last one comes with the footer. */
    @Nullable
    Layout choose(long start, long length, @Nullable Footer footer);
}
