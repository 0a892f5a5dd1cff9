package org.hufar.interop;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.interop.tar.TarSink;
import org.hufar.interop.zip.ZipSink;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The formats besides its own that hufar writes. */
public enum ForeignFormat {
    /** Zip with DEFLATE, and Zip64 where it is needed. */
    ZIP(".zip", ".jar"),
    /** Tar with pax headers where they are needed. */
    TAR(".tar"),
    /** The same in gzip. */
    TAR_GZ(".tar.gz", ".tgz");

    private static final List<String> UNWRITABLE = List.of(
            ".7z", ".rar", ".cab", ".cpio", ".gz", ".bz2", ".tbz", ".tbz2", ".xz", ".txz", ".zst", ".tzst", ".lz",
            ".lz4", ".lzma", ".lzo", ".br", ".z");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> endings;

    ForeignFormat(String... endings) {
        this.endings = List.of(endings);
    }

    /**
     * Returns the format that a file's name asks for, or null if it names none of these.
     *
     * @throws RefusedException if it names a format that hufar cannot write
     */
    public static @Nullable ForeignFormat byEnding(String fileName) throws RefusedException {
        String name = fileName.toLowerCase(Locale.ROOT);
        for (ForeignFormat format : values()) {
            if (format.endings.stream().anyMatch(name::endsWith)) {
                return format;
            }
        }
        for (String ending : UNWRITABLE) {
            if (name.endsWith(ending)) {
                String whole = name.endsWith(".tar" + ending) ? ".tar" + ending : ending;
                throw new RefusedException("cannot write " + whole + " files; use .hufar, .zip, .tar or .tar.gz");
            }
        }
        return null;
    }

    /**
     * Returns an ordered sink that streams to {@code out}, which it flushes when finished and never closes.
     *
     * @param level the {@link Deflater} level, from 0 to 9
     */
    public EntrySink newSink(OutputStream out, int level, OperationContext context) {
        return switch (this) {
            case ZIP -> new ZipSink(out, level, context);
            case TAR -> new TarSink(out, null, context);
            case TAR_GZ -> new TarSink(out, level, context);
        };
    }
}
