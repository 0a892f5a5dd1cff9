package org.hufar.benchmarks.storage;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The default file system, with a pause before each operation on a file. Its paths stand in for the real ones. */
public final class SlowFileSystem extends FileSystem {
    private static final FileSystem REAL = FileSystems.getDefault();

    private final long pauseNanos;
    private final SlowProvider provider = new SlowProvider(this);

    /** Makes a file system with this pause. */
    public SlowFileSystem(Duration pause) {
        pauseNanos = pause.toNanos();
    }

    void pause() {
        LockSupport.parkNanos(pauseNanos);
    }

    /** Returns the slow path for a real one. */
    public Path wrap(Path real) {
        return (Path)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Path.class}, new StandIn(real));
    }

    static Path unwrap(Path path) {
        return ((StandIn) Proxy.getInvocationHandler(path)).real;
    }

    /** Returns an attribute view whose every call pauses. */
    <V> V slowly(Class<V> type, V view) {
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    pause();
                    return call(view, method, arguments);
                }));
    }

    private static @Nullable Object call(Object target, java.lang.reflect.Method method, Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw requireNonNull(thrown.getCause());
        }
    }

    private final class StandIn implements InvocationHandler {
        private final Path real;

        StandIn(Path real) {
            this.real = real;
        }

        @Override
        public @Nullable Object invoke(Object proxy, java.lang.reflect.Method method, Object @Nullable [] arguments)
                throws Throwable {
            if (method.getName().equals("getFileSystem")) {
                return SlowFileSystem.this;
            }
            if (method.getName().equals("toRealPath")) {
                pause();
            }
            if (arguments != null && arguments[0] instanceof Path other) {
                arguments[0] = unwrap(other);
            }
            Object result = call(real, method, arguments);
            return result instanceof Path path ? wrap(path) : result;
        }
    }

    @Override
    public FileSystemProvider provider() {
        return provider;
    }

    @Override
    public void close() {}

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public String getSeparator() {
        return REAL.getSeparator();
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return REAL.getFileStores();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return REAL.supportedFileAttributeViews();
    }

    @Override
    public Path getPath(String first, String... more) {
        return wrap(REAL.getPath(first, more));
    }

    @Override
    public PathMatcher getPathMatcher(String pattern) {
        throw new UnsupportedOperationException();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        return REAL.getUserPrincipalLookupService();
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException();
    }
}
