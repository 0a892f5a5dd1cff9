package org.hufar.interop.zip;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import net.lingala.zip4j.crypto.AESDecrypter;
import net.lingala.zip4j.crypto.Decrypter;
import net.lingala.zip4j.crypto.StandardDecrypter;
import net.lingala.zip4j.exception.ZipException;
import net.lingala.zip4j.model.AESExtraDataRecord;
import net.lingala.zip4j.model.enums.AesKeyStrength;
import org.apache.commons.io.IOUtils;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/** Decrypts a member with zip4j, which is optional: zip's traditional cipher, or WinZip's AES. */
final class ZipCipher extends BulkInputStream {
    private static final int TRADITIONAL_HEADER = 12;
    private static final int VERIFIER = 2;
    private static final int AUTHENTICATION = 10;

    /** A multiple of AES's block, which the library needs. */
    private static final int STEP = 16 << 10;

    private final InputStream in;
    private final Decrypter decrypter;
    private final byte[] buffer;
    private long left;
    private int start;
    private int end;

    private ZipCipher(InputStream in, Decrypter decrypter, long length) throws IOException {
        if (length < 0) {
            throw new EOFException();
        }
        this.in = in;
        this.decrypter = decrypter;
        left = length;
        buffer = new byte[(int) Math.min(STEP, length)];
    }

    /**
     * Starts on a member's stored bytes, or returns null if their own quick check says that the password is wrong.
     *
     * @param password a byte in each character
     * @param aesStrength 1 to 3, or 0 for the traditional cipher
     */
    static @Nullable InputStream open(InputStream in, ZipMember member, int aesStrength, String password)
            throws IOException {
        try {
            if (aesStrength == 0) {
                return new ZipCipher(
                        in,
                        new StandardDecrypter(
                                password.toCharArray(),
                                member.crc(),
                                member.dosTime(),
                                in.readNBytes(TRADITIONAL_HEADER),
                                false),
                        member.storedSize() - TRADITIONAL_HEADER);
            }
            AESExtraDataRecord parameters = new AESExtraDataRecord();
            parameters.setAesKeyStrength(AesKeyStrength.getAesKeyStrengthFromRawCode(aesStrength));
            byte[] salt = in.readNBytes(parameters.getAesKeyStrength().getSaltLength());
            return new ZipCipher(
                    in,
                    new AESDecrypter(parameters, password.toCharArray(), salt, in.readNBytes(VERIFIER), false),
                    member.storedSize() - salt.length - VERIFIER - AUTHENTICATION);
        } catch (ZipException failure) {
            if (failure.getType() == ZipException.Type.WRONG_PASSWORD) {
                return null;
            }
            throw failure;
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (start == end && left == 0) {
            return -1;
        }
        if (start == end) {
            fill();
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, bytes, offset, count);
        start += count;
        return count;
    }

    private void fill() throws IOException {
        start = 0;
        end = (int) Math.min(buffer.length, left);
        IOUtils.readFully(in, buffer, 0, end);
        decrypter.decryptData(buffer, 0, end);
        left -= end;
        if (left == 0
                && decrypter instanceof AESDecrypter aes
                && !MessageDigest.isEqual(
                        in.readNBytes(AUTHENTICATION),
                        Arrays.copyOf(aes.getCalculatedAuthenticationBytes(0), AUTHENTICATION))) {
            throw new ArchiveException("its data does not match its authentication code");
        }
    }
}
