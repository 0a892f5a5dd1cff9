package org.hufar.crypto;

/** Runs the cipher on nothing, so that the JIT has put the processor's AES instructions in by the time a key is derived. */
public final class CipherWarmUp {
    private static final int ROUNDS = 400;
    private static final int LENGTH = 1024;

    private CipherWarmUp() {}

    /** Does so. */
    public static void run() {
        RunKey key = new RunKey(RunId.NONE, new byte[Primitives.KEY]);
        byte[] sealed = new byte[RunKey.sealedLength(LENGTH)];
        for (int round = 0; round < ROUNDS; round++) {
            key.sealBody(round, new byte[1], new byte[LENGTH], LENGTH, LENGTH, sealed, 0);
            key.openBody(round, new byte[1], sealed, 0, sealed.length);
        }
    }
}
