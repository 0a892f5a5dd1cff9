package org.hufar.crypto;

import java.io.IOException;
import java.util.Arrays;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;

/**
 * What it costs to try a password: the parameters of Argon2id (RFC 9106).
 *
 * @param kibibytes the memory
 * @param passes how often the memory is filled
 * @param lanes how many parts of it are independent
 */
public record Argon2(int kibibytes, int passes, int lanes) {
    /** The second of the two options that the RFC recommends. */
    public static final Argon2 DEFAULT = new Argon2(64 << 10, 3, 4);

    /** The most that all slots of an archive may ask for, as memory times passes. It bounds the time to a few seconds. */
    static final long MOST_WORK = 1 << 22;

    private static final int MOST_KIBIBYTES = 1 << 20;
    private static final int MOST_PASSES = 64;
    private static final int MOST_LANES = 16;
    private static final int LEAST_KIBIBYTES_IN_A_LANE = 8;
    /** What a KiB takes on the heap, with its objects and the room that a collector needs. */
    private static final long HEAP_FOR_A_KIBIBYTE = 1400;

    static Argon2 read(ByteReader in) throws ArchiveException {
        Argon2 cost = new Argon2(
                in.count(MOST_KIBIBYTES, "the key derivation's memory in KiB"),
                in.count(MOST_PASSES, "the key derivation's number of passes"),
                in.count(MOST_LANES, "the key derivation's number of lanes"));
        if (cost.passes == 0 || cost.lanes == 0 || cost.kibibytes < LEAST_KIBIBYTES_IN_A_LANE * cost.lanes) {
            throw new ArchiveException("the key derivation has impossible parameters");
        }
        return cost;
    }

    void write(ByteWriter out) {
        out.varint(kibibytes);
        out.varint(passes);
        out.varint(lanes);
    }

    long work() {
        return (long) kibibytes * passes;
    }

    byte[] derive(Password password, byte[] salt) throws IOException {
        long needed = kibibytes * HEAP_FOR_A_KIBIBYTE;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new RefusedException("deriving a key from the password takes a heap of " + ((needed >> 20) + 8)
                    + " MiB, and the JVM's limit is lower");
        }
        byte[] text = password.toUtf8();
        byte[] key = new byte[Primitives.KEY];
        // One at a time, or a batch of archives would need the memory many times over.
        synchronized (Argon2.class) {
            Argon2BytesGenerator generator = new Argon2BytesGenerator();
            generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                    .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                    .withMemoryAsKB(kibibytes)
                    .withIterations(passes)
                    .withParallelism(lanes)
                    .withSalt(salt)
                    .build());
            generator.generateBytes(text, key);
        }
        Arrays.fill(text, (byte) 0);
        return key;
    }

    @Override
    public String toString() {
        return "Argon2id, " + (kibibytes % 1024 == 0 ? kibibytes / 1024 + " MiB" : kibibytes + " KiB") + ", " + passes
                + (passes == 1 ? " pass, " : " passes, ") + lanes + (lanes == 1 ? " lane" : " lanes");
    }
}
