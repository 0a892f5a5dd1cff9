package org.hufar.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Verification;
import org.hufar.operation.Verdict;
import org.jspecify.annotations.Nullable;

/** A verification in words. */
public final class VerificationText {
    private VerificationText() {}

    /** Returns the lines that say what is wrong where, unless the verdict says it all. Only a few, unless all are asked for. */
    public static List<String> findings(Name archive, Verification result, boolean all) {
        List<String> lines = new ArrayList<>();
        for (Damage fault : result.damage()) {
            if (result.damage().size() > 1 || !fault.files().isEmpty()) {
                lines.add(archive + ": " + CommandHints.in(Verdict.describe(fault)));
            }
            for (Name file : fault.files()) {
                lines.add((fault.kind() == Damage.Kind.UNSUPPORTED ? "  unreadable: " : "  damaged: ")
                        + file
                        + snapshots(fault.snapshots().getOrDefault(file, List.of())));
            }
        }
        for (Problem problem : result.problems()) {
            lines.add(CommandHints.in(problem.toString()));
        }
        if (!all && lines.size() > Messages.LONG_LIST + 1) {
            String rest = Messages.omitted(lines.size() - Messages.LONG_LIST);
            lines.subList(Messages.LONG_LIST, lines.size()).clear();
            lines.add(rest);
        }
        return lines;
    }

    /** Returns a remark such as "(snapshots 1, 4-7)", or nothing. */
    private static String snapshots(List<Long> numbers) {
        StringJoiner runs =
                new StringJoiner(", ", numbers.size() == 1 ? " (snapshot " : " (snapshots ", ")").setEmptyValue("");
        for (int first = 0; first < numbers.size(); ) {
            int last = first;
            while (last + 1 < numbers.size() && numbers.get(last + 1) == numbers.get(last) + 1) {
                last++;
            }
            runs.add(numbers.get(first) + (last == first ? "" : "-" + numbers.get(last)));
            first = last + 1;
        }
        return runs.toString();
    }

    /** Returns one line on a verification that passed, which claims no more than was checked. */
    public static String approval(Verification result, Arguments arguments) {
        if (result.encryption() == Encryption.LOCKED) {
            return "OK, but only the stored bytes were checked: it is encrypted, and without the password neither its content nor tampering can be";
        }
        String line =
                "OK, intact" + (result.encryption() == Encryption.UNLOCKED && !result.foreign() ? " and authentic" : "")
                        + " (" + Console.describe(result.entries(), result.contentBytes()) + ")";
        if (arguments.has(Option.AGAINST)) {
            line += "; " + Quantities.counted(result.compared(), "entry matches", "entries match") + " the disk"
                    + rest(result);
        }
        return arguments.has(Option.COVERS) ? line + "; it holds all of " + covered(arguments) : line;
    }

    private static String rest(Verification result) {
        return result.notCompared() == 0
                ? ""
                : "; "
                        + Quantities.counted(
                                result.notCompared(),
                                "other file or directory there is",
                                "other files or directories there are")
                        + " not in the archive, and not compared";
    }

    private static String covered(Arguments arguments) {
        return arguments.names(Option.COVERS).stream().map(Name::toString).collect(Collectors.joining(", "));
    }

    /** Returns one line on a verification that failed, with the way out if there is one. */
    public static String verdict(@Nullable Name file, Verification result, Arguments arguments) {
        List<Damage> damage = result.damage();
        if (damage.isEmpty()) {
            boolean differences =
                    result.problems().stream().allMatch(problem -> problem.kind() == Problem.Kind.DIFFERENT);
            int count = result.problems().size();
            return "intact, but with "
                    + (differences
                            ? Quantities.counted(count, "difference", "differences") + " from the disk"
                            : Quantities.counted(count, "problem", "problems"))
                    + (arguments.has(Option.AGAINST)
                            ? " (" + Quantities.counted(result.compared(), "entry", "entries") + " compared"
                                    + rest(result) + ")"
                            : "")
                    + (arguments.has(Option.COVERS) ? "; do not delete " + covered(arguments) : "");
        }
        return CommandHints.in(new Verdict(file, result).text(Verdict.Reader.VERIFY))
                + (arguments.has(Option.COVERS) ? "; do not delete " + covered(arguments) : "");
    }
}
