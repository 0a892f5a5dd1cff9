package org.hufar.model;

import org.jspecify.annotations.Nullable;

/** How an archive is encoded. Immutable; start from {@link #DEFAULT}. */
public final class Compression {
    /** Method {@link Method#LZ} at level 3, with the default protection. */
    public static final Compression DEFAULT = new Compression(Method.LZ, 3, 0, null, null);

    private static final int MIB = 1 << 20;

    private final Method method;
    private final int level;
    private final int chosenBlockSize;
    private final @Nullable Double recoveryPercent;
    private final @Nullable Boolean dedup;

    private Compression(
            Method method, int level, int chosenBlockSize, @Nullable Double recoveryPercent, @Nullable Boolean dedup) {
        this.dedup = dedup;
        this.method = method;
        this.level = level;
        this.chosenBlockSize = chosenBlockSize;
        this.recoveryPercent = recoveryPercent;
    }

    /** Returns a copy with this method. */
    public Compression withMethod(Method method) {
        return new Compression(method, level, chosenBlockSize, recoveryPercent, dedup);
    }

    /** Returns a copy with this level, from 1 (fastest) to 9 (smallest). */
    public Compression withLevel(int level) {
        if (level < 1 || level > 9) {
            throw new IllegalArgumentException("the level must be from 1 to 9, not " + level);
        }
        return new Compression(method, level, chosenBlockSize, recoveryPercent, dedup);
    }

    /** Returns a copy with this block size, from 64 KiB to 64 MiB, in place of the level's own. */
    public Compression withBlockSize(long bytes) {
        if (bytes < MIB / 16 || bytes > 64 * MIB) {
            throw new IllegalArgumentException("the block size must be from 64K to 64M, not " + bytes + " bytes");
        }
        return new Compression(method, level, (int) bytes, recoveryPercent, dedup);
    }

    /** Returns a copy that adds recovery records of this share of the archive's size: 1 to 100, or 0 for none at all. */
    public Compression withRecoveryPercent(double percent) {
        if (percent != 0 && !(percent >= 1 && percent <= 100)) {
            throw new IllegalArgumentException("recovery must be from 1% to 100%, not " + percent + "%");
        }
        return new Compression(method, level, chosenBlockSize, percent, dedup);
    }

    /** Returns a copy with the default protection: an archive above 1 MB survives two bad sectors in each 32 MB. */
    public Compression withDefaultRecovery() {
        return new Compression(method, level, chosenBlockSize, null, dedup);
    }

    /** Returns whether it has the default protection, since no share of recovery records was chosen. */
    public boolean hasDefaultRecovery() {
        return recoveryPercent == null;
    }

    /**
     * Returns a copy that stores repeated content once and keeps what makes the first update quick, or does neither. Without
     * this call, repeated content is stored once from level 4, if the archive is a file.
     */
    public Compression withDedup(boolean dedup) {
        return new Compression(method, level, chosenBlockSize, recoveryPercent, dedup);
    }

    /** Returns what {@link #withDedup} chose, or null if that is left to the level. */
    public @Nullable Boolean dedup() {
        return dedup;
    }

    /** Returns the method. */
    public Method method() {
        return method;
    }

    /** Returns the level. */
    public int level() {
        return level;
    }

    /** Returns the block size in bytes: the chosen one, or else the level's. */
    public int blockSize() {
        if (chosenBlockSize != 0) {
            return chosenBlockSize;
        }
        return method != Method.LZ || level < 3 ? 4 * MIB : level < 6 ? 8 * MIB : level < 9 ? 16 * MIB : 64 * MIB;
    }

    /** Returns the share of recovery records that was chosen, or 0. */
    public double recoveryPercent() {
        return recoveryPercent == null ? 0 : recoveryPercent;
    }
}
