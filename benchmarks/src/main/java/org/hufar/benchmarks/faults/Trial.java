package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hufar.Hufar;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.TreeListing;
import org.hufar.model.ArchiveException;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Verification;

/** Verifies and extracts one damaged archive, and holds the outcome against the rules. */
final class Trial {
    private final Subject subject;
    private final Injury injury;
    private final Map<Rule, String> breaches = new EnumMap<>(Rule.class);
    private int lostFiles;

    Trial(Subject subject, Injury injury) {
        this.subject = subject;
        this.injury = injury;
    }

    /** Runs the trial in a folder of its own, and if asked, or if records were displaced, extracts a second time by scanning. */
    Trial run(Path folder, boolean alsoSalvage) throws IOException {
        Scratch.empty(folder);
        Path archive = Files.write(folder.resolve("archive"), injury.bytes());
        try {
            Verification verification = Hufar.verify(archive);
            if (verification.damage().isEmpty()) {
                breaches.put(Rule.DETECTED, "verify found no damage");
            }
            Set<String> lost = extract(Input.of(archive), folder.resolve("extract"));
            lostFiles = lost.size();
            judgeNames(verification.damagedFiles().stream().map(Name::text).collect(Collectors.toSet()), lost);
            if (alsoSalvage || !injury.displaced().isEmpty()) {
                extract(Input.of(archive).withSalvage(true), folder.resolve("salvage"));
            }
        } catch (IOException | RuntimeException failure) {
            breaches.put(
                    Rule.ORDERLY,
                    failure + " at "
                            + Arrays.stream(failure.getStackTrace()).limit(3).toList());
        }
        Scratch.remove(folder);
        return this;
    }

    Injury injury() {
        return injury;
    }

    /** Returns the first breach of each rule. */
    Map<Rule, String> breaches() {
        return breaches;
    }

    int lostFiles() {
        return lostFiles;
    }

    private Set<String> extract(Input archive, Path output) throws IOException {
        Files.createDirectory(output);
        if (isExtractedAsWhole(archive, output)) {
            breaches.putIfAbsent(Rule.DETECTED, output.getFileName() + " reported no damage");
        }
        return judgeOutput(output, injury);
    }

    private static boolean isExtractedAsWhole(Input archive, Path output) throws IOException {
        try {
            Hufar.extract(archive, output, ExtractOptions.DEFAULT, Execution.DEFAULT);
            return true;
        } catch (ArchiveException damage) {
            return false;
        }
    }

    /** Judges by the disk alone, not by what hufar says, and returns the files that are not there. */
    Set<String> judgeOutput(Path output, Injury suffered) throws IOException {
        Set<String> lost = subject.members().stream().map(Subject.Member::name).collect(Collectors.toSet());
        for (Path restored : TreeListing.leaves(output)) {
            Path name = output.relativize(restored);
            if (!lost.remove(name.toString()) || !isSame(subject.corpus().resolve(name), restored)) {
                breaches.putIfAbsent(Rule.RIGHT_BYTES, output.getFileName() + " left " + name);
            }
        }
        for (Subject.Member member : subject.members()) {
            if (lost.contains(member.name()) && member.survives(suffered)) {
                breaches.putIfAbsent(Rule.CONTAINED, output.getFileName() + " lost " + member.name());
            }
        }
        return lost;
    }

    /** A file cannot be named when both copies of its name are gone, as behind a cut. Every other lost file must be. */
    void judgeNames(Set<String> named, Set<String> lost) {
        for (String name : named) {
            if (!lost.contains(name)) {
                breaches.putIfAbsent(Rule.NAMED_EXACTLY, name + " was named, but not lost");
            }
        }
        for (Subject.Member member : subject.members()) {
            if (lost.contains(member.name()) && !named.contains(member.name()) && member.isDescribedAfter(injury)) {
                breaches.putIfAbsent(Rule.NAMED_EXACTLY, member.name() + " was lost, but not named");
            }
        }
    }

    private static boolean isSame(Path original, Path restored) throws IOException {
        if (Files.isSymbolicLink(original) != Files.isSymbolicLink(restored)) {
            return false;
        }
        return Files.isSymbolicLink(original)
                ? Files.readSymbolicLink(original).equals(Files.readSymbolicLink(restored))
                : Files.mismatch(original, restored) < 0;
    }
}
