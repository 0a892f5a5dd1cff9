package org.hufar.entry;

import java.util.ArrayList;
import java.util.List;
import org.hufar.model.CreateOptions;
import org.hufar.model.Name;

/**
 * How {@code create} read the disk, where that was not in the plain way. A comparison must read it in the same way.
 *
 * @param followsLinks whether symbolic links are stored as what they point to
 * @param attributes whether extended attributes are stored
 * @param partial whether a directory may lack anything at all, and not just what {@code excludes} names
 * @param excludes the patterns that were left out
 */
public record WalkRules(boolean followsLinks, boolean attributes, boolean partial, List<Name> excludes) {
    /** The rules of an archive that states none. */
    public static final WalkRules PLAIN = new WalkRules(false, false, false, List.of());

    /** Longer lists of patterns are not worth their place in an archive. */
    private static final int MOST_PATTERN_BYTES = 64 << 10;

    /** Returns the rules that options make. */
    public static WalkRules of(CreateOptions options) {
        return of(
                options.followLinks(),
                options.xattrs(),
                !options.recursion() || options.gitignore() || options.oneFileSystem(),
                options.excludes());
    }

    private static WalkRules of(
            boolean followsLinks, boolean attributes, boolean anythingMayLack, List<Name> excludes) {
        long length = 0;
        for (Name exclude : excludes) {
            length += exclude.length() + 1;
        }
        boolean partial = anythingMayLack || length > MOST_PATTERN_BYTES;
        return new WalkRules(followsLinks, attributes, partial, partial ? List.of() : excludes);
    }

    /** Returns whether there is nothing to state. */
    public boolean isPlain() {
        return !followsLinks && !attributes && !partial && excludes.isEmpty();
    }

    /** Returns the rules of a tree of which a part was read by these, and the rest by earlier ones. */
    public WalkRules beside(WalkRules earlier) {
        List<Name> all = new ArrayList<>(earlier.excludes);
        all.removeAll(excludes);
        all.addAll(excludes);
        return of(followsLinks, attributes, partial || earlier.partial, all);
    }
}
