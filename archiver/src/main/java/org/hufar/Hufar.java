package org.hufar;

/** The operations on whole archives. */
public final class Hufar {
    private Hufar() {}
}
