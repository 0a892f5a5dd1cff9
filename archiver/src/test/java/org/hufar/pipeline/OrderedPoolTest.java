package org.hufar.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hufar.entry.OperationContext;
import org.hufar.model.Execution;
import org.hufar.tasks.TaskGroup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OrderedPoolTest {
    private static final int JOBS = 60;
    private static final int WINDOW = 5;
    private static final int FORKS = 4;

    enum Stage {
        WORK,
        FORKED,
        RETIRE
    }

    enum Pool {
        NONE,
        OWN,
        CALLERS,
        REFUSING
    }

    private final ExecutorService callers = Executors.newFixedThreadPool(3);
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger inFlight = new AtomicInteger();
    private final List<Integer> retired = new CopyOnWriteArrayList<>();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    static Stream<Arguments> pools() {
        return Stream.of(Pool.values())
                .flatMap(pool -> Stream.of(OrderedPool.Retirer.values()).map(retirer -> Arguments.of(pool, retirer)));
    }

    @AfterEach
    void nothingRunsOn() {
        callers.shutdown();
        assertThat(running).hasValue(0);
        assertThat(threads)
                .filteredOn(thread -> thread.getName().startsWith("hufar-"))
                .noneMatch(Thread::isAlive);
    }

    private OperationContext context(Pool pool) {
        Execution execution =
                Execution.DEFAULT.withThreads(pool == Pool.NONE ? 1 : 16).withCancellation(cancelled::get);
        return new OperationContext(
                switch (pool) {
                    case NONE, OWN -> execution;
                    case CALLERS -> execution.withExecutor(callers);
                    case REFUSING ->
                        execution.withExecutor(task -> {
                            throw new RejectedExecutionException();
                        });
                });
    }

    /** Runs the jobs, with a mishap at one stage of one of them. */
    private void run(Pool kind, OrderedPool.Retirer retirer, Stage stage, int unlucky, TaskGroup.Task mishap)
            throws IOException {
        retired.clear();
        inFlight.set(0);
        try (OrderedPool pool = new OrderedPool(context(kind), WINDOW, retirer)) {
            for (int index = 0; index < JOBS; index++) {
                int number = index;
                AtomicInteger forksDone = new AtomicInteger();
                pool.submit(new OrderedPool.Job() {
                    private void step(Stage now) throws IOException {
                        threads.add(Thread.currentThread());
                        running.incrementAndGet();
                        try {
                            LockSupport.parkNanos(number * 7919 % 5 * 20_000L);
                            if (now == stage && number == unlucky) {
                                mishap.run();
                            }
                        } finally {
                            running.decrementAndGet();
                        }
                    }

                    @Override
                    public void work(TaskGroup tasks) throws IOException {
                        assertThat(inFlight.incrementAndGet()).isLessThanOrEqualTo(WINDOW);
                        for (int fork = 0; fork < FORKS; fork++) {
                            tasks.fork(() -> {
                                step(Stage.FORKED);
                                forksDone.incrementAndGet();
                            });
                        }
                        step(Stage.WORK);
                    }

                    @Override
                    public void retire() throws IOException {
                        assertThat(forksDone).hasValue(FORKS);
                        step(Stage.RETIRE);
                        retired.add(number);
                        inFlight.decrementAndGet();
                    }
                });
            }
            pool.drain();
        }
    }

    private void assertRetiredInOrderUpTo(int most) {
        assertThat(running).hasValue(0);
        assertThat(retired)
                .hasSizeLessThanOrEqualTo(most)
                .isEqualTo(IntStream.range(0, retired.size()).boxed().toList());
    }

    @ParameterizedTest
    @MethodSource("pools")
    void jobsRetireInOrderOnceAllTheirTasksAreDone(Pool pool, OrderedPool.Retirer retirer) throws IOException {
        run(pool, retirer, Stage.WORK, -1, () -> {});
        assertThat(retired).isEqualTo(IntStream.range(0, JOBS).boxed().toList());
        assertThat(threads.stream().anyMatch(thread -> thread.getName().equals("hufar-writer")))
                .isEqualTo(pool == Pool.OWN && retirer == OrderedPool.Retirer.WRITER);
    }

    @ParameterizedTest
    @MethodSource("pools")
    void failureAtAnyStageComesOutAsItIsAndNothingAfterItRetires(Pool pool, OrderedPool.Retirer retirer) {
        IOException full = new IOException("full");
        Error exhausted = new OutOfMemoryError();
        for (Stage stage : Stage.values()) {
            for (int unlucky : new int[] {0, 17, JOBS - 1}) {
                assertThatThrownBy(() -> run(pool, retirer, stage, unlucky, () -> {
                            if (unlucky == 17) {
                                throw exhausted;
                            }
                            throw full;
                        }))
                        .isSameAs(unlucky == 17 ? exhausted : full);
                assertRetiredInOrderUpTo(unlucky);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pools")
    void flagOrInterruptAtAnyStageCancels(Pool pool, OrderedPool.Retirer retirer) {
        Thread caller = Thread.currentThread();
        for (Stage stage : Stage.values()) {
            assertThatThrownBy(() -> run(pool, retirer, stage, 17, () -> cancelled.set(true)))
                    .isInstanceOf(InterruptedIOException.class);
            assertRetiredInOrderUpTo(18);
            cancelled.set(false);

            assertThatThrownBy(() -> run(pool, retirer, stage, 17, caller::interrupt))
                    .isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertRetiredInOrderUpTo(18 + WINDOW);
        }
    }

    @Test
    void interruptReachesAWriterThatIsStuckInItsOutput() {
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> run(Pool.OWN, OrderedPool.Retirer.WRITER, Stage.RETIRE, 17, () -> {
                    caller.interrupt();
                    new PipedInputStream(new PipedOutputStream()).read();
                }))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
