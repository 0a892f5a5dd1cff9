package org.hufar.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.Compression;
import org.hufar.model.Method;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The options that say how an archive is encoded. */
final class CompressionOptions {
    private static final List<Option> LEVELS = List.of(
            Option.LEVEL_1,
            Option.LEVEL_2,
            Option.LEVEL_3,
            Option.LEVEL_4,
            Option.LEVEL_5,
            Option.LEVEL_6,
            Option.LEVEL_7,
            Option.LEVEL_8,
            Option.LEVEL_9,
            Option.LEVEL);

    private CompressionOptions() {}

    /** Declares the options of a new archive. */
    static void define(Syntax syntax) {
        syntax.option(
                Option.FORMAT, "hufar, zip, tar, tar.gz, tar.zst or tar.xz (default: by the ending, else hufar).");
        defineLevels(syntax, "3");
        syntax.option(Option.METHOD, "lz (default), huffman, adaptive or store.");
        syntax.option(Option.BLOCK_SIZE, "64K to 64M (default: by level).");
        syntax.option(
                Option.RECOVERY,
                "Parity for repairs, such as 5%, or 0 for none (default: enough for two bad sectors in each 32 MB).");
        syntax.option(Option.SPLIT, "Write volumes of this size: ARCHIVE.001, .002 and so on.");
        syntax.option(Option.DEDUP, "Store repeated content once (default: from level 4, to a file).");
        syntax.option(Option.NO_DEDUP, "Do not; up to level 5, release 1.0 can then read the archive.");
    }

    /** Declares those that an update may change. */
    static void defineChanges(Syntax syntax) {
        defineLevels(syntax, "the archive's");
        syntax.option(Option.METHOD, "lz, huffman, adaptive or store (default: the archive's).");
        syntax.option(Option.RECOVERY, "Recovery records for what is added, such as 5% (default: the archive's).");
    }

    private static void defineLevels(Syntax syntax, String usual) {
        syntax.option(Option.LEVEL, "1 (fastest) to 9 (smallest), or just -1 to -9 (default: " + usual + ").");
        for (Option level : LEVELS.subList(0, LEVELS.size() - 1)) {
            syntax.option(level, "");
        }
    }

    /** Returns what changes a compression as the options say, and leaves the rest of it. */
    static UnaryOperator<Compression> changes(Arguments arguments) throws RefusedException {
        Compression given = read(arguments);
        return own -> (arguments.has(Option.RECOVERY) ? own.withRecoveryPercent(given.recoveryPercent()) : own)
                .withMethod((arguments.has(Option.METHOD) ? given : own).method())
                .withLevel((arguments.lastOf(LEVELS) != null ? given : own).level());
    }

    static Compression read(Arguments arguments) throws RefusedException {
        try {
            Compression compression = Compression.DEFAULT.withMethod(method(arguments.text(Option.METHOD)));
            Option dedup = arguments.lastOf(List.of(Option.DEDUP, Option.NO_DEDUP));
            if (dedup != null) {
                compression = compression.withDedup(dedup == Option.DEDUP);
            }
            Option level = arguments.lastOf(LEVELS);
            if (level != null) {
                compression = compression.withLevel(
                        level == Option.LEVEL ? arguments.count(level, 0) : LEVELS.indexOf(level) + 1);
            }
            if (arguments.has(Option.BLOCK_SIZE)) {
                compression = compression.withBlockSize(
                        Quantities.size(Option.BLOCK_SIZE.toString(), arguments.required(Option.BLOCK_SIZE)));
            }
            if (arguments.has(Option.RECOVERY)) {
                compression = compression.withRecoveryPercent(
                        Quantities.percent(Option.RECOVERY.toString(), arguments.required(Option.RECOVERY)));
            }
            return compression;
        } catch (IllegalArgumentException outOfRange) {
            throw new RefusedException(String.valueOf(outOfRange.getMessage()));
        }
    }

    private static Method method(@Nullable String text) throws RefusedException {
        if (text == null) {
            return Compression.DEFAULT.method();
        }
        for (Method method : Method.values()) {
            if (method.name().equalsIgnoreCase(text)) {
                return method;
            }
        }
        throw Quantities.invalid(Option.METHOD.toString(), text, "lz, huffman, adaptive or store");
    }
}
