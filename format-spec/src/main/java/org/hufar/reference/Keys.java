package org.hufar.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hufar.reference.InvalidArchiveException.must;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.crypto.params.HKDFParameters;

/** encryption.md, "Keys": the master key from the slots and a password, and the keys that come from it. */
final class Keys {
    final byte[] slots;
    final byte[] master;

    Keys(byte[] slots, String password) {
        this.slots = slots;
        Bytes in = new Bytes(slots);
        List<byte[]> ours = new ArrayList<>();
        long work = 0;
        for (long count = in.varint(8, "the number of slots"); count > 0; count--) {
            int type = in.u8();
            byte[] slot = in.section();
            if (type == 1) {
                long[] cost = cost(new Bytes(slot));
                work += cost[0] * cost[1];
                ours.add(slot);
            }
        }
        must(in.usedUp() && work <= 1 << 22, "the slots must keep their limits");
        master = ours.stream()
                .map(slot -> unwrap(slot, password))
                .filter(key -> key.length > 0)
                .findFirst()
                .orElseThrow(() -> new InvalidArchiveException("the password must open a slot"));
    }

    private static long[] cost(Bytes in) {
        long[] cost = {in.varint(1 << 20, "the memory"), in.varint(64, "the passes"), in.varint(16, "the lanes")};
        must(cost[1] >= 1 && cost[2] >= 1 && cost[0] >= 8 * cost[2], "the slots must keep their limits");
        return cost;
    }

    /** Returns the master key, or nothing if the password does not fit. */
    private static byte[] unwrap(byte[] slot, String password) {
        Bytes in = new Bytes(slot);
        long[] cost = cost(in);
        byte[] salt = in.take(16);
        byte[] beforeKey = Arrays.copyOf(slot, in.position());
        byte[] wrapped = in.take(48);
        byte[] beforeCommitment = Arrays.copyOf(slot, in.position());
        byte[] commitment = in.take(32);
        must(in.usedUp(), "nothing may follow a slot's commitment");
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(0x13)
                .withMemoryAsKB((int) cost[0])
                .withIterations((int) cost[1])
                .withParallelism((int) cost[2])
                .withSalt(salt)
                .build());
        byte[] secret = new byte[32];
        argon2.generateBytes(Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8), secret);
        if (!MessageDigest.isEqual(commitment, hmac(hkdf(secret, new byte[0], "hufar commit"), beforeCommitment))) {
            return new byte[0];
        }
        return open(hkdf(secret, new byte[0], "hufar wrap"), new byte[12], beforeKey, wrapped, "a wrapped key");
    }

    byte[] runKey(byte[] run) {
        return hkdf(master, run, "hufar run");
    }

    byte[] chunkHash(byte[] sha256) {
        return hmac(hkdf(master, new byte[0], "hufar chunk hash"), sha256);
    }

    private static byte[] hkdf(byte[] secret, byte[] salt, String info) {
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(new HKDFParameters(secret, salt, info.getBytes(UTF_8)));
        byte[] key = new byte[32];
        hkdf.generateBytes(key, 0, key.length);
        return key;
    }

    private static byte[] hmac(byte[] key, byte[] message) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new AssertionError("every JDK has HMAC-SHA-256", e);
        }
    }

    static byte[] open(byte[] key, byte[] nonce, byte[] associated, byte[] sealed, String what) {
        try {
            Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
            gcm.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, nonce));
            gcm.updateAAD(associated);
            return gcm.doFinal(sealed);
        } catch (AEADBadTagException e) {
            throw new InvalidArchiveException(what + " must be authentic");
        } catch (GeneralSecurityException e) {
            throw new AssertionError("every JDK has AES-GCM", e);
        }
    }
}
