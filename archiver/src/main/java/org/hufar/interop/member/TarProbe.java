package org.hufar.interop.member;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;

/** Knows a tar by its blocks, since it has no magic number at its start. */
public final class TarProbe {
    public static final int BLOCK = TarConstants.DEFAULT_RCDSIZE;

    /** Tar pads an archive to a multiple of this. */
    public static final int RECORD = TarConstants.DEFAULT_BLKSIZE;

    private static final byte[] MAGIC = "ustar".getBytes(UTF_8);

    private TarProbe() {}

    public static boolean isHeader(byte[] block) {
        try {
            return block.length >= BLOCK && !isZero(block) && TarUtils.verifyCheckSum(Arrays.copyOf(block, BLOCK));
        } catch (IllegalArgumentException notOctal) {
            return false;
        }
    }

    public static boolean hasMagic(byte[] block) {
        int end = TarConstants.MAGIC_OFFSET + MAGIC.length;
        return block.length >= end && Arrays.equals(block, TarConstants.MAGIC_OFFSET, end, MAGIC, 0, MAGIC.length);
    }

    /** Returns whether this is all of an empty tar. A longer run of zeros is more likely a file that was wiped. */
    static boolean isEmptyArchive(byte[] file) {
        return file.length >= 2 * BLOCK && file.length <= RECORD && file.length % BLOCK == 0 && isZero(file);
    }

    public static boolean isZero(byte[] bytes) {
        return Arrays.equals(bytes, new byte[bytes.length]);
    }
}
