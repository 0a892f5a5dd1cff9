package org.hufar.crypto;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Password;
import org.jspecify.annotations.Nullable;

/** An archive's master key, wrapped once for each way to open it. The only way so far is a password. */
public final class KeySlots {
    private static final int MOST = 8;
    private static final int PASSWORD = 1;
    private static final int SALT = 16;
    private static final int WRAPPED = Primitives.KEY + Primitives.TAG;
    private static final int COMMITMENT = 32;
    /** Each wrapping key comes from a fresh salt and is used once. */
    private static final byte[] NONCE = new byte[Primitives.NONCE];

    /** A slot for a password. Its bytes end with the salt, the wrapped key and the commitment. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Slot(Argon2 cost, byte[] bytes) {}

    private final byte[] encoded;

    /** Takes over the bytes of an archive's slots, which are not looked at yet. */
    public KeySlots(byte[] encoded) {
        this.encoded = encoded;
    }

    static KeySlots wrap(byte[] master, Password password, Argon2 cost, byte[] salt) throws IOException {
        byte[] secret = cost.derive(password, salt);
        ByteWriter slot = new ByteWriter();
        cost.write(slot);
        slot.write(salt, 0, SALT);
        byte[] wrapped = new byte[WRAPPED];
        wrapping(secret).seal(NONCE, slot.toArray(), master, 0, master.length, wrapped, 0);
        slot.write(wrapped, 0, WRAPPED);
        slot.write(commitment(secret, slot.toArray()), 0, COMMITMENT);
        ByteWriter all = new ByteWriter();
        all.varint(1);
        all.u8(PASSWORD);
        all.section(slot);
        return new KeySlots(all.toArray());
    }

    static byte[] newSalt() {
        return Primitives.random(SALT);
    }

    private static Primitives.Gcm wrapping(byte[] secret) {
        return new Primitives.Gcm(Primitives.derive(secret, new byte[0], "hufar wrap", Primitives.KEY));
    }

    /** GCM alone would let one slot open under many passwords, each to another key. */
    private static byte[] commitment(byte[] secret, byte[] slot) {
        return Primitives.hmac(Primitives.derive(secret, new byte[0], "hufar commit", Primitives.KEY))
                .doFinal(slot);
    }

    /** Returns the master key, or null if the password is wrong. All limits are checked before any work is done. */
    public @Nullable MasterKey unlock(Password password) throws IOException {
        for (Slot slot : passwordSlots()) {
            byte[] bytes = slot.bytes;
            int commitment = bytes.length - COMMITMENT;
            int wrapped = commitment - WRAPPED;
            byte[] secret = slot.cost.derive(password, Arrays.copyOfRange(bytes, wrapped - SALT, wrapped));
            if (MessageDigest.isEqual(
                    commitment(secret, Arrays.copyOf(bytes, commitment)),
                    Arrays.copyOfRange(bytes, commitment, bytes.length))) {
                byte[] master = new byte[Primitives.KEY];
                if (!wrapping(secret).open(NONCE, Arrays.copyOf(bytes, wrapped), bytes, wrapped, WRAPPED, master, 0)) {
                    throw new ArchiveException("the key is invalid");
                }
                return new MasterKey(master, this);
            }
        }
        return null;
    }

    /** Returns what trying a password costs. */
    public Argon2 cost() throws ArchiveException {
        return passwordSlots().get(0).cost;
    }

    private List<Slot> passwordSlots() throws ArchiveException {
        ByteReader in = new ByteReader(encoded, 0, encoded.length);
        List<Slot> slots = new ArrayList<>();
        long work = 0;
        int count = in.count(MOST, "the number of key slots");
        for (int index = 0; index < count; index++) {
            int type = in.u8();
            byte[] bytes = in.bytes(in.remaining(), "a key slot's length");
            if (type == PASSWORD) {
                ByteReader slot = new ByteReader(bytes, 0, bytes.length);
                Argon2 cost = Argon2.read(slot);
                slot.take(SALT + WRAPPED + COMMITMENT);
                slot.expectEnd();
                work += cost.work();
                slots.add(new Slot(cost, bytes));
            }
        }
        in.expectEnd();
        if (count == 0 || work > Argon2.MOST_WORK) {
            throw new ArchiveException(
                    count == 0 ? "there is no key slot" : "the key derivation asks for more work than is allowed");
        }
        if (slots.isEmpty()) {
            throw new ArchiveException(Damage.Kind.UNSUPPORTED, "its kind of key needs a newer hufar");
        }
        return slots;
    }

    /** Appends the slots' bytes. */
    public void write(ByteWriter out) {
        out.write(encoded, 0, encoded.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeySlots slots && Arrays.equals(encoded, slots.encoded);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(encoded);
    }
}
