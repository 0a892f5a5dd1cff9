package org.hufar.cli;

import java.util.List;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.Compression;
import org.hufar.model.Method;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The options that say how an archive is encoded. */
final class CompressionOptions {
    private static final List<String> LEVELS = List.of("-1", "-2", "-3", "-4", "-5", "-6", "-7", "-8", "-9", "--level");

    private CompressionOptions() {}

    static void define(Syntax syntax) {
        syntax.option("N", "1 (fastest) to 9 (smallest), or just -1 to -9 (default: 3).", "--level");
        for (String level : LEVELS.subList(0, LEVELS.size() - 1)) {
            syntax.hiddenFlag(level);
        }
        syntax.option("METHOD", "lz (default), huffman, adaptive or store.", "--method");
        syntax.option("SIZE", "64K to 64M (default: by level).", "--block-size");
        syntax.option("PERCENT", "Add recovery records, such as 5%.", "--recovery");
    }

    static Compression read(Arguments arguments) throws RefusedException {
        try {
            Compression compression = Compression.DEFAULT.withMethod(method(arguments.text("--method")));
            String level = arguments.lastOf(LEVELS);
            if (level != null) {
                compression = compression.withLevel(
                        level.equals("--level") ? arguments.count(level, 0) : LEVELS.indexOf(level) + 1);
            }
            if (arguments.has("--block-size")) {
                compression =
                        compression.withBlockSize(Quantities.size("--block-size", arguments.required("--block-size")));
            }
            if (arguments.has("--recovery")) {
                compression = compression.withRecoveryPercent(
                        Quantities.percent("--recovery", arguments.required("--recovery")));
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
        throw Quantities.invalid("--method", text, "lz, huffman, adaptive or store");
    }
}
