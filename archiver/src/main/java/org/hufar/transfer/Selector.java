package org.hufar.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Selection;

/** Decides which entries a {@link Selection} takes, and remembers which patterns have matched. */
public final class Selector {
    private record Rule(Glob glob, boolean excludes) {}

    private final List<Name> patterns;
    private final Map<Name, List<Integer>> literals = new HashMap<>();
    private final Map<Integer, Glob> globs = new HashMap<>();
    private final BitSet literalLengths = new BitSet();
    private final List<Rule> rules = new ArrayList<>();
    private final BitSet matched = new BitSet();

    /** Compiles a selection. An exclude that starts with {@code !} takes back earlier ones. */
    public Selector(Selection selection) {
        patterns = selection.patterns();
        for (int index = 0; index < patterns.size(); index++) {
            Name pattern = patterns.get(index);
            Name literal = Names.join(Names.parts(pattern));
            literals.computeIfAbsent(literal, name -> new ArrayList<>()).add(index);
            literalLengths.set(literal.length());
            if (Glob.isGlob(pattern)) {
                globs.put(index, new Glob(pattern));
            }
        }
        for (Name exclude : selection.excludes()) {
            String text = RawText.of(exclude);
            boolean negated = text.startsWith("!");
            rules.add(new Rule(new Glob(negated ? RawText.toName(text.substring(1)) : exclude), !negated));
        }
    }

    /** Returns whether some entries may be left out. */
    public boolean isSelective() {
        return !patterns.isEmpty() || !rules.isEmpty();
    }

    /** Returns the patterns if they are all plain names, and otherwise none. */
    List<Name> prefixes() {
        return globs.isEmpty() && !literals.containsKey(Names.ROOT) ? List.copyOf(literals.keySet()) : List.of();
    }

    /** Returns whether an entry is taken. */
    public boolean takes(Name name, boolean isDirectory) {
        if (!patterns.isEmpty()) {
            BitSet matching = matching(name, isDirectory);
            if (matching.isEmpty()) {
                return false;
            }
            matched.or(matching);
        }
        return rules.isEmpty() || !isExcluded(Names.parts(name), isDirectory);
    }

    /** As in git, the last rule that matches decides for each directory, and nothing comes back from one that is out. */
    private boolean isExcluded(List<String> parts, boolean isDirectory) {
        BitSet excluded = new BitSet();
        for (Rule rule : rules) {
            BitSet depths = rule.glob().matchingDepths(parts, isDirectory);
            if (rule.excludes()) {
                excluded.or(depths);
            } else {
                excluded.andNot(depths);
            }
        }
        return !excluded.isEmpty();
    }

    /** Returns the indexes of the patterns that match an entry. */
    public BitSet matching(Name name, boolean isDirectory) {
        BitSet matching = new BitSet(0);
        byte[] bytes = (Names.isAbsolute(name) ? Names.join(Names.parts(name)) : name).bytes();
        noteLiteral(Names.ROOT, matching);
        for (int end = literalLengths.nextSetBit(0);
                end >= 0 && end <= bytes.length;
                end = literalLengths.nextSetBit(end + 1)) {
            if (end == bytes.length || bytes[end] == '/') {
                noteLiteral(Name.of(Arrays.copyOf(bytes, end)), matching);
            }
        }
        if (!globs.isEmpty()) {
            List<String> parts = Names.parts(name);
            for (Map.Entry<Integer, Glob> glob : globs.entrySet()) {
                if (glob.getValue().matches(parts, isDirectory)) {
                    matching.set(glob.getKey());
                }
            }
        }
        return matching;
    }

    private void noteLiteral(Name prefix, BitSet matching) {
        List<Integer> indexes = literals.get(prefix);
        if (indexes != null) {
            for (int index : indexes) {
                matching.set(index);
            }
        }
    }

    /** Reports each pattern that no entry has matched. */
    public void reportUnmatched(Run run) {
        for (int index = matched.nextClearBit(0); index < patterns.size(); index = matched.nextClearBit(index + 1)) {
            run.problem(Problem.Kind.UNMATCHED, patterns.get(index), "not found in the archive");
        }
    }
}
