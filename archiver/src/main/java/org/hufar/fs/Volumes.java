package org.hufar.fs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.catalog.Commits;
import org.hufar.entry.RawText;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.io.ReadOnlyChannel;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The volumes {@code NAME.001}, {@code NAME.002} and so on of a hufar archive, read as one file. What is missing reads as zeros. */
public final class Volumes extends ReadOnlyChannel {
    /** With more missing than this, the number is a date or the like, and the zeros in between would take hours to read. */
    private static final int MOST_MISSING = 1000;

    private static final int MOST_DIGITS = 6;

    /** A file's name, taken apart. */
    private record Numbered(String stem, int number) {
        /** Returns null unless it ends as a volume's does. Every reader's start pays for this, so it is no regular expression. */
        static @Nullable Numbered of(Path file) {
            String leaf = leaf(file);
            int dot = leaf.lastIndexOf('.');
            int number = 0;
            for (int at = dot + 1; at < leaf.length(); at++) {
                int digit = leaf.charAt(at) - '0';
                if (digit < 0 || digit > 9 || at > dot + MOST_DIGITS) {
                    return null;
                }
                number = 10 * number + digit;
            }
            return dot > 0 && number > 0 && leaf.endsWith(ending(number))
                    ? new Numbered(leaf.substring(0, dot), number)
                    : null;
        }
    }

    private final Name stem;
    private final NavigableMap<Integer, Path> files;
    private final long volumeSize;
    private final long size;
    private final List<String> gaps = new ArrayList<>();
    private @Nullable SeekableByteChannel current;
    private int currentNumber;
    private long position;
    private boolean open = true;

    private Volumes(Name stem, NavigableMap<Integer, Path> files) throws IOException {
        this.stem = stem;
        this.files = files;
        long largest = 1;
        for (Path file : files.values()) {
            largest = Math.max(largest, Files.size(file));
        }
        volumeSize = largest;
        size = (files.lastKey() - 1) * volumeSize + Files.size(files.lastEntry().getValue());
    }

    /** Opens a file. If it is a volume, the channel has the whole archive. */
    public static SeekableByteChannel open(Path file) throws IOException {
        Numbered name = Numbered.of(file);
        if (name == null || !Files.isRegularFile(file) || isWhole(file)) {
            return Files.newByteChannel(file);
        }
        // Only the first volume has the magic number, so this is a damaged archive with a number for a name.
        if (name.number() != 1 && startsAsArchive(file)) {
            return Files.newByteChannel(file);
        }
        NavigableMap<Integer, Path> files = beside(file, name.stem());
        boolean ours = name.stem().endsWith(".hufar")
                || (files.containsKey(1) && startsAsArchive(files.firstEntry().getValue()));
        if (!ours
                || files.isEmpty()
                || files.lastKey() - files.size() > MOST_MISSING
                || isWhole(files.firstEntry().getValue())) {
            return Files.newByteChannel(file);
        }
        Volumes volumes = new Volumes(RawText.toName(name.stem()), files);
        volumes.findGaps();
        return volumes;
    }

    /** Returns whether a file is one of several volumes. */
    public static boolean isVolume(Path file) throws IOException {
        if (Numbered.of(file) == null || !Files.isRegularFile(file)) {
            return false;
        }
        try (SeekableByteChannel channel = open(file)) {
            return channel instanceof Volumes;
        }
    }

    /** Refuses a name under which whole archives are numbered. A set of one volume is whole too, but has no second. */
    static void refuseWholeArchives(Path archive) throws IOException {
        for (Path file : of(archive).tailMap(1, false).values()) {
            if (Files.isRegularFile(file) && isWhole(file)) {
                throw new RefusedException(
                        PathBytes.of(file) + ": is a whole archive and no volume; give the output a name of its own");
            }
        }
    }

    /** Returns the path of an archive's volume. */
    public static Path named(Path archive, int number) throws FileSystemException {
        return archive.resolveSibling(
                PathBytes.toPath(archive.getFileSystem(), RawText.toName(leaf(archive) + ending(number))));
    }

    private static String ending(int number) {
        return "." + (number < 10 ? "00" : number < 100 ? "0" : "") + number;
    }

    /** Returns the volumes that an archive has, by number. */
    static NavigableMap<Integer, Path> of(Path archive) throws IOException {
        return beside(archive, leaf(archive));
    }

    private static NavigableMap<Integer, Path> beside(Path file, String stem) throws IOException {
        NavigableMap<Integer, Path> files = new TreeMap<>();
        for (Path other : Listing.of(file.resolveSibling(""))) {
            Numbered name = Numbered.of(other);
            if (name != null && name.stem().equals(stem)) {
                files.put(name.number(), other);
            }
        }
        return files;
    }

    private static String leaf(Path path) {
        return path.getFileName() == null ? "" : RawText.of(PathBytes.of(path.getFileName()));
    }

    static boolean startsAsArchive(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return FileHeader.hasMagic(in.readNBytes(FileHeader.SIZE));
        }
    }

    /** A whole archive may have a number for a name too. */
    private static boolean isWhole(Path file) throws IOException {
        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(file))) {
            return Commits.hasFooterInPlace(bytes);
        }
    }

    private void findGaps() throws IOException {
        int expected = 1;
        for (Map.Entry<Integer, Path> file : files.entrySet()) {
            if (file.getKey() > expected) {
                gaps.add(
                        file.getKey() == expected + 1
                                ? "the volume " + stem + ending(expected) + " is missing"
                                : "the volumes " + stem + ending(expected) + " to " + ending(file.getKey() - 1)
                                        + " are missing");
            }
            if (file.getKey() < files.lastKey() && Files.size(file.getValue()) < volumeSize) {
                gaps.add("the volume " + stem + ending(file.getKey()) + " is too short");
            }
            expected = file.getKey() + 1;
        }
        if (!Commits.hasFooterInPlace(new ArchiveBytes(this))) {
            gaps.add(
                    size % volumeSize == 0
                            ? "the volume " + stem + ending(expected) + " is missing, and perhaps later ones"
                            : "the volume " + stem + ending(files.lastKey()) + " does not end the archive");
        }
        position = 0;
    }

    /** Returns a line on each volume that is missing or cut short. */
    public List<String> gaps() {
        return gaps;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (!open) {
            throw new ClosedChannelException();
        }
        if (position >= size) {
            return -1;
        }
        int number = (int) (position / volumeSize) + 1;
        int wanted = (int) Math.min(target.remaining(), Math.min(size, number * volumeSize) - position);
        SeekableByteChannel volume = volume(number);
        int count = volume == null
                ? -1
                : volume.position(position % volumeSize).read(target.slice().limit(wanted));
        if (count < 0) {
            count = Math.min(wanted, 1 << 16);
            target.slice().put(new byte[count]);
        }
        target.position(target.position() + count);
        position += count;
        return count;
    }

    /** Only one is open at a time, however many there are. */
    private @Nullable SeekableByteChannel volume(int number) throws IOException {
        if (number != currentNumber) {
            closeCurrent();
            Path file = files.get(number);
            current = file == null ? null : Files.newByteChannel(file);
            currentNumber = number;
        }
        return current;
    }

    private void closeCurrent() throws IOException {
        SeekableByteChannel last = current;
        current = null;
        currentNumber = 0;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long position) {
        this.position = position;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        closeCurrent();
    }
}
