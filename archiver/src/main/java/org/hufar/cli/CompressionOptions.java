package org.hufar.cli;

import java.util.List;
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

    static void define(Syntax syntax) {
        syntax.option(Option.LEVEL, "1 (fastest) to 9 (smallest), or just -1 to -9 (default: 3).");
        for (Option level : LEVELS.subList(0, LEVELS.size() - 1)) {
            syntax.option(level, "");
        }
        syntax.option(Option.METHOD, "lz (default), huffman, adaptive or store.");
        syntax.option(Option.BLOCK_SIZE, "64K to 64M (default: by level).");
        syntax.option(Option.RECOVERY, "Add recovery records, such as 5%.");
    }

    static Compression read(Arguments arguments) throws RefusedException {
        try {
            Compression compression = Compression.DEFAULT.withMethod(method(arguments.text(Option.METHOD)));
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
