package org.hufar.model;

import java.time.Instant;

/**
 * One state of the archived tree. An archive that was never updated has just one.
 *
 * @param number counts from 1, and is never given out twice
 * @param time when it was begun. An archive that was never updated has no clock in it, and gives its file's time
 * @param entries how many entries the tree has
 * @param contentBytes the size of their content
 * @param addedBytes how much of the archive it takes beyond what the earlier ones do
 */
public record Snapshot(long number, Instant time, long entries, long contentBytes, long addedBytes) {
    /** Stands for the last snapshot, wherever a number is asked for. */
    public static final long LAST = 0;
}
