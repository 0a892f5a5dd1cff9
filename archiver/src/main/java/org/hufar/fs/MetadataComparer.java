package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hufar.entry.WalkRules;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Says how an entry and a file on the disk differ in all but their content. */
final class MetadataComparer {
    /** zip keeps times to two seconds, and tar often to one. */
    private static final Duration COARSE = Duration.ofSeconds(2);

    private final @Nullable Stat archiveDirectory;
    private final boolean coarseTimes;

    /**
     * Prepares comparisons.
     *
     * @param archive the archive's own file. Writing it changed its directory's time
     * @param coarseTimes whether the archive's format may have rounded its times
     */
    MetadataComparer(@Nullable Path archive, boolean coarseTimes) {
        this.archiveDirectory = archive == null ? null : directoryOf(archive);
        this.coarseTimes = coarseTimes;
    }

    private static @Nullable Stat directoryOf(Path file) {
        try {
            return Stat.of(requireNonNull(file.toRealPath().getParent()), Stat.FOLLOW);
        } catch (IOException pipe) {
            return null;
        }
    }

    /** Returns what makes the two different things, whatever their content: type, link target or size. Or null. */
    static @Nullable String kindDifference(Entry entry, Path path, Stat stat) throws IOException {
        EntryType type = entry.type() == EntryType.HARD_LINK ? EntryType.FILE : entry.type();
        if (type != stat.type()) {
            return difference("type", describe(type), describe(stat.type()));
        }
        if (type == EntryType.SYMLINK) {
            Name target = Stat.linkTarget(path);
            return target.equals(entry.linkTarget())
                    ? null
                    : difference("link target", String.valueOf(entry.linkTarget()), target);
        }
        return ComparedFile.sizesMayAgree(entry, stat)
                ? null
                : difference("content", entry.size() + " bytes", stat.size());
    }

    /** Returns the differences in mode and time. */
    List<String> stampDifferences(Entry entry, Stat stat) {
        List<String> found = new ArrayList<>();
        if (stat.type() != EntryType.SYMLINK && stat.ids() != null && stat.mode() != entry.mode()) {
            found.add(difference("mode", Integer.toOctalString(entry.mode()), Integer.toOctalString(stat.mode())));
        }
        if (!timesAgree(entry, stat)) {
            found.add(difference("time", entry.modified(), stat.modified().toInstant()));
        }
        return found;
    }

    /** Returns whether the extended attributes differ, where the archive was meant to hold them. */
    static boolean attributesDiffer(Entry entry, Path path, WalkRules rules) {
        Set<Attribute> stored = UserAttributes.among(entry.attributes());
        // A tar says nothing of a hard link's attributes.
        boolean stated = !stored.isEmpty() || (rules.attributes() && entry.linkTarget() == null);
        return stated && entry.type() != EntryType.SYMLINK && !stored.equals(UserAttributes.readIfAny(path));
    }

    private boolean timesAgree(Entry entry, Stat stat) {
        Instant time = stat.modified().toInstant();
        return Times.agree(entry, time)
                || (coarseTimes
                        && Duration.between(time, entry.modified()).abs().compareTo(COARSE) < 0)
                || (archiveDirectory != null && archiveDirectory.isSameFile(stat));
    }

    private static String difference(String what, Object archived, Object onDisk) {
        return what + " differs: " + archived + " in the archive, " + onDisk + " on the disk";
    }

    static String describe(EntryType type) {
        return switch (type) {
            case FILE, HARD_LINK -> "a file";
            case DIRECTORY -> "a directory";
            case SYMLINK -> "a symbolic link";
            case SPECIAL -> "a FIFO, socket or device";
        };
    }
}
