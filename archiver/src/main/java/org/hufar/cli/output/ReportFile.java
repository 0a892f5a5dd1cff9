package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.fs.OutputFile;
import org.hufar.model.Output;
import org.jspecify.annotations.Nullable;

/** The page or picture that an option such as {@code --html} asks for, if it was given. It appears only when whole. */
public final class ReportFile implements Closeable {
    private final @Nullable OutputFile file;
    private final boolean standardOutput;

    /** Refuses to replace one of the inputs, and any other file without {@code -f}. */
    public ReportFile(Option option, Arguments arguments, Console console, List<Path> inputs) throws IOException {
        Path path = arguments.path(option);
        standardOutput = isStandardOutput(option, arguments);
        file = path == null
                ? null
                : OutputFile.open(
                        standardOutput
                                ? Output.of(console.out())
                                : Output.of(path).withReplace(arguments.has(Option.FORCE)),
                        inputs,
                        head -> head[0] == '<');
    }

    public static boolean isStandardOutput(Option option, Arguments arguments) {
        String name = arguments.text(option);
        return Arguments.STANDARD.equals(name) || "/dev/stdout".equals(name);
    }

    public boolean isStandardOutput() {
        return standardOutput;
    }

    /** Makes and writes the content, if it was asked for. */
    public void write(Supplier<String> content) throws IOException {
        if (file != null) {
            file.stream().write(content.get().getBytes(UTF_8));
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
