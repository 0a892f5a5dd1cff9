package org.hufar.cli;

import java.io.IOException;
import org.hufar.Hufar;
import org.hufar.catalog.KeyCopies;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.model.Compression;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.Report;

/** {@code hufar convert}. */
final class ConvertCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Writes zip or tar, also compressed, if OUT ends that way, and otherwise hufar; says what the new format cannot hold.");
        syntax.operand(Operand.IN, true, "The archive to read, or - for standard input.");
        syntax.operand(Operand.OUT, true, "The archive to write, or - for standard output.");
        CompressionOptions.define(syntax);
        syntax.snapshot();
        syntax.password();
        syntax.encoding();
        syntax.option(Option.ENCRYPT, "Encrypt the output. An encrypted input passes its password on anyway.");
        syntax.option(Option.NEW_PASSWORD_FILE, "Encrypt the output with the password in FILE's first line.");
        syntax.option(Option.DECRYPT, "Write the content of an encrypted input without encryption.");
        syntax.threads();
        syntax.option(Option.FORCE, "Replace an existing output.");
        syntax.example("hufar convert old.tar.gz new.hufar --recovery 5%", "Make an old archive repairable");
        syntax.example("hufar convert photos.hufar photos.zip", "Share an archive with someone who has only zip");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        String out = arguments.required(Operand.OUT);
        arguments.refuseBoth(Option.DECRYPT, Option.ENCRYPT);
        arguments.refuseBoth(Option.DECRYPT, Option.NEW_PASSWORD_FILE);
        Compression compression = CompressionOptions.read(arguments);
        Input input = console.input(arguments.required(Operand.IN), arguments);
        Output output = console.output(out, arguments);
        if (arguments.has(Option.ENCRYPT) || arguments.has(Option.NEW_PASSWORD_FILE)) {
            output = output.withPassword(console.passwords().forWriting(arguments));
            // With no other, the given password is meant for the output, and the input need not have one.
            input = arguments.has(Option.NEW_PASSWORD_FILE)
                    ? input
                    : input.withPassword(console.passwords().ifNeeded(arguments));
        }
        Report report = Hufar.convert(
                input,
                arguments.has(Option.DECRYPT) ? output.withoutEncryption() : output,
                compression,
                console.execution(arguments));
        if (output.password() == null
                && report.problems().stream()
                        .anyMatch(problem -> problem.message().equals(KeyCopies.NOT_ENCRYPTED))) {
            console.messages().warn(RawText.toName(out) + " is not encrypted either; that takes --encrypt");
        }
        console.summarisePacking(out, report, console.messages().seconds());
        return Exit.of(report);
    }
}
