package org.hufar.report;

/** The palette. Blue, orange and green stay apart under the common kinds of colour blindness. */
public enum Color {
    INK("#1f2933"),
    MUTED("#66727f"),
    GRID("#dfe4ea"),
    PAPER("#ffffff"),
    BLUE("#2166ac"),
    PALE_BLUE("#e3eefa"),
    ORANGE("#c8590b"),
    GREEN("#12876f"),
    PURPLE("#8452a8");

    final String hex;

    Color(String hex) {
        this.hex = hex;
    }
}
