package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An archive's file, or its volumes, under temporary names. They get their real ones only when all are complete and on the disk. */
final class StagedFiles extends OutputStream {
    private static final int MOST_VOLUMES = 999_999;

    private final Path path;
    private final boolean mayReplace;
    private final long volumeSize;
    private final int mode;
    private final List<Path> temporaries = new ArrayList<>();
    private FileChannel channel;
    private long room;

    /** Starts the first file. With a volume size of 0 it is the only one, and has no number. */
    StagedFiles(Path path, boolean mayReplace, long volumeSize, int mode) throws IOException {
        this.path = path;
        this.mayReplace = mayReplace;
        this.volumeSize = volumeSize;
        this.mode = mode;
        channel = next();
    }

    private FileChannel next() throws IOException {
        if (temporaries.size() == MOST_VOLUMES) {
            throw new IOException("it would have more than " + MOST_VOLUMES + " volumes");
        }
        Path temporary = Temporaries.beside(path);
        try {
            FileChannel opened = FileChannel.open(temporary, Modes.CREATE_NEW, Modes.atCreation(path, mode));
            temporaries.add(temporary);
            room = volumeSize == 0 ? Long.MAX_VALUE : volumeSize;
            return opened;
        } catch (IOException failure) {
            Temporaries.remove(temporary);
            throw failure;
        }
    }

    Path first() {
        return temporaries.get(0);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (room == 0) {
                finishFile();
                channel = next();
            }
            int count = channel.write(ByteBuffer.wrap(bytes, offset + done, (int) Math.min(room, length - done)));
            done += count;
            room -= count;
        }
    }

    private void finishFile() throws IOException {
        channel.force(true);
        channel.close();
    }

    /** Returns whether something else has taken a name since the start. */
    boolean isOvertaken() throws IOException {
        return !mayReplace
                && (volumeSize == 0
                        ? Files.exists(path, Stat.NO_FOLLOW)
                        : !Volumes.of(path).isEmpty());
    }

    /** Gives the files their names. What is left of a longer set of volumes would be taken for part of this one, so it goes. */
    void commit() throws IOException {
        finishFile();
        for (int index = 0; index < temporaries.size(); index++) {
            Temporaries.rename(temporaries.get(index), volumeSize == 0 ? path : Volumes.named(path, index + 1));
        }
        for (Path stale : volumeSize == 0
                ? List.<Path>of()
                : Volumes.of(path).tailMap(temporaries.size(), false).values()) {
            Files.delete(stale);
        }
        OutputFile.sync(requireNonNull(path.toAbsolutePath().getParent()));
    }

    /** Removes the files, unless they were committed. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            temporaries.forEach(Temporaries::remove);
        }
    }
}
