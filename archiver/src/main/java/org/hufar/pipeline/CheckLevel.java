package org.hufar.pipeline;

/** How much of an archive a reading operation checks. */
public enum CheckLevel {
    /** The index alone, which must be intact. */
    INDEX,
    /** The index and the blocks that are needed. */
    SELECTED,
    /** Also every record that is not skippable. */
    WHOLE,
    /** Every byte, and that the two copies of the metadata agree. */
    THOROUGH
}
