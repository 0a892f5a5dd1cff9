package org.hufar.analysis.view;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hufar.adaptive.Update;
import org.hufar.analysis.AdaptiveTrace;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.Labels;
import org.hufar.analysis.Node;
import org.hufar.huffman.CodeLengths;
import org.hufar.report.Table;

/** The figures and tables that the terminal and the page have in common. */
final class Figures {
    private Figures() {}

    static Map<String, String> summary(Analysis analysis) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Symbols", count(analysis.symbols()) + " (" + analysis.codes().size() + " distinct)");
        if (analysis.symbols() == 0) {
            return facts;
        }
        facts.put("Entropy", decimal(analysis.entropy(), 4) + " bits a symbol");
        facts.put("Average code length", decimal(analysis.bitsPerSymbol(), 4) + " bits a symbol");
        facts.put("Huffman code", bits(analysis.huffmanBits()));
        facts.put("Canonical, " + CodeLengths.LIMIT + "-bit limit", bits(analysis.canonicalBits()));
        facts.put("Fixed " + analysis.fixedLength() + "-bit code", bits(analysis.fixedBits()));
        facts.put("Ratio to 8 bits a symbol", decimal(analysis.ratio(), 3));
        facts.put("Redundancy", percent(analysis.redundancy()));
        analysis.trace().ifPresent(trace -> facts.put(title(trace), bits(trace.totalBits())));
        analysis.savings().ifPresent(savings -> {
            facts.put(
                    "Matches, one code a kind", count(savings.withOneCode()) + " bytes for " + count(savings.input()));
            facts.put("Matches, codes by context", count(savings.withContexts()) + " bytes");
            facts.put("Contexts save", percent(1 - (double) savings.withContexts() / savings.withOneCode()));
        });
        return facts;
    }

    /** Explains what might otherwise surprise. */
    static Optional<String> remark(Analysis analysis) {
        return switch (analysis.codes().size()) {
            case 0 -> Optional.of("The input is empty: there is nothing to code.");
            case 1 -> Optional.of("A lone symbol carries no information, but a code needs at least one bit.");
            default -> Optional.empty();
        };
    }

    static Table codes(Analysis analysis) {
        Table table = new Table("Symbol", ">Count", ">Share", ">Bits", "Huffman", "Canonical");
        for (Analysis.Code code : analysis.codes()) {
            table.add(
                    code.symbol().label(),
                    count(code.symbol().count()),
                    percent((double) code.symbol().count() / analysis.symbols()),
                    count(code.classic().length()),
                    code.classic(),
                    code.canonical());
        }
        return table;
    }

    static Table merges(Analysis analysis) {
        Table table = new Table("Merge", "Lightest (0)", "Next (1)", ">Weight");
        for (Node.Merge merge : analysis.tree().merges()) {
            table.add("#" + merge.step(), describe(merge.zero()), describe(merge.one()), count(merge.weight()));
        }
        return table;
    }

    private static String describe(Node node) {
        String name = node instanceof Node.Merge merge
                ? "#" + merge.step()
                : ((Node.Leaf) node).symbol().label();
        return name + " (" + count(node.weight()) + ")";
    }

    static String title(AdaptiveTrace trace) {
        return trace.update() == Update.FGK ? "Adaptive, FGK" : "Adaptive, Vitter";
    }

    static Table steps(AdaptiveTrace trace) {
        Table table = new Table(">Position", "Symbol", "Leaf", "Path", "Fixed code");
        int position = 0;
        for (AdaptiveTrace.Step step : trace.steps()) {
            table.add(
                    count(++position),
                    Labels.of(step.symbol()),
                    step.isNew() ? "NYT" : "own",
                    step.path(),
                    step.fixedCode());
        }
        return table;
    }

    /** Gives the whole output if the steps cover it, and otherwise says how much they cover. */
    static String output(AdaptiveTrace trace) {
        return trace.symbols() == trace.steps().size()
                ? "Output: " + trace.bits()
                : "These are the first " + count(trace.steps().size()) + " of " + count(trace.symbols()) + " symbols.";
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    private static String bits(long value) {
        return count(value) + (value == 1 ? " bit" : " bits");
    }

    private static String percent(double share) {
        return decimal(100 * share, 2) + "%";
    }
}
