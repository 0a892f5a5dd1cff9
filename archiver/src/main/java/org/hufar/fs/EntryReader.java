package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hufar.io.Causes;
import org.hufar.model.Attribute;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Describes files as entries: finds owners' names, link targets and attributes. Safe for use by many threads. */
final class EntryReader {
    private final CreateOptions options;
    private final Map<Long, Owner> owners = new ConcurrentHashMap<>();

    EntryReader(CreateOptions options) {
        this.options = options;
    }

    /** Describes a file, and adds to {@code problems} what it cannot find out. One with several names is marked as linked. */
    Entry read(Name name, Path path, Stat stat, Consumer<Problem> problems) throws IOException {
        Name target = stat.type() == EntryType.SYMLINK ? Stat.linkTarget(path) : null;
        long size = stat.type() == EntryType.FILE ? stat.size() : 0;
        List<Attribute> attributes = options.xattrs() && target == null ? attributes(name, path, problems) : List.of();
        Instant fixedTime = options.reproducibleTime();
        if (fixedTime != null) {
            // Whether two names share a file is an accident of how a tree was copied, so each is stored as a file.
            int mode = Modes.normalised(stat);
            return new Entry(name, stat.type(), size, mode, fixedTime, null, target, attributes, false, false);
        }
        Owner owner = owner(path, stat);
        Instant modified = stat.modified().toInstant();
        boolean linked = stat.type() == EntryType.FILE && stat.links() > 1 && stat.key() != null;
        return new Entry(name, stat.type(), size, stat.mode(), modified, owner, target, attributes, linked, false);
    }

    private static List<Attribute> attributes(Name name, Path path, Consumer<Problem> problems) {
        try {
            return UserAttributes.read(path);
        } catch (IOException failure) {
            problems.accept(new Problem(
                    Problem.Kind.SKIPPED, name, "its extended attributes are skipped: " + Causes.of(failure)));
            return List.of();
        }
    }

    private @Nullable Owner owner(Path path, Stat stat) throws IOException {
        Long ids = stat.ids();
        if (ids == null) {

            return null;
        }
        Owner owner = owners.get(ids);
        if (owner == null) {
            LinkOption[] follow = stat.type() == EntryType.SYMLINK ? Stat.NO_FOLLOW : Stat.FOLLOW;
            PosixFileAttributes named = Files.readAttributes(path, PosixFileAttributes.class, follow);
            int uid = (int) (ids >>> 32);
            int gid = ids.intValue();
            owner = new Owner(
                    Integer.toUnsignedLong(uid),
                    Integer.toUnsignedLong(gid),
                    nameOf(named.owner().getName(), uid),
                    nameOf(named.group().getName(), gid));
            owners.put(ids, owner);
        }
        return owner;
    }

    /** The JDK gives the number in place of a name that the system does not have. */
    private static String nameOf(String reported, int id) {
        return reported.equals(Integer.toString(id)) ? "" : reported;
    }
}
