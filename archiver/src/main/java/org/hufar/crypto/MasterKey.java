package org.hufar.crypto;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;
import org.hufar.model.Password;
import org.jspecify.annotations.Nullable;

/** The random secret of an encrypted archive, from which all its other keys are derived. Safe for use by many threads. */
public final class MasterKey {
    private static final byte[] NO_SALT = {};

    private final byte[] secret;
    private final KeySlots slots;
    /** Records of one run follow each other. */
    private volatile @Nullable RunKey latest;

    MasterKey(byte[] secret, KeySlots slots) {
        this.secret = secret;
        this.slots = slots;
    }

    /** Draws the key of a new archive, and wraps it. */
    public static MasterKey create(Password password, Argon2 cost) throws IOException {
        byte[] secret = Primitives.random(Primitives.KEY);
        return new MasterKey(secret, KeySlots.wrap(secret, password, cost, KeySlots.newSalt()));
    }

    /** Draws the key of a new archive at the usual cost, or returns null if it gets no password. */
    public static @Nullable MasterKey forPassword(@Nullable Password password) throws IOException {
        return password == null ? null : create(password, Argon2.DEFAULT);
    }

    /** Returns the key as the archive stores it. */
    public KeySlots slots() {
        return slots;
    }

    /** Returns the key that opens the records of a run. */
    public RunKey of(RunId run) {
        RunKey key = latest;
        if (key == null || !key.id().equals(run)) {
            ByteWriter salt = new ByteWriter();
            run.write(salt);
            key = new RunKey(run, Primitives.derive(secret, salt.toArray(), "hufar run", Primitives.KEY));
            latest = key;
        }
        return key;
    }

    /** Returns the key of a run that has never been before. */
    public RunKey newRun() {
        byte[] id = Primitives.random(RunId.SIZE);
        return of(new RunId(Words.getLong(id, 0), Words.getLong(id, Long.BYTES)));
    }

    /** Returns what turns the SHA-256 of a chunk into the hash that this archive knows it by. For one thread at a time. */
    public UnaryOperator<byte[]> chunkHashing() {
        return Primitives.hmac(Primitives.derive(secret, NO_SALT, "hufar chunk hash", Primitives.KEY))::doFinal;
    }

    /** Returns secret bytes for the chunker's table, so that the places of its cuts say nothing of the content. */
    public byte[] chunkerTable(int length) {
        return Primitives.derive(secret, NO_SALT, "hufar chunker", length);
    }
}
