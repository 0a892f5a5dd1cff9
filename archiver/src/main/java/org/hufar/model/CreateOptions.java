package org.hufar.model;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@code create} reads and how it stores it. Immutable; start from {@link #DEFAULT}. */
public final class CreateOptions {
    /** Default compression, inputs relative to the working directory, links stored as links. */
    public static final CreateOptions DEFAULT = new CreateOptions();

    private @Nullable Compression compression;
    private @Nullable Path directory;
    private List<Name> excludes = List.of();
    private boolean followLinks;
    private boolean xattrs;
    private boolean recursion = true;
    private boolean removeOriginals;
    private boolean gitignore;
    private boolean oneFileSystem;
    private @Nullable Instant reproducibleTime;

    private CreateOptions() {}

    private CreateOptions copy(Consumer<CreateOptions> change) {
        CreateOptions copy = new CreateOptions();
        copy.compression = compression;
        copy.directory = directory;
        copy.excludes = excludes;
        copy.followLinks = followLinks;
        copy.xattrs = xattrs;
        copy.recursion = recursion;
        copy.gitignore = gitignore;
        copy.oneFileSystem = oneFileSystem;
        copy.removeOriginals = removeOriginals;
        copy.reproducibleTime = reproducibleTime;
        change.accept(copy);
        return copy;
    }

    /** Returns a copy with this compression. */
    public CreateOptions withCompression(Compression compression) {
        return copy(options -> options.compression = compression);
    }

    /** Returns a copy that looks for relative inputs in this directory, which is no part of the stored names. */
    public CreateOptions withDirectory(Path directory) {
        return copy(options -> options.directory = directory);
    }

    /** Returns a copy that leaves out what matches these globs; see {@link Selection}. */
    public CreateOptions withExcludes(List<Name> excludes) {
        return copy(options -> options.excludes = List.copyOf(excludes));
    }

    /** Returns the same for globs in UTF-8. */
    public CreateOptions withExcludes(String... excludes) {
        return withExcludes(Selection.of(excludes).patterns());
    }

    /** Returns a copy that stores what symbolic links point to, or the links themselves. */
    public CreateOptions withFollowLinks(boolean followLinks) {
        return copy(options -> options.followLinks = followLinks);
    }

    /** Returns a copy that stores {@code user.*} attributes, or does not. */
    public CreateOptions withXattrs(boolean xattrs) {
        return copy(options -> options.xattrs = xattrs);
    }

    /** Returns a copy that stores no owners, normalised modes, and this time for every entry. */
    public CreateOptions withReproducibleTime(Instant time) {
        return copy(options -> options.reproducibleTime = time);
    }

    /** Returns a copy that stores a directory with its contents, or stores only the inputs themselves. */
    public CreateOptions withRecursion(boolean recursion) {
        return copy(options -> options.recursion = recursion);
    }

    /**
     * Returns a copy that, once the archive is on the disk and verified, removes the files that it holds unchanged and then
     * the directories that this empties. The output must be a file.
     */
    public CreateOptions withRemoveOriginals(boolean removeOriginals) {
        return copy(options -> options.removeOriginals = removeOriginals);
    }

    /** Returns a copy that leaves out what {@code .gitignore} files do: those in the tree, and above it in its repository. */
    public CreateOptions withGitignore(boolean gitignore) {
        return copy(options -> options.gitignore = gitignore);
    }

    /** Returns a copy that stores a directory on which another file system is mounted without its contents. */
    public CreateOptions withOneFileSystem(boolean oneFileSystem) {
        return copy(options -> options.oneFileSystem = oneFileSystem);
    }

    /** Returns whether {@code .gitignore} files are obeyed. */
    public boolean gitignore() {
        return gitignore;
    }

    /** Returns whether each input is walked only within its own file system. */
    public boolean oneFileSystem() {
        return oneFileSystem;
    }

    /** Returns whether a directory brings its contents. */
    public boolean recursion() {
        return recursion;
    }

    /** Returns whether the originals are removed. */
    public boolean removeOriginals() {
        return removeOriginals;
    }

    /** Returns the compression. */
    public Compression compression() {
        return compression == null ? Compression.DEFAULT : compression;
    }

    /** Returns whether a compression was chosen. Without one, an update keeps the archive's own. */
    public boolean hasCompression() {
        return compression != null;
    }

    /** Returns the directory of relative inputs, or null for the working directory. */
    public @Nullable Path directory() {
        return directory;
    }

    /** Returns the globs to leave out. */
    public List<Name> excludes() {
        return excludes;
    }

    /** Returns whether symbolic links are followed. */
    public boolean followLinks() {
        return followLinks;
    }

    /** Returns whether extended attributes are stored. */
    public boolean xattrs() {
        return xattrs;
    }

    /** Returns the time of every entry in a reproducible archive, or null for an ordinary one. */
    public @Nullable Instant reproducibleTime() {
        return reproducibleTime;
    }
}
