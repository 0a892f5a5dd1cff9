package org.hufar.nio;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.hufar.access.HeapBudget;
import org.hufar.access.Slot;
import org.hufar.entry.Names;
import org.hufar.entry.RawText;
import org.hufar.model.ArchiveException;
import org.hufar.model.EntryType;
import org.hufar.model.Name;

/** An archive's entries as a tree of directories. */
final class Tree {
    /** As many as Linux follows. */
    private static final int MAX_LINKS = 40;

    private final FileNode root = new FileNode(null, "", true);

    /**
     * Of entries with one name, the first counts.
     *
     * @throws ArchiveException if some entry has no place in a tree, and would go unseen
     */
    Tree(List<Slot> slots, HeapBudget budget) throws IOException {
        for (Slot slot : slots) {
            boolean isDirectory = slot.entry().type() == EntryType.DIRECTORY;
            FileNode node = root;
            for (Iterator<String> parts = Names.parts(slot.entry().name()).iterator(); parts.hasNext(); ) {
                String part = parts.next();
                Map<String, FileNode> children = node.children;
                if (children == null || part.equals("..")) {
                    throw misplaced(
                            slot, children == null ? "it lies beneath a file or link" : "it climbs with \"..\"");
                }
                FileNode child = children.get(part);
                if (child == null) {
                    budget.charge(part.length());
                    child = new FileNode(node, part, isDirectory || parts.hasNext());
                    children.put(part, child);
                }
                node = child;
            }
            if (isDirectory != (node.children != null)) {
                throw misplaced(slot, "it is both a directory and something else");
            }
            if (node.slot == null) {
                node.slot = slot;
            }
        }
    }

    private static ArchiveException misplaced(Slot slot, String cause) {
        return new ArchiveException(
                slot.entry().name() + ": " + cause + ", so the archive is no file system; ArchiveReader can read it");
    }

    /** Returns the node of a path. Links on the way are followed, and one at the end if {@code follow} says so. */
    FileNode find(ArchivePath path, boolean follow) throws FileSystemException {
        return new Search(path.toString()).walk(root, path.parts(), follow, false);
    }

    private static final class Search {
        private final String path;
        private int links;

        Search(String path) {
            this.path = path;
        }

        FileNode walk(FileNode from, List<String> parts, boolean followLast, boolean inLink)
                throws FileSystemException {
            FileNode node = from;
            for (Iterator<String> rest = parts.iterator(); rest.hasNext(); ) {
                FileNode next = step(node, rest.next(), inLink);
                Name target = next.linkTarget();
                node = target != null && (followLast || rest.hasNext()) ? follow(node, target) : next;
            }
            return node;
        }

        private FileNode step(FileNode directory, String part, boolean inLink) throws FileSystemException {
            if (directory.children == null) {
                throw new NoSuchFileException(path, null, "not a directory");
            }
            if (part.equals("..") && directory.parent == null && inLink) {
                throw outside();
            }
            FileNode next = switch (part) {
                case "", "." -> directory;
                case ".." -> directory.parent == null ? directory : directory.parent;
                default -> directory.children.get(part);
            };
            if (next == null) {
                throw new NoSuchFileException(path);
            }
            return next;
        }

        private FileNode follow(FileNode directory, Name target) throws FileSystemException {
            if (++links > MAX_LINKS) {
                throw new FileSystemLoopException(path);
            }
            if (Names.isAbsolute(target)) {
                throw outside();
            }
            return walk(directory, List.of(RawText.of(target).split("/", -1)), true, true);
        }

        /** Stopping such a link at the root would pass off some entry as a file that was never archived. */
        private NoSuchFileException outside() {
            return new NoSuchFileException(path, null, "a symbolic link leads out of the archive");
        }
    }
}
