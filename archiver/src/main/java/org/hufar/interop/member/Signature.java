package org.hufar.interop.member;

import java.util.Arrays;
import java.util.HexFormat;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;

/** What a file's first bytes say that it is. */
public enum Signature {
    TAR("tar", true, ""),
    // A member, the end record of an empty zip, or the marks that a splitting writer puts first.
    ZIP("zip", true, "504b0304 504b0506 504b0708 504b3030504b"),
    SEVEN_ZIP("7z", true, "377abcaf271c"),
    GZIP("gzip", true, "1f8b08"),
    BZIP2("bzip2", true, "425a68"),
    XZ("xz", true, "fd377a585a00"),
    ZSTD("zstd", true, "28b52ffd 502a4d18"),
    LZ4("lz4", false, "04224d18 02214c18"),
    LZIP("lzip", false, "4c5a495001"),
    LZMA("lzma", false, "5d0000"),
    LZOP("lzop", false, "894c5a4f00"),
    COMPRESS("compress (.Z)", false, "1f9d"),
    RAR("rar", false, "526172211a07"),
    CAB("cab", false, "4d53434600000000"),
    CPIO("cpio", false, "303730373031 303730373032 303730373037"),
    AR("ar", false, "213c617263683e0a"),
    UNKNOWN("unknown", true, "");

    /** The length of the longest magic number. */
    public static final int LONGEST = 8;

    private final String title;
    private final boolean readable;
    private final String magics;

    Signature(String title, boolean readable, String magics) {
        this.title = title;
        this.readable = readable;
        this.magics = magics;
    }

    public static Signature of(byte[] head) {
        // A tar starts with a file's name, which may look like any magic number, so its checksum decides first.
        if (TarProbe.isHeader(head) || TarProbe.isEmptyArchive(head)) {
            return TAR;
        }
        for (Signature signature : values()) {
            if (signature.starts(head)) {
                return signature;
            }
        }
        return TarProbe.hasMagic(head) ? TAR : UNKNOWN;
    }

    /** Returns whether a file starts as a program, which may be a self-extracting zip. */
    public static boolean isProgram(byte[] head) {
        return HexFormat.of()
                .formatHex(head, 0, Math.min(head.length, Integer.BYTES))
                .matches("4d5a.*|2321.*|7f454c46|c[ef]faedfe|cafebabe");
    }

    public static ArchiveException notAnArchive() {
        return new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, "not a hufar, zip, 7z or tar archive");
    }

    public boolean starts(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, LONGEST));
        return !magics.isEmpty() && Arrays.stream(magics.split(" ")).anyMatch(start::startsWith);
    }

    public void requireReadable() throws ArchiveException {
        if (!readable) {
            throw new ArchiveException(
                    Damage.Kind.UNSUPPORTED,
                    "hufar does not read the " + title + " format; unpack it with its own tool");
        }
    }

    public String title() {
        return title;
    }
}
