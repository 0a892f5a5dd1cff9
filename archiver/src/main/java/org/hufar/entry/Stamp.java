package org.hufar.entry;

/**
 * What tells, beside its size and modification time, that a file on the disk is still the one that was read.
 *
 * @param inode its number in its file system
 * @param changed when its content or metadata last changed, in nanoseconds since 1970. No program can set this back
 */
public record Stamp(long inode, long changed) {}
