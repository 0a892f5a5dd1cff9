package org.hufar.bench;

/**
 * One runner in the race.
 *
 * @param name what it is called; rivals of one name differ in their threads
 * @param threads how many threads it is given
 * @param kind where it comes from
 * @param archiver what does its work
 */
public record Tool(String name, int threads, Kind kind, Archiver archiver) {
    /** Where a rival comes from. */
    public enum Kind {
        /** A method of hufar, in this process. */
        HUFAR,
        /** DEFLATE in one of its forms, in this process. */
        DEFLATE,
        /** A textbook coder, in this process. */
        BASELINE,
        /** A program, timed from its start to its end. */
        PROCESS
    }
}
