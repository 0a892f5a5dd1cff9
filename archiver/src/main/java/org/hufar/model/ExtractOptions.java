package org.hufar.model;

import java.util.function.Consumer;

/** What {@code extract} takes and how it writes it. Immutable; start from {@link #DEFAULT}. */
public final class ExtractOptions {
    /** Everything, keeping existing files, with holes, and with owners when run as root. */
    public static final ExtractOptions DEFAULT = new ExtractOptions();

    /** What happens when something already has an entry's name. */
    public enum Existing {
        /** It stays, and the entry is reported as skipped. */
        KEEP,
        /** It stays, and nothing is reported. */
        SKIP,
        /** It is replaced once the new file is complete. */
        OVERWRITE
    }

    /** How owners are restored. Only root restores them at all. */
    public enum Owners {
        /** By name where this system knows the name, otherwise by number. */
        BY_NAME,
        /** By number. */
        BY_NUMBER,
        /** Not at all: files belong to whoever extracts them. */
        NONE
    }

    private Selection selection = Selection.ALL;
    private Existing existing = Existing.KEEP;
    private Owners owners = Owners.BY_NAME;
    private int stripComponents;
    private long maxSize = Long.MAX_VALUE;
    private boolean sparse = true;
    private boolean xattrs;
    private boolean setId;
    private boolean keepDirectoryLinks;
    private boolean keepPartial;
    private boolean folder;

    private ExtractOptions() {}

    private ExtractOptions copy(Consumer<ExtractOptions> change) {
        ExtractOptions copy = new ExtractOptions();
        copy.selection = selection;
        copy.existing = existing;
        copy.owners = owners;
        copy.stripComponents = stripComponents;
        copy.maxSize = maxSize;
        copy.sparse = sparse;
        copy.xattrs = xattrs;
        copy.setId = setId;
        copy.keepDirectoryLinks = keepDirectoryLinks;
        copy.keepPartial = keepPartial;
        copy.folder = folder;
        change.accept(copy);
        return copy;
    }

    /** Returns a copy that takes only this selection. */
    public ExtractOptions withSelection(Selection selection) {
        return copy(options -> options.selection = selection);
    }

    /** Returns a copy with this rule for existing files. */
    public ExtractOptions withExisting(Existing existing) {
        return copy(options -> options.existing = existing);
    }

    /** Returns a copy with this rule for owners. */
    public ExtractOptions withOwners(Owners owners) {
        return copy(options -> options.owners = owners);
    }

    /** Returns a copy that drops this many leading parts from each name, and entries that have no more. */
    public ExtractOptions withStripComponents(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("cannot strip " + count + " components");
        }
        return copy(options -> options.stripComponents = count);
    }

    /** Returns a copy that stops with a {@link RefusedException} sooner than write more than this many bytes. */
    public ExtractOptions withMaxSize(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the size limit cannot be " + bytes);
        }
        return copy(options -> options.maxSize = bytes);
    }

    /** Returns a copy that turns long runs of zeros into holes, or writes them out. */
    public ExtractOptions withSparse(boolean sparse) {
        return copy(options -> options.sparse = sparse);
    }

    /** Returns a copy that restores {@code user.*} attributes, or does not. */
    public ExtractOptions withXattrs(boolean xattrs) {
        return copy(options -> options.xattrs = xattrs);
    }

    /** Returns a copy that always restores setuid and setgid bits, or only along with the owner. */
    public ExtractOptions withSetId(boolean setId) {
        return copy(options -> options.setId = setId);
    }

    /** Returns a copy that follows existing symbolic links to directories inside the destination, or follows no link. */
    public ExtractOptions withKeepDirectoryLinks(boolean keepDirectoryLinks) {
        return copy(options -> options.keepDirectoryLinks = keepDirectoryLinks);
    }

    /** Returns a copy that keeps the sound parts of a damaged file of a hufar archive as {@code NAME.partial}, or drops them. */
    public ExtractOptions withKeepPartial(boolean keepPartial) {
        return copy(options -> options.keepPartial = keepPartial);
    }

    /** Returns whether the sound parts of damaged files are kept. */
    public boolean keepPartial() {
        return keepPartial;
    }

    /** Returns whether existing links to directories inside the destination are followed. */
    public boolean keepDirectoryLinks() {
        return keepDirectoryLinks;
    }

    /** Returns whether setuid and setgid bits are restored even where the owner is not. */
    public boolean setId() {
        return setId;
    }

    /** Returns the selection. */
    public Selection selection() {
        return selection;
    }

    /** Returns the rule for existing files. */
    public Existing existing() {
        return existing;
    }

    /** Returns the rule for owners. */
    public Owners owners() {
        return owners;
    }

    /** Returns how many leading parts are dropped from each name. */
    public int stripComponents() {
        return stripComponents;
    }

    /** Returns the most bytes that may be written. */
    public long maxSize() {
        return maxSize;
    }

    /** Returns whether long runs of zeros become holes. */
    public boolean sparse() {
        return sparse;
    }

    /** Returns whether extended attributes are restored. */
    public boolean xattrs() {
        return xattrs;
    }

    /** Returns a copy that unpacks into a folder named after the archive, unless the archive holds one top directory. */
    public ExtractOptions withFolder(boolean folder) {
        return copy(options -> options.folder = folder);
    }

    /** Returns whether loose entries get a folder. */
    public boolean folder() {
        return folder;
    }
}
