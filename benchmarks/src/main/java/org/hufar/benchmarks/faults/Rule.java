package org.hufar.benchmarks.faults;

/** What must hold after every injury. */
enum Rule {
    DETECTED("not detected"),
    RIGHT_BYTES("wrong or stray file"),
    NAMED_EXACTLY("`verify` and `extract` disagree"),
    CONTAINED("untouched file lost"),
    ORDERLY("crash");

    /** How a breach is called. */
    final String breach;

    Rule(String breach) {
        this.breach = breach;
    }
}
