package org.hufar.selection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a list of excludes leaves out, and points out those that miss their aim. As in git, the last rule that
 * matches decides for each directory, and nothing comes back from one that is out. Safe for use by many threads.
 */
public final class Excludes {
    private static final class Rule {
        final Name typed;
        final Name pattern;
        final boolean excludes;
        final Glob glob;

        /** Whether it has a {@code ..}, and so can only mean a path as it was typed. */
        final boolean climbs;

        final @Nullable Glob deeper;
        volatile boolean matched;
        volatile boolean matchedDeeper;
        volatile boolean matchedAbove;

        Rule(Name typed) {
            String text = RawText.of(typed);
            this.typed = typed;
            excludes = !text.startsWith("!");
            pattern = excludes ? typed : RawText.toName(text.substring(1));
            glob = new Glob(pattern);
            climbs = Names.parts(pattern).contains("..");
            Name anywhere = Glob.atAnyDepth(pattern);
            deeper = anywhere == null ? null : new Glob(anywhere);
        }

        /** Returns each number of leading parts of a stored name that the rule matches. */
        BitSet matchingDepths(List<String> dropped, List<String> parts, boolean isDirectory) {
            if (!climbs) {
                return glob.matchingDepths(parts, isDirectory);
            }
            List<String> spelled = new ArrayList<>(dropped);
            spelled.addAll(parts);
            return glob.matchingDepths(spelled, isDirectory).get(dropped.size(), spelled.size() + 1);
        }
    }

    private final List<Rule> rules = new ArrayList<>();

    /** Compiles excludes. One that starts with {@code !} takes back earlier ones. */
    public Excludes(List<Name> patterns) {
        for (Name pattern : patterns) {
            rules.add(new Rule(pattern));
        }
    }

    /** Compiles the excludes of an archive, whose names have lost any leading {@code ../}. */
    public static Excludes ofStoredNames(List<Name> patterns) {
        List<Name> stored = new ArrayList<>();
        for (Name pattern : patterns) {
            String text = RawText.of(pattern);
            int climb = ("/" + text).replace("/!", "//").lastIndexOf("/../");
            stored.add(
                    climb < 0
                            ? pattern
                            : RawText.toName((text.startsWith("!") ? "!" : "") + text.substring(climb + 2)));
        }
        return new Excludes(stored);
    }

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Returns whether an entry of an archive, or a directory above it, is left out. */
    public boolean match(Name name, boolean isDirectory) {
        return match(List.of(), name, isDirectory, 1);
    }

    /**
     * Returns whether a name is left out.
     *
     * @param dropped the parts that were typed ahead of the name, and are not stored
     * @param fromDepth the fewest leading parts that a match must cover; fewer name a directory above the inputs
     */
    public boolean match(List<String> dropped, Name name, boolean isDirectory, int fromDepth) {
        if (rules.isEmpty()) {
            return false;
        }
        List<String> parts = Names.parts(name);
        int least = Math.max(1, fromDepth);
        BitSet excluded = new BitSet();
        for (Rule rule : rules) {
            BitSet depths = rule.matchingDepths(dropped, parts, isDirectory);
            if (depths.length() > least) {
                rule.matched = true;
            } else if (!depths.isEmpty()) {
                rule.matchedAbove = true;
            } else if (!rule.matched
                    && !rule.matchedDeeper
                    && rule.deeper != null
                    && rule.deeper.matches(parts, isDirectory)) {
                rule.matchedDeeper = true;
            }
            if (rule.excludes) {
                excluded.or(depths);
            } else {
                excluded.andNot(depths);
            }
        }
        return excluded.length() > least;
    }

    /**
     * Gives a notice for each rule that matched nothing but came close.
     *
     * @param directories the absolute paths that relative inputs were read from
     */
    public void reportMisses(List<Name> directories, OperationContext context) {
        for (Rule rule : rules) {
            String advice = rule.matched ? null : advice(rule, directories);
            if (advice != null) {
                context.problem(Problem.Kind.NOTICE, rule.typed, "this exclude matched nothing" + advice);
            }
        }
    }

    /** Reports each rule that matched nothing, for a command whose point is to drop what they match. */
    public void reportUnmatched(OperationContext context) {
        for (Rule rule : rules) {
            if (!rule.matched) {
                context.problem(
                        Problem.Kind.UNMATCHED,
                        rule.typed,
                        "this exclude matched nothing" + Objects.requireNonNullElse(advice(rule, List.of()), ""));
            }
        }
    }

    private static @Nullable String advice(Rule rule, List<Name> directories) {
        String sign = rule.excludes ? "" : "!";
        if (rule.matchedAbove) {
            return " but a directory above the paths to pack, which does not count";
        }
        if (rule.matchedDeeper) {
            return ", since a slash ties it to the top; \"" + sign + Glob.atAnyDepth(rule.pattern)
                    + "\" matches at any depth";
        }
        String text = RawText.of(rule.pattern);
        for (Name directory : directories) {
            String prefix = RawText.of(directory);
            if (text.startsWith(prefix + "/")) {
                return ", since the paths to pack are relative; spell it \"" + sign + "."
                        + RawText.toName(text.substring(prefix.length())) + "\"";
            }
        }
        return null;
    }
}
