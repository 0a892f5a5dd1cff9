package org.hufar.io;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Hides a temporary file with AES in counter mode, under a key that is never stored. Each position is written once. */
final class SpoolCipher {
    private static final int BLOCK = 16;
    private static final int KEY = 32;

    private final SecretKeySpec key;

    SpoolCipher() {
        byte[] secret = new byte[KEY];
        new SecureRandom().nextBytes(secret);
        key = new SecretKeySpec(secret, "AES");
    }

    /** Returns a range encrypted or, which is the same, decrypted for its position in the file. */
    byte[] apply(long position, byte[] bytes, int offset, int length) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    key,
                    new IvParameterSpec(ByteBuffer.allocate(BLOCK)
                            .putLong(Long.BYTES, position / BLOCK)
                            .array()));
            cipher.update(new byte[(int) (position % BLOCK)]);
            return cipher.doFinal(bytes, offset, length);
        } catch (GeneralSecurityException impossible) {
            throw new AssertionError("every JDK has AES", impossible);
        }
    }
}
