package org.hufar.adaptive;

/** How an adaptive tree is repaired after each symbol. */
public enum Update {
    /** Faller, Gallager and Knuth: a node trades places with the highest node of its weight. */
    FGK,
    /** Vitter: leaves also stay below the inner nodes of their weight, which keeps the tree as flat as it can be. */
    VITTER
}
