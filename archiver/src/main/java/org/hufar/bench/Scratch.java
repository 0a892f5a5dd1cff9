package org.hufar.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hufar.fs.Modes;
import org.hufar.fs.PathBytes;
import org.hufar.io.Causes;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** A private directory that is gone when the race is, however that ends. */
public final class Scratch implements Closeable {
    /** How long a process that must stop waits for a cancelled rival to let go of its files. */
    private static final long PATIENCE_SECONDS = 10;

    private final Path root;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Holds the process back, since removing a large tree takes longer than a stopped command is otherwise given. */
    private final Thread onShutdown = new Thread(this::removeBeforeExit, "hufar-scratch");

    /** Makes a directory in {@code parent}. */
    public Scratch(Path parent) throws IOException {
        try {
            root = Files.createTempDirectory(parent.toAbsolutePath(), "hufar-bench-");
        } catch (IOException failure) {
            throw new RefusedException(PathBytes.of(parent) + ": " + Causes.of(failure) + "; choose another --scratch");
        }
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            remove(root);
            throw new InterruptedIOException("cancelled");
        }
    }

    /** Returns the directory. */
    public Path root() {
        return root;
    }

    /** Returns a path inside the directory. */
    public Path resolve(String name) {
        return root.resolve(name);
    }

    /** Returns an empty directory of this name, removing what it held. */
    Path emptyDirectory(String name) throws IOException {
        return empty(resolve(name));
    }

    /** Leaves an empty directory at a path, and returns that. */
    public static Path empty(Path directory) throws IOException {
        remove(directory);
        return Files.createDirectory(directory);
    }

    /** Removes a file or a tree, if it is there, without following its links. */
    public static synchronized void remove(Path tree) throws IOException {
        if (!Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        Files.walkFileTree(tree, new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                if (!Files.isWritable(directory)) {
                    Files.setPosixFilePermissions(directory, Modes.permissions(0700));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                Files.deleteIfExists(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                Files.deleteIfExists(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path directory, @Nullable IOException failure)
                    throws IOException {
                Files.deleteIfExists(directory);
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private void removeBeforeExit() {
        try {
            if (!closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                remove(root);
            }
        } catch (IOException | InterruptedException failure) {
            System.err.println("hufar: " + PathBytes.of(root) + " is left behind");
        }
    }

    @Override
    public void close() throws IOException {
        try {
            remove(root);
        } finally {
            closed.countDown();
            unhook();
        }
    }

    /** Returns false if the process is already stopping, in which case the hook has just been released. */
    private boolean unhook() {
        try {
            return Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
