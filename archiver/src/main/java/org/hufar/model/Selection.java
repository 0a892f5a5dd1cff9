package org.hufar.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which entries an operation takes. A pattern is a name, which for a directory brings its contents, or a glob in the
 * style of {@code .gitignore}.
 *
 * @param patterns what to take; none means everything
 * @param excludes what to leave out, even if a pattern takes it
 */
public record Selection(List<Name> patterns, List<Name> excludes) {
    /** Takes every entry. */
    public static final Selection ALL = new Selection(List.of(), List.of());

    /** Copies both lists. */
    public Selection {
        patterns = List.copyOf(patterns);
        excludes = List.copyOf(excludes);
    }

    /** Returns the selection of what matches any of the patterns. */
    public static Selection of(String... patterns) {
        return new Selection(Stream.of(patterns).map(Name::of).toList(), List.of());
    }
}
