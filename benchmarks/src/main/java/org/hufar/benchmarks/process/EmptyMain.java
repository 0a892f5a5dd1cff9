package org.hufar.benchmarks.process;

/** The least that a JVM can be asked to do. */
public final class EmptyMain {
    private EmptyMain() {}

    /** Does nothing. */
    public static void main(String[] arguments) {}
}
