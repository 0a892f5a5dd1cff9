package org.hufar.operation;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hufar.entry.OperationContext;
import org.hufar.fs.ArchiveOutput;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.sink.ListingSink;
import org.hufar.tasks.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Learns the total size of the inputs for a progress display. The packing walk is held back by the workers, so this is
 * a second walk, which starts only once the work has lasted a moment.
 */
final class SizeSurvey implements Closeable {
    private static final long DELAY_MILLIS = 400;

    private final List<Roots.Root> roots;
    private final CreateOptions options;
    private final ArchiveOutput output;
    private final OperationContext context;
    private final CountDownLatch stop = new CountDownLatch(1);
    private @Nullable Thread thread;
    private long total;

    SizeSurvey(List<Roots.Root> roots, CreateOptions options, ArchiveOutput output, OperationContext context) {
        this.roots = roots;
        this.options = options;
        this.output = output;
        this.context = context;
    }

    void start() {
        thread = new Thread(this::survey, "hufar-survey");
        thread.setDaemon(true);
        thread.start();
    }

    private void survey() {
        try {
            if (!stop.await(DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
                OperationContext silent = new OperationContext(
                        Execution.DEFAULT.withThreads(1).withCancellation(() -> stop.getCount() == 0));
                silent.beConfidential();
                new TreeSource(roots, options.withXattrs(false), output, silent)
                        .transferTo(new ListingSink(entry -> total += entry.size()));
                context.expect(total);
            }
        } catch (IOException | InterruptedException stopped) {
            context.expect(-1);
        }
    }

    @Override
    public void close() {
        stop.countDown();
        if (thread != null) {
            Threads.join(thread);
        }
    }
}
