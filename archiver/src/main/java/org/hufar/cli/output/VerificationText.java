package org.hufar.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hufar.catalog.Tail;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Verification;

/** A verification in words. */
public final class VerificationText {
    private VerificationText() {}

    /** Returns the lines that say what is wrong where, unless the verdict says it all. */
    public static List<String> findings(Name archive, Verification result) {
        List<String> lines = new ArrayList<>();
        for (Damage fault : result.damage()) {
            if (result.damage().size() > 1 || !fault.files().isEmpty()) {
                lines.add(archive + ": " + describe(fault));
            }
            for (Name file : fault.files()) {
                lines.add((fault.kind() == Damage.Kind.UNSUPPORTED ? "  unreadable: " : "  damaged: ")
                        + file
                        + snapshots(fault.snapshots().getOrDefault(file, List.of())));
            }
        }
        for (Problem problem : result.problems()) {
            lines.add(problem.toString());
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

    private static String describe(Damage fault) {
        if (fault.offset() < 0) {
            return fault.description();
        }
        return fault.description()
                + (fault.length() == 0
                        ? " (at byte " + fault.offset() + ")"
                        : " (bytes " + fault.offset() + "-" + (fault.offset() + fault.length() - 1) + ")");
    }

    /** Returns one line on a verification that passed, which claims no more than was checked. */
    public static String approval(Verification result, Arguments arguments) {
        if (result.encryption() == Encryption.LOCKED) {
            return "OK, but only the stored bytes were checked: it is encrypted, and without the password neither its content nor tampering can be";
        }
        String line = "OK, intact" + (result.encryption() == Encryption.UNLOCKED ? " and authentic" : "") + " ("
                + Console.describe(result.entries(), result.contentBytes()) + ")";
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
    public static String verdict(Verification result, Arguments arguments) {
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
        Damage first = damage.get(0);
        String what = damage.size() == 1
                ? describe(first)
                : first.description() + ", and " + Quantities.counted(damage.size() - 1, "more fault", "more faults");
        if (result.repairable()) {
            return what + cost(result) + "; repairable: run \"hufar repair\"";
        }
        if (damage.size() == 1 && Tail.isUnfinished(first)) {
            return what + "; every snapshot before it is intact, and \"hufar update\" goes on from there";
        }
        if (result.foreign() || first.kind() == Damage.Kind.NOT_AN_ARCHIVE || first.kind() == Damage.Kind.UNSUPPORTED) {
            return what + cost(result);
        }
        return what + cost(result) + "; not repairable, but \"hufar extract --salvage\" restores what is intact";
    }

    /** Where names may be lost along with the data, the files that can be named are not all. */
    private static String cost(Verification result) {
        if (result.encryption() == Encryption.LOCKED) {
            return "; without the password, only the stored bytes were checked and no file can be named";
        }
        int files = result.damagedFiles().size();
        boolean open =
                result.damage().stream().anyMatch(fault -> fault.kind() == Damage.Kind.TRUNCATED || fault.offset() < 0);
        return files == 0
                ? ""
                : "; " + (open ? "at least " : "") + Quantities.counted(files, "file", "files") + " affected";
    }
}
