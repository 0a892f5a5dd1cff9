package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * Follows the symbolic links to directories that a destination already has, where they stay inside it. It renames
 * entries to where they really go, so that nothing is written through a link even then.
 */
final class KeptLinks {
    private final Path root;
    private final Map<Name, Name> realNames = new HashMap<>(Map.of(Names.ROOT, Names.ROOT));

    KeptLinks(Path destination) throws IOException {
        root = destination.toRealPath();
    }

    /** Returns an entry under its real name, or null for a directory that a link stands for, which keeps its metadata. */
    @Nullable
    Entry resolve(Entry entry) throws IOException {
        if (entry.name().equals(Names.ROOT)) {
            return entry;
        }
        Name name = realName(entry.name());
        if (entry.type() == EntryType.DIRECTORY) {
            return realDirectory(entry.name()).equals(name) ? entry.withName(name) : null;
        }
        Name target = entry.linkTarget();
        if (entry.type() == EntryType.HARD_LINK && Names.isPlain(requireNonNull(target))) {
            target = realName(target);
        }
        return new Entry(
                name,
                entry.type(),
                entry.size(),
                entry.mode(),
                entry.modified(),
                entry.owner(),
                target,
                entry.attributes(),
                entry.linked(),
                entry.suspect());
    }

    private Name realName(Name name) throws IOException {
        return Names.child(realDirectory(Names.parent(name)), Names.leaf(name));
    }

    private Name realDirectory(Name directory) throws IOException {
        Name known = realNames.get(directory);
        if (known != null) {
            return known;
        }
        Name real = Names.ROOT;
        for (Name name = Names.ROOT; !name.equals(directory); ) {
            name = Names.toward(name, directory);
            Name next = Names.child(real, Names.leaf(name));
            Path path = root.resolve(PathBytes.toPath(root.getFileSystem(), next));
            if (!Files.isDirectory(path)) {
                return name.equals(directory) ? next : Names.child(next, Names.below(name, directory));
            }
            Path end = path.toRealPath();
            boolean followed = Stat.of(path, Stat.NO_FOLLOW).type() == EntryType.SYMLINK && end.startsWith(root);
            real = !followed ? next : end.equals(root) ? Names.ROOT : PathBytes.of(root.relativize(end));
        }
        realNames.put(directory, real);
        return real;
    }
}
