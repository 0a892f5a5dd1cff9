package org.hufar.interop.member;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.io.InputStream;
import org.hufar.bits.ByteWriter;
import org.hufar.io.Spool;
import org.jspecify.annotations.Nullable;

/** Zstandard through zstd-jni, which is optional, and whose native part is unpacked to a temporary file when it is first needed. */
public final class Zstandard {
    private static final String FOLDER_PROPERTY = "ZstdTempFolder";
    private static final int USUAL_WINDOW_BITS = 27;
    private static final int MOST_WINDOW_BITS = 31;

    private Zstandard() {}

    /** Returns why it cannot be used here, or null. */
    public static synchronized @Nullable String obstacle() {
        try {
            if (System.getProperty(FOLDER_PROPERTY) == null) {
                System.setProperty(FOLDER_PROPERTY, Spool.directory().toString());
            }
            Library.load();
            return null;
        } catch (NoClassDefFoundError absent) {
            return "zstd needs the library com.github.luben:zstd-jni";
        } catch (LinkageError unloadable) {
            return "zstd's native library cannot be loaded; it needs a platform that it knows, and a TMPDIR where programs may be written and run";
        }
    }

    /** Decodes frames until the stream ends. Closing the result closes that too. */
    public static InputStream decompress(InputStream frames) throws IOException {
        String obstacle = obstacle();
        if (obstacle != null) {
            throw MalformedInput.unsupported(obstacle).fatal();
        }
        int windowBits = 63 - Long.numberOfLeadingZeros(1024L * ReadGuard.memoryLimitKiB() + 1024);
        return Library.decompress(frames, Math.max(USUAL_WINDOW_BITS, Math.min(MOST_WINDOW_BITS, windowBits)));
    }

    /** Appends a range as one frame with a checksum. There must be no {@link #obstacle}. */
    public static void compress(byte[] bytes, int from, int to, int level, ByteWriter out) {
        Library.compress(bytes, from, to, level, out);
    }

    /** The one class that needs the library. */
    private static final class Library {
        static void load() {
            Native.load();
        }

        static InputStream decompress(InputStream frames, int windowBits) throws IOException {
            return new ZstdInputStream(frames).setLongMax(windowBits);
        }

        static void compress(byte[] bytes, int from, int to, int level, ByteWriter out) {
            int room = (int) Zstd.compressBound(to - from);
            try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
                int size = zstd.setLevel(level)
                        .setChecksum(true)
                        .compressByteArray(out.reserve(room), out.size(), room, bytes, from, to - from);
                out.setSize(out.size() + size);
            }
        }
    }
}
