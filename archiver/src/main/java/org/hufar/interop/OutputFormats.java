package org.hufar.interop;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.hufar.format.FileHeader;
import org.hufar.fs.PathBytes;
import org.hufar.interop.member.Zstandard;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Format;
import org.hufar.model.Method;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;

/** Decides which format an output gets, and whether that can do what is asked. */
public final class OutputFormats {
    private static final List<String> UNWRITABLE = List.of(
            ".7z", ".rar", ".cab", ".cpio", ".gz", ".bz2", ".tbz", ".tbz2", ".xz", ".zst", ".lz", ".lz4", ".lzma",
            ".lzo", ".br", ".z");

    private OutputFormats() {}

    /**
     * Returns the format that a file's name asks for, and hufar's if it names none.
     *
     * @throws RefusedException if it names a format that hufar cannot write
     */
    public static Format byEnding(String fileName) throws RefusedException {
        String name = fileName.toLowerCase(Locale.ROOT);
        for (Format format : Format.values()) {
            for (String ending : format.endings()) {
                if (name.endsWith(ending)) {
                    return format;
                }
            }
        }
        for (String ending : UNWRITABLE) {
            if (name.endsWith(ending)) {
                String whole = name.endsWith(".tar" + ending) ? ".tar" + ending : ending;
                throw new RefusedException(
                        "cannot write " + whole + " files; use .hufar, .zip, .tar, .tar.gz, .tar.zst or .tar.xz");
            }
        }
        return Format.HUFAR;
    }

    /** Returns an output's format, and refuses what only hufar's own can do. */
    public static Format of(Output output, Compression compression) throws RefusedException {
        Path path = output.path();
        Format chosen = output.format();
        Format format = chosen != null
                ? chosen
                : path == null ? Format.HUFAR : byEnding(PathBytes.of(path).text());
        if (format != Format.HUFAR) {
            refuseIf(compression.recoveryPercent() > 0, output, "only hufar archives have recovery records");
            refuseIf(Boolean.TRUE.equals(compression.dedup()), output, "only hufar archives share content");
            refuseIf(output.password() != null, output, "only hufar archives can be encrypted");
            refuseIf(output.volumeSize() > 0, output, "only hufar archives can be split");
        }
        if (format == Format.TAR_ZST) {
            refuseIf(Zstandard.obstacle() != null, output, String.valueOf(Zstandard.obstacle()));
        }
        return format;
    }

    /** Returns the same for a new archive of files, and also refuses the options that the format would ignore. */
    public static Format of(Output output, CreateOptions options) throws RefusedException {
        Compression compression = options.compression();
        Format format = of(output, compression);
        if (format != Format.HUFAR) {
            Compression usual =
                    Compression.DEFAULT.withMethod(compression.method()).withLevel(compression.level());
            boolean stores = compression.method() == Method.STORE && (format == Format.ZIP || format == Format.TAR);
            refuseIf(compression.method() != Method.LZ && !stores, output, "this format does not have that method");
            refuseIf(compression.blockSize() != usual.blockSize(), output, "only hufar archives have a block size");
            refuseIf(
                    format == Format.TAR && compression.level() != Compression.DEFAULT.level(),
                    output,
                    "a plain tar has no levels");
            refuseIf(format == Format.ZIP && options.xattrs(), output, "zip cannot hold extended attributes");
        }
        return format;
    }

    /** Refuses an output, by name. */
    public static void refuseIf(boolean condition, Output output, String reason) throws RefusedException {
        Path path = output.path();
        if (condition) {
            throw new RefusedException(path == null ? reason : PathBytes.of(path) + ": " + reason);
        }
    }

    /** Returns whether a file that starts so is of the kind that a format's output may replace. */
    public static Predicate<byte[]> ownKind(Format format) {
        return format == Format.HUFAR ? FileHeader::hasMagic : ForeignArchives::recognises;
    }
}
