package org.hufar.nio;

import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hufar.fs.Modes;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.hufar.model.Owner;

/** What the archive says of a node. It stores one time, which stands for all three. */
final class NodeAttributes implements PosixFileAttributes {
    static final Set<String> VIEWS = Set.of("basic", "owner", "posix", "hufar");

    private final FileNode node;
    private final Entry entry;

    private record User(String getName) implements UserPrincipal {
        @Override
        public String toString() {
            return getName;
        }
    }

    private record Group(String getName) implements GroupPrincipal {
        @Override
        public String toString() {
            return getName;
        }
    }

    NodeAttributes(FileNode node) {
        this.node = node;
        entry = node.entry();
    }

    /** Returns the attributes that a request such as {@code posix:size,owner} or {@code *} names. */
    Map<String, Object> select(String request) {
        int colon = request.indexOf(':');
        Map<String, Object> all = view(colon < 0 ? "basic" : request.substring(0, colon));
        Map<String, Object> chosen = new LinkedHashMap<>();
        for (String name : request.substring(colon + 1).split(",", -1)) {
            Object value = all.get(name);
            if (name.equals("*")) {
                chosen.putAll(all);
            } else if (value != null) {
                chosen.put(name, value);
            } else {
                throw new IllegalArgumentException("there is no attribute \"" + name + "\"");
            }
        }
        return chosen;
    }

    private Map<String, Object> view(String view) {
        Map<String, Object> all = new LinkedHashMap<>();
        switch (view) {
            case "owner" -> all.put("owner", owner());
            case "basic" -> {
                all.put("size", size());
                all.put("creationTime", creationTime());
                all.put("lastAccessTime", lastAccessTime());
                all.put("lastModifiedTime", lastModifiedTime());
                all.put("isDirectory", isDirectory());
                all.put("isRegularFile", isRegularFile());
                all.put("isSymbolicLink", isSymbolicLink());
                all.put("isOther", isOther());
                all.put("fileKey", fileKey());
            }
            case "posix" -> {
                all.putAll(view("basic"));
                all.put("owner", owner());
                all.put("group", group());
                all.put("permissions", permissions());
            }
            case "hufar" -> all.put("suspect", entry.suspect());
            default -> throw new UnsupportedOperationException("there is no view \"" + view + "\"");
        }
        return all;
    }

    @Override
    public FileTime lastModifiedTime() {
        return FileTime.from(entry.modified());
    }

    @Override
    public FileTime lastAccessTime() {
        return lastModifiedTime();
    }

    @Override
    public FileTime creationTime() {
        return lastModifiedTime();
    }

    @Override
    public boolean isRegularFile() {
        return !isDirectory() && !isSymbolicLink();
    }

    @Override
    public boolean isDirectory() {
        return node.children != null;
    }

    @Override
    public boolean isSymbolicLink() {
        return node.linkTarget() != null;
    }

    @Override
    public boolean isOther() {
        return false;
    }

    @Override
    public long size() {
        Name target = node.linkTarget();
        return target == null ? Math.max(0, entry.size()) : target.length();
    }

    @Override
    public Object fileKey() {
        return node.key();
    }

    @Override
    public UserPrincipal owner() {
        Owner owner = entry.owner();
        return new User(owner == null ? "" : nameOrNumber(owner.user(), owner.uid()));
    }

    @Override
    public GroupPrincipal group() {
        Owner owner = entry.owner();
        return new Group(owner == null ? "" : nameOrNumber(owner.group(), owner.gid()));
    }

    private static String nameOrNumber(String name, long number) {
        return name.isEmpty() ? Long.toString(number) : name;
    }

    @Override
    public Set<PosixFilePermission> permissions() {
        return Modes.permissions(entry.mode());
    }
}
