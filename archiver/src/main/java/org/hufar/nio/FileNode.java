package org.hufar.nio;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.access.Slot;
import org.hufar.catalog.Catalog;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** A file, link or directory of the tree. */
final class FileNode {
    final String leaf;
    final @Nullable FileNode parent;

    /** In the archive's order, so that a walk meets the blocks one after the other. Null unless it is a directory. */
    final @Nullable Map<String, FileNode> children;

    /** Null for a directory that is only implied by the names beneath it. */
    @Nullable
    Slot slot;

    private record Key(FileNode root, long entryNumber) {}

    FileNode(@Nullable FileNode parent, String leaf, boolean isDirectory) {
        this.parent = parent;
        this.leaf = leaf;
        children = isDirectory ? new LinkedHashMap<>() : null;
    }

    /** Returns what describes it. A hard link is described by its file. */
    Entry entry() {
        return slot == null ? Entry.directory(Names.ROOT) : slot.real();
    }

    /** Returns where it points if it is a symbolic link, and otherwise null. */
    @Nullable
    Name linkTarget() {
        return slot != null && entry().type() == EntryType.SYMLINK ? entry().linkTarget() : null;
    }

    /** Returns what all names of one file have in common. */
    Object key() {
        Catalog.Item item = slot == null ? null : slot.item();
        FileNode root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        return item == null ? this : new Key(root, item.stored().number());
    }

    /** Returns the names that lead to it from the root. */
    List<String> parts() {
        Deque<String> parts = new ArrayDeque<>();
        for (FileNode node = this; node.parent != null; node = node.parent) {
            parts.push(node.leaf);
        }
        return List.copyOf(parts);
    }
}
