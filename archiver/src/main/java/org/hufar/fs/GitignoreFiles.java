package org.hufar.fs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.model.Name;
import org.hufar.selection.Gitignore;

/** Reads the {@code .gitignore} files along a walk. */
final class GitignoreFiles {
    private static final String REPOSITORY = ".git";
    private static final int LARGEST = 16 << 20;

    private GitignoreFiles() {}

    /** Returns the rules of the directory that an input lies in, which are none outside a repository and for its top. */
    static Gitignore around(Path input) throws IOException {
        if (!Files.isSymbolicLink(input) && isRepository(input)) {
            return Gitignore.NONE;
        }
        Path absolute = input.toAbsolutePath();
        Path parent = Files.isSymbolicLink(absolute)
                ? absolute.getParent()
                : absolute.toRealPath().getParent();
        parent = parent == null ? null : parent.toRealPath();
        Path top = parent;
        while (top != null && !isRepository(top)) {
            top = top.getParent();
        }
        if (top == null || parent == null) {
            return Gitignore.NONE;
        }
        Gitignore rules = inside(top, Gitignore.NONE);
        for (int depth = top.getNameCount(); depth < parent.getNameCount(); depth++) {
            top = top.resolve(parent.getName(depth));
            rules = inside(top, rules);
        }
        return rules;
    }

    /** Returns the rules inside a directory, from those around it. A repository has only its own, and its store has none. */
    static Gitignore inside(Path directory, Gitignore around) throws IOException {
        Name leaf = leaf(directory);
        Gitignore rules =
                isRepository(directory) || leaf.equals(Name.of(REPOSITORY)) ? Gitignore.NONE : around.in(leaf);
        Path file = directory.resolve(".gitignore");
        if (!Files.isRegularFile(file, Stat.NO_FOLLOW)) {
            return rules;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return rules.with(in.readNBytes(LARGEST));
        }
    }

    /** Returns whether the rules around a path leave it out. They never touch a repository's store. */
    static boolean ignore(Gitignore around, Path path, boolean isDirectory) throws IOException {
        Name leaf = leaf(path);
        return !leaf.equals(Name.of(REPOSITORY)) && around.ignores(leaf, isDirectory);
    }

    private static Name leaf(Path path) throws IOException {
        Path leaf = path.endsWith(".") || path.endsWith("..") || path.toString().isEmpty()
                ? path.toRealPath().getFileName()
                : path.getFileName();
        return PathBytes.of(leaf == null ? path : leaf);
    }

    private static boolean isRepository(Path directory) {
        return Files.exists(directory.resolve(REPOSITORY), Stat.NO_FOLLOW);
    }
}
