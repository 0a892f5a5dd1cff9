package org.hufar.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hufar.entry.RawText;
import org.hufar.model.Name;

/** What the {@code .gitignore} files of a directory, and of those above it, say about its entries. Immutable. */
public final class Gitignore {
    /** The rules at the top of a repository, before its own file is read. */
    public static final Gitignore NONE = new Gitignore(List.of(), List.of());

    /** A line of the file that lies {@code depth} directories below the top. */
    private record Rule(Glob glob, boolean ignores, int depth) {}

    private final List<Rule> rules;
    private final List<String> directory;

    private Gitignore(List<Rule> rules, List<String> directory) {
        this.rules = rules;
        this.directory = directory;
    }

    /** Returns the rules that a subdirectory inherits. */
    public Gitignore in(Name leaf) {
        return new Gitignore(rules, below(leaf));
    }

    /** Returns these rules and those of this directory's own file. */
    public Gitignore with(byte[] file) {
        List<Rule> all = new ArrayList<>(rules);
        Pattern.compile("\r?\n")
                .splitAsStream(RawText.of(Name.of(file)).replaceFirst("^\uFEFF", ""))
                .forEach(line -> {
                    int end = line.length();
                    while (end > 0 && line.charAt(end - 1) == ' ' && !line.startsWith("\\", end - 2)) {
                        end--;
                    }
                    boolean negated = line.startsWith("!");
                    String pattern = line.substring(negated ? 1 : 0, end);
                    // git takes "./" for a name, which nothing has.
                    if (!line.startsWith("#") && !pattern.isEmpty() && !("/" + pattern + "/").contains("/./")) {
                        all.add(new Rule(new Glob(RawText.toName(pattern), false), !negated, directory.size()));
                    }
                });
        return new Gitignore(all, directory);
    }

    /** Returns whether an entry of this directory is left out. The last rule that matches the entry itself decides. */
    public boolean ignores(Name leaf, boolean isDirectory) {
        List<String> path = below(leaf);
        for (int index = rules.size() - 1; index >= 0; index--) {
            Rule rule = rules.get(index);
            if (rule.glob
                    .matchingDepths(path.subList(rule.depth, path.size()), isDirectory)
                    .get(path.size() - rule.depth)) {
                return rule.ignores;
            }
        }
        return false;
    }

    private List<String> below(Name leaf) {
        List<String> path = new ArrayList<>(directory);
        path.add(RawText.of(leaf));
        return path;
    }
}
