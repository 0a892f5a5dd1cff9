package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Gives extracted files their metadata, in the one order that works: attributes, owner (which clears setuid), time,
 * mode. Only root restores owners, and by default setuid and setgid come only with the owner. Safe for use by many threads.
 */
final class Restorer {
    /** What new files turn out to be in a directory and in those that we make below it, by their type and the mode asked for. */
    static final class Defaults {
        private final Map<Integer, Created> files = new ConcurrentHashMap<>();
    }

    /**
     * How a file or directory was just made, which saves the calls that would change nothing.
     *
     * @param mode the permissions that were asked for
     * @param plain the file as {@link PlainFiles} gives it, if at hand
     */
    record Creation(Defaults defaults, int mode, @Nullable File plain) {}

    private record Created(int mode, UserPrincipal user, GroupPrincipal group) {}

    private record Principals(UserPrincipal user, GroupPrincipal group) {}

    private final ExtractOptions options;
    private final OperationContext context;
    private final boolean unix;
    private final boolean root = Superuser.IS_US;
    private final FileTime accessed = FileTime.fromMillis(System.currentTimeMillis());
    private final Map<Owner, Principals> principals = new ConcurrentHashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();

    Restorer(Path destination, ExtractOptions options, OperationContext context) {
        this.options = options;
        this.context = context;
        this.unix = Stat.hasUnixAttributes(destination);
    }

    /** Returns the permissions to create an entry with: never wider than its own for others, but enough for us. */
    static int initialMode(Entry entry) {
        return (entry.mode() & 0777) | (entry.type() == EntryType.DIRECTORY ? 0700 : 0600);
    }

    /** Applies an entry's metadata. */
    void apply(Path path, Entry entry, @Nullable Creation creation) throws IOException {
        restoreAttributes(path, entry);
        Created created = unix && creation != null ? created(path, entry, creation) : null;
        boolean setsOwner = unix && root && entry.owner() != null && options.owners() != ExtractOptions.Owners.NONE;
        // Where setting the owner fails, the bits would be root's, which nobody asked for.
        boolean setsId = setsOwner ? restoreOwner(path, entry, created) : options.setId();
        restoreTime(path, entry, creation == null ? null : creation.plain());
        if (entry.type() != EntryType.SYMLINK) {
            restoreMode(path, entry, setsId, created);
        }
    }

    private static Created created(Path path, Entry entry, Creation creation) throws IOException {
        Integer kind = entry.type() == EntryType.DIRECTORY ? ~creation.mode() : creation.mode();
        Created created = creation.defaults().files.get(kind);
        if (created == null) {
            PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class);
            created = new Created(Stat.of(path, Stat.NO_FOLLOW).mode(), found.owner(), found.group());
            creation.defaults().files.put(kind, created);
        }
        return created;
    }

    private void restoreAttributes(Path path, Entry entry) {
        if (entry.attributes().isEmpty() || entry.type() == EntryType.SYMLINK) {
            return;
        }
        if (!options.xattrs()) {
            sayOnce("the archive has extended attributes; ExtractOptions.withXattrs restores them");
            return;
        }
        for (Attribute attribute : entry.attributes()) {
            try {
                UserAttributes.write(path, attribute);
            } catch (IOException failure) {
                notRestored(entry, "attribute " + Name.of(attribute.name()), failure);
            }
        }
    }

    /** Returns whether the owner could be set. */
    private boolean restoreOwner(Path path, Entry entry, @Nullable Created created) {
        Owner owner = requireNonNull(entry.owner());
        try {
            Principals wanted = principals(path, owner);
            PosixFileAttributeView view =
                    Files.getFileAttributeView(path, PosixFileAttributeView.class, Stat.NO_FOLLOW);
            if (created == null || !created.user().equals(wanted.user())) {
                view.setOwner(wanted.user());
            }
            if (created == null || !created.group().equals(wanted.group())) {
                view.setGroup(wanted.group());
            }
            return true;
        } catch (IOException failure) {
            notRestored(entry, "owner", failure);
            return false;
        }
    }

    // The JDK's look-up takes a number in place of a name, as a signed int.
    private Principals principals(Path path, Owner owner) throws IOException {
        Principals known = principals.get(owner);
        if (known != null) {
            return known;
        }
        UserPrincipalLookupService lookup = path.getFileSystem().getUserPrincipalLookupService();
        Principals found = new Principals(
                find(lookup::lookupPrincipalByName, owner.user(), owner.uid()),
                find(lookup::lookupPrincipalByGroupName, owner.group(), owner.gid()));
        principals.put(owner, found);
        return found;
    }

    private interface Lookup<T> {
        T find(String name) throws IOException;
    }

    private <T> T find(Lookup<T> lookup, String name, long id) throws IOException {
        String number = Integer.toString((int) id);
        try {
            return lookup.find(name.isEmpty() || options.owners() == ExtractOptions.Owners.BY_NUMBER ? number : name);
        } catch (UserPrincipalNotFoundException unknown) {
            return lookup.find(number);
        }
    }

    private void restoreTime(Path path, Entry entry, @Nullable File plain) {
        Instant time = Times.settable(entry.modified());
        if (!time.equals(entry.modified())) {
            context.problem(Problem.Kind.NOTICE, entry.name(), "its time " + entry.modified() + " is set as " + time);
        }
        // This takes two system calls where NIO takes three, but knows only milliseconds since 1970.
        long millis = time.toEpochMilli();
        if (plain != null
                && millis >= 0
                && time.equals(Instant.ofEpochMilli(millis))
                && plain.setLastModified(millis)) {
            return;
        }
        try {
            LinkOption[] follow = entry.type() == EntryType.SYMLINK ? Stat.NO_FOLLOW : Stat.FOLLOW;
            // Without an access time the JDK would stat the file to keep the one that it has.
            Files.getFileAttributeView(path, BasicFileAttributeView.class, follow)
                    .setTimes(FileTime.from(time), accessed, null);
        } catch (IOException failure) {
            notRestored(entry, "time", failure);
        }
    }

    private void restoreMode(Path path, Entry entry, boolean setsId, @Nullable Created created) {
        int mode = entry.mode();
        if ((mode & Modes.SET_ID) != 0 && !setsId) {
            mode &= ~Modes.SET_ID;
            sayOnce("setuid and setgid bits are restored only along with the owner, or with ExtractOptions.withSetId");
        }
        try {
            if (!unix) {
                sayOnce("this file system has no Unix modes or owners, so they are not restored");
                if ((mode & 0200) == 0
                        && entry.type() != EntryType.DIRECTORY
                        && path.getFileSystem().supportedFileAttributeViews().contains("dos")) {
                    Files.setAttribute(path, "dos:readonly", true);
                }
                return;
            }
            if (entry.type() == EntryType.DIRECTORY && !setsId) {
                // As with tar, what the directory had or inherited of the special bits is not ours to take away.
                mode |= (created != null
                                ? created.mode()
                                : Stat.of(path, Stat.NO_FOLLOW).mode())
                        & Modes.SPECIAL;
            }
            if (created == null || created.mode() != mode) {
                Modes.set(path, mode);
            }
        } catch (IOException failure) {
            notRestored(entry, "mode", failure);
        }
    }

    private void notRestored(Entry entry, String what, IOException failure) {
        context.problem(Problem.Kind.SKIPPED, entry.name(), "its " + what + " is not restored: " + Causes.of(failure));
    }

    private void sayOnce(String message) {
        if (said.add(message)) {
            context.problem(Problem.Kind.NOTICE, null, message);
        }
    }
}
