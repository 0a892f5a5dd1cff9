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
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** {@code hufar analyze}. */
final class AnalyzeCommand implements Command {
    private static final String FILE = "FILE";

    @Override
    public void define(Syntax syntax) {
        syntax.describe("Takes a file, --text or --weights. Symbols are bytes, as in an archive, unless --alphabet"
                + " names characters.");
        syntax.operand(FILE, false, "A file of any size, or - for standard input.");
        syntax.option("STRING", "Analyze this text.", "--text");
        syntax.option("LIST", "Analyze counts, such as a=5,b=9 or 5,9.", "--weights");
        syntax.option("RANGES", "Count these characters, such as a-z0-9, instead of bytes.", "--alphabet");
        syntax.flag("Show each merge.", "--steps");
        syntax.flag("Draw the tree.", "--tree");
        syntax.flag("Print only the tree, for Graphviz.", "--dot");
        syntax.option(FILE, "Write the tree as a picture.", "--svg");
        syntax.option(
                FILE,
                "Write a self-contained page with the tree, the histogram and the entropy along the file.",
                "--html");
        syntax.flag("Replace an existing picture or page.", "-f", "--force");
        syntax.option("UPDATE", "Show the bits that adaptive coding sends: fgk or vitter.", "--adaptive");
        syntax.flag(
                "With --adaptive, give the shorter fixed codes to the start of the alphabet.", "--short-codes-first");
        syntax.option(
                "LIST", "Check a code such as A=0,B=10,C=11, and encode --text or decode --bits with it.", "--code");
        syntax.option("BITS", "The 0s and 1s for --code to decode.", "--bits");
        syntax.json();
        syntax.example("hufar analyze book.txt --html book.html", "See what a Huffman code makes of a file");
        syntax.example("hufar analyze --weights a=5,b=9,c=12,d=13,e=16,f=45 --steps --tree", "Follow the construction");
        syntax.example("hufar analyze --text aardvark --adaptive fgk --alphabet a-z", "Follow an adaptive coder");
        syntax.example("hufar analyze --code A=0,B=10,C=11 --bits 11010", "Decode with a code of your own");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has("--code")) {
            if (arguments.text(FILE) != null) {
                throw new RefusedException("--code takes --text or --bits, not a file");
            }
            return CodeCheck.run(arguments, console);
        }
        refuseContradictions(arguments);
        String subject = subject(arguments);
        Path file = Arguments.STANDARD.equals(subject) ? null : arguments.path(FILE);
        List<Path> inputs = file == null ? List.of() : List.of(file);
        // Opened first, so that a refusal does not come after a long read.
        try (ReportFile svg = new ReportFile("--svg", arguments, console, inputs);
                ReportFile html = new ReportFile("--html", arguments, console, inputs)) {
            Analysis analysis = analyze(arguments, console, file);
            boolean piped = file == null && arguments.text(FILE) != null;
            svg.write(() -> TreePicture.of(analysis.tree()).markup());
            html.write(() -> AnalysisPage.of(piped ? "standard input" : subject, analysis));
            if (!svg.isStandardOutput() && !html.isStandardOutput()) {
                print(analysis, arguments, console);
            }
        }
        return Exit.DONE;
    }

    private static void refuseContradictions(Arguments arguments) throws IOException {
        if (arguments.has("--bits")) {
            throw new RefusedException("--bits needs the code to decode with, such as --code A=0,B=10,C=11");
        }
        if (arguments.has("--short-codes-first") && !arguments.has("--adaptive")) {
            throw new RefusedException("--short-codes-first needs --adaptive");
        }
        arguments.refuseBoth("--weights", "--adaptive");
        arguments.refuseBoth("--weights", "--alphabet");
        arguments.refuseBoth("--json", "--tree");
        for (String option : List.of("--json", "--tree", "--steps", "--adaptive")) {
            arguments.refuseBoth("--dot", option);
        }
        for (String report : List.of("--svg", "--html")) {
            if (ReportFile.isStandardOutput(report, arguments)) {
                for (String option : List.of("--json", "--dot", "--tree", "--steps")) {
                    if (arguments.has(option)) {
                        throw new RefusedException(report + " and " + option + " cannot share standard output");
                    }
                }
            }
        }
        Path svg = arguments.path("--svg");
        Path html = arguments.path("--html");
        if (svg != null
                && html != null
                && svg.toAbsolutePath().normalize().equals(html.toAbsolutePath().normalize())) {
            throw new RefusedException("--svg and --html need different files");
        }
    }

    /** Returns the one thing that is to be analyzed, as it was typed. */
    private static String subject(Arguments arguments) throws RefusedException {
        List<String> given = Stream.of(FILE, "--text", "--weights")
                .filter(key -> arguments.text(key) != null)
                .toList();
        if (given.size() != 1) {
            throw new RefusedException("give one of a file, --text and --weights; see \"hufar help analyze\"");
        }
        return arguments.required(given.get(0));
    }

    private static Analysis analyze(Arguments arguments, Console console, @Nullable Path file) throws IOException {
        if (arguments.has("--weights")) {
            return Analysis.ofWeights(arguments.required("--weights"));
        }
        Alphabet alphabet =
                arguments.has("--alphabet") ? Alphabet.parse(arguments.required("--alphabet")) : Alphabet.BYTES;
        AdaptiveTrace trace = arguments.has("--adaptive") ? trace(arguments, alphabet) : null;
        if (arguments.has("--text")) {
            byte[] text = RawText.toName(arguments.required("--text")).bytes();
            return Analysis.of(new ByteArrayInputStream(text), alphabet, trace);
        }
        String label = file == null
                ? "standard input"
                : RawText.toName(arguments.required(FILE)).toString();
        if (file != null && Files.isDirectory(file)) {
            throw new RefusedException(label + ": is a directory; analyze takes one file");
        }
        try (InputStream opened = file == null ? null : Files.newInputStream(file)) {
            return Analysis.of(opened == null ? console.in() : opened, alphabet, trace);
        } catch (NoSuchFileException | RefusedException refusal) {
            throw new RefusedException(label + ": " + Causes.of(refusal));
        } catch (IOException failure) {
            throw new IOException(label + ": " + Causes.of(failure), failure);
        }
    }

    private static AdaptiveTrace trace(Arguments arguments, Alphabet alphabet) throws RefusedException {
        Update update = switch (arguments.required("--adaptive").toLowerCase(Locale.ROOT)) {
            case "fgk" -> Update.FGK;
            case "vitter" -> Update.VITTER;
            default -> throw new RefusedException("--adaptive takes fgk or vitter");
        };
        return new AdaptiveTrace(
                update, alphabet, arguments.has("--short-codes-first") ? FixedCode.SHORT_FIRST : FixedCode.LONG_FIRST);
    }

    private static void print(Analysis analysis, Arguments arguments, Console console) throws IOException {
        if (arguments.has("--json")) {
            AnalysisJson.print(analysis, arguments.has("--steps"), console);
            return;
        }
        String text = arguments.has("--dot")
                ? TreeDot.of(analysis.tree())
                : TextReport.of(analysis, arguments.has("--steps"), arguments.has("--tree"));
        console.out().write(text.getBytes(UTF_8));
        String typed = arguments.text("--text");
        if (typed != null && !arguments.has("--alphabet") && typed.chars().anyMatch(unit -> unit >= 0x80)) {
            console.out().flush();
            console.messages().note("hufar: the text is counted as UTF-8 bytes; --alphabet counts characters");
        }
    }
}
