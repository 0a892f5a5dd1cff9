package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Report;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HufarExecutionTest {
    private static final Compression PROTECTED = SampleFiles.SMALL_BLOCKS.withRecoveryPercent(5);
    private static final Map<String, byte[]> FILES = SampleFiles.mixed();

    @TempDir
    static Path given;

    private static Path archive;

    @TempDir
    Path out;

    enum Operation {
        CREATE,
        EXTRACT,
        EXTRACT_PIPE,
        VERIFY,
        COMPARE,
        CAT,
        CONVERT
    }

    @BeforeAll
    static void pack() throws IOException {
        SampleFiles.write(given.resolve("tree"), FILES);
        archive = given.resolve("a.hufar");
        create(archive, Execution.DEFAULT);
    }

    @AfterEach
    void nothingIsLeftOpen() throws IOException {
        assertThat(SampleFiles.leftOpen(given)).isEmpty();
        assertThat(SampleFiles.leftOpen(out)).isEmpty();
    }

    private static Report create(Path target, Execution execution) throws IOException {
        CreateOptions options =
                CreateOptions.DEFAULT.withDirectory(given.resolve("tree")).withCompression(PROTECTED);
        return Hufar.create(Output.of(target), List.of(Path.of(".")), options, execution);
    }

    private boolean run(Operation operation, Execution execution) throws IOException {
        Input file = Input.of(archive);
        Input pipe = Input.of(new ByteArrayInputStream(Files.readAllBytes(archive)));
        return switch (operation) {
            case CREATE -> create(out.resolve("new"), execution).ok();
            case EXTRACT ->
                Hufar.extract(file, out, ExtractOptions.DEFAULT, execution).ok();
            case EXTRACT_PIPE ->
                Hufar.extract(pipe, out, ExtractOptions.DEFAULT, execution).ok();
            case VERIFY -> Hufar.verify(file, execution).ok();
            case COMPARE ->
                Hufar.compare(file, given.resolve("tree"), execution).ok();
            case CAT ->
                Hufar.cat(file, List.of(Name.of("d1")), OutputStream.nullOutputStream(), execution)
                        .ok();
            case CONVERT ->
                Hufar.convert(file, Output.of(out.resolve("new")), PROTECTED, execution)
                        .ok();
        };
    }

    private static Execution onProgress(int threads, Runnable action) {
        return Execution.DEFAULT.withThreads(threads).withListener(new Listener() {
            @Override
            public boolean wantsTotal() {
                return true;
            }

            @Override
            public void onProgress(long done, long total) {
                action.run();
            }
        });
    }

    private void assertOnlyWholeFilesRemain() throws IOException {
        try (Stream<Path> paths = Files.walk(out)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readAllBytes(file))
                        .as(file.toString())
                        .isEqualTo(FILES.get(out.relativize(file).toString()));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CAT")
    void theListenerHearsEachEntryInOrderAndProgressThatOnlyGrows(Operation operation) throws IOException {
        List<String> names = new ArrayList<>();
        List<Long> progress = new ArrayList<>();
        assertThat(run(operation, Execution.DEFAULT.withThreads(3).withListener(new Listener() {
                    @Override
                    public void onEntry(Entry entry) {
                        names.add(entry.name().text());
                    }

                    @Override
                    public void onProgress(long done, long total) {
                        progress.add(done);
                        assertThat(total == -1 || done <= total).isTrue();
                    }
                })))
                .isTrue();
        Set<String> expected = new TreeSet<>(FILES.keySet());
        expected.addAll(List.of("d0", "d1", "d2", "d3"));
        assertThat(names).containsExactlyElementsOf(expected);
        assertThat(progress).hasSizeGreaterThan(3).isSorted();
    }

    @ParameterizedTest
    @EnumSource
    void theFlagCancels(Operation operation) throws IOException {
        AtomicBoolean stop = new AtomicBoolean();
        Execution execution = onProgress(2, () -> stop.set(true)).withCancellation(stop::get);
        assertThatThrownBy(() -> run(operation, execution)).isInstanceOf(InterruptedIOException.class);
        assertOnlyWholeFilesRemain();
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptCancelsAndIsKept(Operation operation) throws IOException {
        for (int threads : new int[] {1, 2}) {
            Execution execution = onProgress(threads, Thread.currentThread()::interrupt);
            assertThatThrownBy(() -> run(operation, execution)).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertOnlyWholeFilesRemain();
        }
    }

    @Test
    void anInterruptBeforeTheStartCancelsToo() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Hufar.verify(archive)).isInstanceOf(InterruptedIOException.class);
        assertThatThrownBy(() -> Hufar.extract(archive, out)).isInstanceOf(InterruptedIOException.class);
        assertThatThrownBy(() -> Hufar.info(Input.of(archive))).isInstanceOf(InterruptedIOException.class);
        assertThatThrownBy(() -> create(out.resolve("new"), Execution.DEFAULT))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void aListenersFailureComesOutAsItIs(Operation operation) throws IOException {
        RuntimeException failure = new IllegalStateException("the window is gone");
        assertThatThrownBy(() -> run(operation, onProgress(2, () -> {
                    throw failure;
                })))
                .isSameAs(failure);
        assertOnlyWholeFilesRemain();
    }

    @ParameterizedTest
    @EnumSource
    void aPoolOfOneThreadThatTheCallerRunsOnIsEnough(Operation operation) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            assertThat(pool.submit(() -> run(
                                    operation, Execution.DEFAULT.withThreads(3).withExecutor(pool)))
                            .get())
                    .isTrue();
            assertThat(pool.isShutdown()).isFalse();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theCallersPoolGetsTheWorkAndChangesNoByte() throws IOException {
        AtomicInteger tasks = new AtomicInteger();
        Executor counting = task -> {
            if (tasks.incrementAndGet() % 3 == 0) {
                throw new RejectedExecutionException();
            }
            ForkJoinPool.commonPool().execute(task);
        };
        create(out.resolve("new"), Execution.DEFAULT.withExecutor(counting));
        assertThat(tasks.get()).isGreaterThan(5);
        assertThat(out.resolve("new")).hasSameBinaryContentAs(archive);
    }

    @Test
    void aFailingOutputOrADamagedArchiveEndsTheWork() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        CreateOptions options = CreateOptions.DEFAULT.withCompression(PROTECTED);
        assertThatThrownBy(() -> Hufar.create(Output.of(closed), List.of(given), options, Execution.DEFAULT))
                .hasMessageContaining("closed");
        Path damaged = Files.copy(archive, out.resolve("damaged"));
        SampleFiles.flip(damaged, CountingChannel.blocks(damaged).get(1).end() - 1);
        assertThatThrownBy(() -> Hufar.extract(damaged, out.resolve("x"))).isInstanceOf(ArchiveException.class);
        assertThat(Hufar.verify(damaged).damage()).isNotEmpty();
    }
}
