package org.hufar.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.Names;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.sink.TeeSink;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which files on the disk an archive holds, for those who want to delete them. Each finding is tied to the
 * file's identity, size, mode and time, so it lapses when the file changes. It takes about 50 bytes for each.
 */
final class ContentMatcher implements EntrySink {
    /** What the archive has of a file. */
    enum Match {
        /** Nothing under its name. */
        ABSENT,
        /** Something else, or something that cannot be trusted. */
        DIFFERENT,
        /** A directory that is no entry, but leads to some. */
        IMPLIED,
        /** Its content, but another time or mode. */
        RESTAMPED,
        /** Its content, time and mode. */
        SAME
    }

    /** A guess that the entries at and under a name are the files at and under a path. */
    static final class Anchor {
        final Name name;
        final Path path;
        private final int number;

        /** What the archive does not keep of the files that it holds, in words. */
        final Set<String> unkept = Collections.synchronizedSet(new TreeSet<>());

        private Anchor(Name name, Path path, int number) {
            this.name = name;
            this.path = path;
            this.number = number;
        }
    }

    private static final List<Match> MATCHES = List.of(Match.values());

    private final MetadataComparer metadata;
    private final Map<Name, List<Anchor>> anchors = new HashMap<>();
    private final NameStates matches = new NameStates();
    private final Set<ComparedFile> unfinished = ConcurrentHashMap.newKeySet();
    private WalkRules rules = WalkRules.PLAIN;
    private int anchorCount;

    ContentMatcher(MetadataComparer metadata) {
        this.metadata = metadata;
    }

    /** Adds a guess, which applies to the entries still to come. */
    Anchor anchor(Name name, Path path) {
        Anchor anchor = new Anchor(name, path, anchorCount++);
        anchors.computeIfAbsent(name, unused -> new ArrayList<>()).add(anchor);
        return anchor;
    }

    /** Returns what the archive has of a file as it is now. {@code name} is the one that the anchor gives it. */
    Match match(Anchor anchor, Name name, Stat stat) {
        Match now = MATCHES.get(matches.get(key(anchor, name, stat)));
        Match any = MATCHES.get(matches.get(key(anchor, name, null)));
        if (any == Match.IMPLIED) {
            return stat.type() == EntryType.DIRECTORY ? any : Match.DIFFERENT;
        }
        return any == Match.ABSENT ? any : any == Match.DIFFERENT || now == Match.ABSENT ? Match.DIFFERENT : now;
    }

    /** The change time is left out, since removing one name of a file changes it for the others. */
    private static Name key(Anchor anchor, Name name, @Nullable Stat stat) {
        ByteWriter key = new ByteWriter();
        key.int32(anchor.number);
        key.bytes(name.bytes());
        if (stat != null) {
            key.bytes((stat.type() + " " + stat.key()).getBytes(UTF_8));
        }
        if (stat != null && stat.type() != EntryType.DIRECTORY) {
            key.int64(stat.size());
            key.int32(stat.mode());
            key.int64(stat.modified().to(TimeUnit.NANOSECONDS));
        }
        return Name.of(key.toArray());
    }

    @Override
    public Demand demand() {
        return Demand.FILES_AND_LINKS;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        this.rules = rules;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        List<Content> contents = new ArrayList<>();
        for (Name above = entry.name(); ; above = Names.parent(above)) {
            for (Anchor anchor : anchors.getOrDefault(above, List.of())) {
                Content content = begin(anchor, entry);
                if (content != null) {
                    contents.add(content);
                }
            }
            if (above.equals(Names.ROOT)) {
                return TeeSink.join(contents);
            }
        }
    }

    private @Nullable Content begin(Anchor anchor, Entry entry) {
        Name name = entry.name();
        try {
            Path path = name.equals(anchor.name)
                    ? anchor.path
                    : anchor.path.resolve(
                            PathBytes.toPath(anchor.path.getFileSystem(), Names.below(anchor.name, name)));
            Stat own = Stat.of(path, Stat.NO_FOLLOW);
            imply(anchor, name);
            boolean followed =
                    rules.followsLinks() && own.type() == EntryType.SYMLINK && entry.type() != EntryType.SYMLINK;
            Stat stat = followed ? Stat.of(path, Stat.FOLLOW) : own;
            if (stat.type() == EntryType.SPECIAL || MetadataComparer.kindDifference(entry, path, stat) != null) {
                note(anchor, name, own, Match.DIFFERENT);
                return null;
            }
            Match match = compareMetadata(anchor, entry, path, stat);
            if (followed) {
                anchor.unkept.add("symbolic links, only what they point to");
            }
            if (stat.type() != EntryType.FILE) {
                note(anchor, name, own, match);
                return null;
            }
            // Until its content has come whole, the entry is known by name alone.
            note(anchor, name, null, Match.SAME);
            return new ComparedFile(
                    path,
                    unfinished,
                    (difference, suspect) ->
                            note(anchor, name, own, difference == null && !suspect ? match : Match.DIFFERENT));
        } catch (IOException unreachable) {
            // It is not there, or whoever walks the disk will meet the same failure.
            return null;
        }
    }

    private Match compareMetadata(Anchor anchor, Entry entry, Path path, Stat stat) {
        if (stat.type() != EntryType.SYMLINK
                && entry.type() != EntryType.HARD_LINK
                && !entry.attributes().containsAll(UserAttributes.readIfAny(path))) {
            anchor.unkept.add("extended attributes");
        }
        return metadata.stampDifferences(entry, stat).isEmpty() ? Match.SAME : Match.RESTAMPED;
    }

    private void imply(Anchor anchor, Name name) {
        for (Name above = name; !above.equals(anchor.name); ) {
            above = Names.parent(above);
            Name key = key(anchor, above, null);
            if (matches.get(key) != NameStates.NONE) {
                return;
            }
            matches.put(key, MATCHES.indexOf(Match.IMPLIED));
        }
    }

    /** Where an archive has a name twice, both must match, since either may be the one that is extracted. */
    private synchronized void note(Anchor anchor, Name name, @Nullable Stat stat, Match match) {
        Name key = key(anchor, name, null);
        if (MATCHES.get(matches.get(key)) != Match.DIFFERENT) {
            matches.put(key, MATCHES.indexOf(match));
        }
        if (stat != null) {
            matches.put(key(anchor, name, stat), MATCHES.indexOf(match));
        }
    }

    @Override
    public void close() throws IOException {
        for (ComparedFile file : unfinished) {
            file.abandon();
        }
    }
}
