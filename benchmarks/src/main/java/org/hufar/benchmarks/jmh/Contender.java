package org.hufar.benchmarks.jmh;

import java.util.zip.Deflater;
import org.hufar.benchmarks.rig.Target;
import org.hufar.model.Method;

/** The coders of each suite, hufar's first. */
public enum Contender {
    HUFFMAN_HUFAR("huffman", "hufar"),
    HUFFMAN_DEFLATE("huffman", "deflate"),
    LZ_HUFAR("lz", "hufar"),
    LZ_DEFLATE("lz", "deflate"),
    LZ_AIRCOMPRESSOR("lz", "aircompressor"),
    LZ_ZSTD_JNI("lz", "zstd-jni"),
    DEFLATE_HUFAR("deflate", "hufar"),
    DEFLATE_ZLIB("deflate", "zlib"),
    ADAPTIVE_HUFAR("adaptive", "hufar");

    final String suite;
    final String label;

    Contender(String suite, String label) {
        this.suite = suite;
        this.label = label;
    }

    Coder newCoder() {
        return switch (this) {
            case HUFFMAN_HUFAR -> new HufarCoder(Method.HUFFMAN);
            case HUFFMAN_DEFLATE -> new DeflateCoder(Deflater.HUFFMAN_ONLY);
            case LZ_HUFAR -> new HufarCoder(Method.LZ);
            case DEFLATE_HUFAR -> new OwnDeflateCoder();
            case LZ_DEFLATE, DEFLATE_ZLIB -> new DeflateCoder(Deflater.DEFAULT_STRATEGY);
            case LZ_AIRCOMPRESSOR -> new JavaZstdCoder();
            case LZ_ZSTD_JNI -> new NativeZstdCoder();
            case ADAPTIVE_HUFAR -> new HufarCoder(Method.ADAPTIVE);
        };
    }

    /** Returns how many times as fast as this peer hufar should be. */
    Target target(boolean encoding) {
        return switch (this) {
            case HUFFMAN_DEFLATE -> Target.atLeast(encoding ? 4.5 : 5);
            case LZ_AIRCOMPRESSOR -> Target.atLeast(encoding ? 1.2 : 1.3);
            case LZ_ZSTD_JNI -> Target.atLeast(encoding ? 0.75 : 0.7);
            default -> Target.NONE;
        };
    }
}
