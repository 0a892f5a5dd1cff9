package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hufar.adaptive.Update;
import org.hufar.analysis.AdaptiveTrace;
import org.hufar.analysis.Alphabet;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.FixedCode;
import org.hufar.analysis.view.AnalysisPage;
import org.hufar.analysis.view.TextReport;
import org.hufar.analysis.view.TreeDot;
import org.hufar.analysis.view.TreePicture;
import org.hufar.cli.output.AnalysisJson;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.ReportFile;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Parameter;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** {@code hufar analyze}. */
final class AnalyzeCommand implements Command {

    @Override
    public void define(Syntax syntax) {
        syntax.describe("Takes a file, --text or --weights. Symbols are bytes, as in an archive, unless --alphabet"
                + " names characters.");
        syntax.operand(Operand.FILE, false, "A file of any size, or - for standard input.");
        syntax.option(Option.TEXT, "Analyze this text.");
        syntax.option(Option.WEIGHTS, "Analyze counts, such as a=5,b=9 or 5,9.");
        syntax.option(Option.ALPHABET, "Count these characters, such as a-z0-9, instead of bytes.");
        syntax.option(Option.CONTEXTS, "Show what level 9 saves by choosing codes by context, on the first 8 MiB.");
        syntax.option(Option.STEPS, "Show each merge.");
        syntax.option(Option.TREE, "Draw the tree.");
        syntax.option(Option.DOT, "Print only the tree, for Graphviz.");
        syntax.option(Option.SVG, "Write the tree as a picture.");
        syntax.option(
                Option.HTML,
                "Write a self-contained page with the tree, the histogram and the entropy along the file.");
        syntax.option(Option.FORCE, "Replace an existing picture or page.");
        syntax.option(Option.ADAPTIVE, "Show the bits that adaptive coding sends, and draw its tree: fgk or vitter.");
        syntax.option(
                Option.SHORT_CODES_FIRST,
                "With --adaptive, give the shorter fixed codes to the start of the alphabet.");
        syntax.option(Option.CODE, "Check a code such as A=0,B=10,C=11, and encode --text or decode --bits with it.");
        syntax.option(Option.BITS, "The 0s and 1s for --code to decode.");
        syntax.json();
        syntax.example("hufar analyze book.txt --html book.html", "See what a Huffman code makes of a file");
        syntax.example("hufar analyze --weights a=5,b=9,c=12,d=13,e=16,f=45 --steps --tree", "Follow the construction");
        syntax.example("hufar analyze --text aardvark --adaptive fgk --alphabet a-z", "Follow an adaptive coder");
        syntax.example("hufar analyze --code A=0,B=10,C=11 --bits 11010", "Decode with a code of your own");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has(Option.CODE)) {
            if (arguments.text(Operand.FILE) != null) {
                throw new RefusedException("--code takes --text or --bits, not a file");
            }
            return CodeCheck.run(arguments, console);
        }
        refuseContradictions(arguments);
        String subject = subject(arguments);
        Path file = Arguments.STANDARD.equals(subject) ? null : arguments.path(Operand.FILE);
        List<Path> inputs = file == null ? List.of() : List.of(file);
        // Opened first, so that a refusal does not come after a long read.
        try (ReportFile svg = new ReportFile(Option.SVG, arguments, console, inputs);
                ReportFile html = new ReportFile(Option.HTML, arguments, console, inputs)) {
            Analysis analysis = analyze(arguments, console, file);
            boolean piped = file == null && arguments.text(Operand.FILE) != null;
            svg.write(() -> TreePicture.of(analysis.drawnTree()).markup());
            html.write(() -> AnalysisPage.of(piped ? "standard input" : subject, analysis));
            if (!svg.isStandardOutput() && !html.isStandardOutput()) {
                print(analysis, arguments, console);
            }
        }
        return Exit.DONE;
    }

    private static void refuseContradictions(Arguments arguments) throws IOException {
        if (arguments.has(Option.BITS)) {
            throw new RefusedException("--bits needs the code to decode with, such as --code A=0,B=10,C=11");
        }
        if (arguments.has(Option.SHORT_CODES_FIRST) && !arguments.has(Option.ADAPTIVE)) {
            throw new RefusedException("--short-codes-first needs --adaptive");
        }
        arguments.refuseBoth(Option.WEIGHTS, Option.ADAPTIVE);
        arguments.refuseBoth(Option.WEIGHTS, Option.ALPHABET);
        arguments.refuseBoth(Option.WEIGHTS, Option.CONTEXTS);
        arguments.refuseBoth(Option.DOT, Option.CONTEXTS);
        arguments.refuseBoth(Option.JSON, Option.TREE);
        for (Option option : List.of(Option.JSON, Option.TREE, Option.STEPS)) {
            arguments.refuseBoth(Option.DOT, option);
        }
        for (Option report : List.of(Option.SVG, Option.HTML)) {
            if (ReportFile.isStandardOutput(report, arguments)) {
                for (Option option : List.of(Option.JSON, Option.DOT, Option.TREE, Option.STEPS)) {
                    if (arguments.has(option)) {
                        throw new RefusedException(report + " and " + option + " cannot share standard output");
                    }
                }
            }
        }
        Path svg = arguments.path(Option.SVG);
        Path html = arguments.path(Option.HTML);
        if (svg != null
                && html != null
                && svg.toAbsolutePath().normalize().equals(html.toAbsolutePath().normalize())) {
            throw new RefusedException("--svg and --html need different files");
        }
    }

    /** Returns the one thing that is to be analyzed, as it was typed. */
    private static String subject(Arguments arguments) throws RefusedException {
        List<Parameter> given = Stream.<Parameter>of(Operand.FILE, Option.TEXT, Option.WEIGHTS)
                .filter(key -> arguments.text(key) != null)
                .toList();
        if (given.size() != 1) {
            throw new RefusedException("give one of a file, --text and --weights; see \"hufar help analyze\"");
        }
        return arguments.required(given.get(0));
    }

    private static Analysis analyze(Arguments arguments, Console console, @Nullable Path file) throws IOException {
        if (arguments.has(Option.WEIGHTS)) {
            return Analysis.ofWeights(arguments.required(Option.WEIGHTS));
        }
        Alphabet alphabet =
                arguments.has(Option.ALPHABET) ? Alphabet.parse(arguments.required(Option.ALPHABET)) : Alphabet.BYTES;
        AdaptiveTrace trace = arguments.has(Option.ADAPTIVE) ? trace(arguments, alphabet) : null;
        if (arguments.has(Option.TEXT)) {
            byte[] text = RawText.toName(arguments.required(Option.TEXT)).bytes();
            return analyze(new ByteArrayInputStream(text), alphabet, trace, arguments);
        }
        String label = file == null
                ? "standard input"
                : RawText.toName(arguments.required(Operand.FILE)).toString();
        if (file != null && Files.isDirectory(file)) {
            throw new RefusedException(label + ": is a directory; analyze takes one file");
        }
        try (InputStream opened = file == null ? null : Files.newInputStream(file)) {
            return analyze(opened == null ? console.in() : opened, alphabet, trace, arguments);
        } catch (NoSuchFileException | RefusedException refusal) {
            throw new RefusedException(label + ": " + Causes.of(refusal));
        } catch (IOException failure) {
            throw new IOException(label + ": " + Causes.of(failure), failure);
        }
    }

    private static Analysis analyze(
            InputStream data, Alphabet alphabet, @Nullable AdaptiveTrace trace, Arguments arguments)
            throws IOException {
        return arguments.has(Option.CONTEXTS)
                ? Analysis.withContexts(data, alphabet, trace)
                : Analysis.of(data, alphabet, trace);
    }

    private static AdaptiveTrace trace(Arguments arguments, Alphabet alphabet) throws RefusedException {
        Update update = switch (arguments.required(Option.ADAPTIVE).toLowerCase(Locale.ROOT)) {
            case "fgk" -> Update.FGK;
            case "vitter" -> Update.VITTER;
            default -> throw new RefusedException("--adaptive takes fgk or vitter");
        };
        return new AdaptiveTrace(
                update,
                alphabet,
                arguments.has(Option.SHORT_CODES_FIRST) ? FixedCode.SHORT_FIRST : FixedCode.LONG_FIRST);
    }

    private static void print(Analysis analysis, Arguments arguments, Console console) throws IOException {
        if (arguments.has(Option.JSON)) {
            AnalysisJson.print(analysis, arguments.has(Option.STEPS), console);
            return;
        }
        String text = arguments.has(Option.DOT)
                ? TreeDot.of(analysis.drawnTree())
                : arguments.has(Option.ADAPTIVE)
                                && arguments.has(Option.HTML)
                                && !arguments.has(Option.STEPS)
                                && !arguments.has(Option.TREE)
                        ? TextReport.summary(analysis)
                        : TextReport.of(analysis, arguments.has(Option.STEPS), arguments.has(Option.TREE));
        console.out().write(text.getBytes(UTF_8));
        String typed = arguments.text(Option.TEXT);
        if (typed != null && !arguments.has(Option.ALPHABET) && typed.chars().anyMatch(unit -> unit >= 0x80)) {
            console.out().flush();
            console.messages().note("hufar: the text is counted as UTF-8 bytes; --alphabet counts characters");
        }
    }
}
