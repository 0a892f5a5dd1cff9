package org.hufar.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Selection;

/** Decides which entries a {@link Selection} takes, and remembers which patterns have matched. */
public final class Selector {

    /** With more patterns, trying each at every depth costs more than the advice is worth. */
    private static final int MOST_ADVISED = 64;

    private final List<Name> patterns;
    private final Map<Name, List<Integer>> literals = new HashMap<>();
    private final Map<Integer, Glob> globs = new HashMap<>();
    private final BitSet literalLengths = new BitSet();
    private final Excludes excludes;
    private final BitSet matched = new BitSet();

    /** The patterns that are tied to the top, as they would be for any depth, until they match in either way. */
    private final Map<Integer, Glob> deeper = new HashMap<>();

    private final BitSet matchedDeeper = new BitSet();

    /** Compiles a selection. */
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
            Name anywhere = patterns.size() <= MOST_ADVISED ? Glob.atAnyDepth(pattern) : null;
            if (anywhere != null) {
                deeper.put(index, new Glob(anywhere));
            }
        }
        excludes = new Excludes(selection.excludes());
    }

    /** Returns whether some entries may be left out. */
    public boolean isSelective() {
        return !patterns.isEmpty() || !excludes.isEmpty();
    }

    /** Returns the patterns if they are all plain names, and otherwise none. */
    List<Name> prefixes() {
        return globs.isEmpty() && !literals.containsKey(Names.ROOT) ? List.copyOf(literals.keySet()) : List.of();
    }

    boolean missesSome() {
        return matched.nextClearBit(0) < patterns.size();
    }

    /** Returns whether an entry is taken. */
    public boolean takes(Name name, boolean isDirectory) {
        if (!patterns.isEmpty()) {
            BitSet matching = matching(name, isDirectory);
            matched.or(matching);
            if (!deeper.isEmpty()) {
                tryDeeper(name, isDirectory);
            }
            if (matching.isEmpty()) {
                return false;
            }
        }
        return !excludes.match(name, isDirectory);
    }

    private void tryDeeper(Name name, boolean isDirectory) {
        List<String> parts = Names.parts(name);
        for (Iterator<Map.Entry<Integer, Glob>> rest = deeper.entrySet().iterator(); rest.hasNext(); ) {
            Map.Entry<Integer, Glob> glob = rest.next();
            if (matched.get(glob.getKey()) || glob.getValue().matches(parts, isDirectory)) {
                matchedDeeper.set(glob.getKey());
                rest.remove();
            }
        }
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
    public void reportUnmatched(OperationContext context) {
        for (int index = matched.nextClearBit(0); index < patterns.size(); index = matched.nextClearBit(index + 1)) {
            String advice = matchedDeeper.get(index)
                    ? "; \"" + Glob.atAnyDepth(patterns.get(index)) + "\" matches deeper down"
                    : "";
            context.problem(Problem.Kind.UNMATCHED, patterns.get(index), "not found in the archive" + advice);
        }
        excludes.reportMisses(List.of(), context);
    }
}
