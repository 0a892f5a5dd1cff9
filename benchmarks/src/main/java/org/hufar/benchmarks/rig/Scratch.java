package org.hufar.benchmarks.rig;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder of our own, which goes away when the run ends or is stopped. */
public final class Scratch implements Closeable {
    private final Path folder;
    private final Thread onStop = new Thread(this::abandon);

    Scratch(Path parent) throws IOException {
        folder = Files.createTempDirectory(Files.createDirectories(parent), "hufar-benchmarks-")
                .toRealPath();
        Runtime.getRuntime().addShutdownHook(onStop);
    }

    /** Returns the folder. */
    public Path folder() {
        return folder;
    }

    /** Returns a path inside the folder. */
    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Refuses to go on without this much room, since a tmpfs that fills up takes the machine's memory. */
    public void requireRoom(long bytes) throws IOException {
        if (Files.getFileStore(folder).getUsableSpace() < bytes) {
            throw new IOException(folder + " needs " + Figures.megabytes(bytes) + " MB free; use --work or --shrink");
        }
    }

    @Override
    public void close() throws IOException {
        Trees.delete(folder);
        Runtime.getRuntime().removeShutdownHook(onStop);
    }

    private void abandon() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        try {
            // Our other threads may still be writing; under a new name the folder is out of their reach.
            Trees.delete(Files.move(folder, folder.resolveSibling(folder.getFileName() + "-stopped")));
        } catch (IOException failure) {
            System.err.println("benchmarks: could not remove " + folder + ": " + failure);
        }
    }
}
