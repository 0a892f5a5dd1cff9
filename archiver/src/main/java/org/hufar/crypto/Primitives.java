package org.hufar.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;

/** The library calls that everything else here is made of. */
final class Primitives {
    /** The length of every key. */
    static final int KEY = 32;

    static final int NONCE = 12;
    static final int TAG = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Primitives() {}

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** HKDF with SHA-256 (RFC 5869). */
    static byte[] derive(byte[] secret, byte[] salt, String purpose, int length) {
        HKDFBytesGenerator generator = new HKDFBytesGenerator(new SHA256Digest());
        generator.init(new HKDFParameters(secret, salt, purpose.getBytes(UTF_8)));
        byte[] key = new byte[length];
        generator.generateBytes(key, 0, length);
        return key;
    }

    static Mac hmac(byte[] key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac;
        } catch (GeneralSecurityException impossible) {
            throw new AssertionError("every JDK has HMAC-SHA-256", impossible);
        }
    }

    /** AES-256-GCM with one key. For one thread at a time. */
    static final class Gcm {
        private final SecretKeySpec key;
        private final Cipher cipher;

        Gcm(byte[] key) {
            this.key = new SecretKeySpec(key, "AES");
            try {
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            } catch (GeneralSecurityException impossible) {
                throw new AssertionError("every JDK has AES-GCM", impossible);
            }
        }

        /** Writes the ciphertext of a range, and then its tag. */
        void seal(byte[] nonce, byte[] associated, byte[] source, int from, int length, byte[] target, int at) {
            try {
                start(Cipher.ENCRYPT_MODE, nonce, associated).doFinal(source, from, length, target, at);
            } catch (GeneralSecurityException misuse) {
                throw new IllegalStateException(misuse);
            }
        }

        /** Writes the plaintext of a range that ends with its tag. If this returns false, the target holds nothing of use. */
        boolean open(byte[] nonce, byte[] associated, byte[] source, int from, int length, byte[] target, int at) {
            try {
                start(Cipher.DECRYPT_MODE, nonce, associated).doFinal(source, from, length, target, at);
                return true;
            } catch (AEADBadTagException forged) {
                return false;
            } catch (GeneralSecurityException misuse) {
                throw new IllegalStateException(misuse);
            }
        }

        private Cipher start(int mode, byte[] nonce, byte[] associated) throws GeneralSecurityException {
            cipher.init(mode, key, new GCMParameterSpec(TAG * Byte.SIZE, nonce));
            cipher.updateAAD(associated);
            return cipher;
        }
    }
}
