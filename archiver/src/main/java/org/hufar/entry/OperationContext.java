package org.hufar.entry;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.jspecify.annotations.Nullable;

/** One operation's tally, problems and cancellation. Safe for use by many threads. */
public final class OperationContext {
    private static final int PROBLEMS_KEPT = 1000;

    private final Execution execution;
    private final @Nullable List<Problem> allProblems;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Damage> damage = new ArrayList<>();
    private final Map<Problem.Kind, Long> counts = new EnumMap<>(Problem.Kind.class);
    private long entries;
    private long contentBytes;
    private long done;
    private long total = -1;

    /** Starts a tally. */
    public OperationContext(Execution execution) {
        this(execution, null);
    }

    /** Starts a tally that also adds every problem, however many there are, to a list. */
    public OperationContext(Execution execution, @Nullable List<Problem> allProblems) {
        this.execution = execution;
        this.allProblems = allProblems;
    }

    /** Returns where the operation runs. */
    public Execution execution() {
        return execution;
    }

    /** Throws if the caller has asked to stop, by its flag or by interrupting this thread. */
    public void checkCancelled() throws InterruptedIOException {
        if (execution.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("cancelled");
        }
    }

    /** Counts an entry and announces it. */
    public synchronized void entry(Entry entry) {
        entries++;
        execution.listener().onEntry(entry);
    }

    /** Counts content for the report. */
    public synchronized void content(long bytes) {
        contentBytes += bytes;
    }

    /** Sets the number of bytes at which {@link #advance} will end. */
    public synchronized void expect(long bytes) {
        total = bytes;
    }

    /** Announces progress, in whichever bytes the source finds natural: those of the archive or of the content. */
    public synchronized void advance(long bytes) {
        done += bytes;
        execution.listener().onProgress(done, total < 0 ? -1 : Math.max(total, done));
    }

    /** Reports something that was not done as asked. */
    public synchronized void problem(Problem.Kind kind, @Nullable Name name, String message) {
        Problem problem = new Problem(kind, name, message);
        counts.put(kind, count(kind) + 1);
        if (kind != Problem.Kind.NOTICE && problems.size() < PROBLEMS_KEPT) {
            problems.add(problem);
        }
        if (allProblems != null) {
            allProblems.add(problem);
        }
        execution.listener().onProblem(problem);
    }

    /** Reports a fault in the archive, and each file that it costs. */
    public synchronized void damage(Damage fault) {
        damage.add(fault);
        for (Name file : fault.files()) {
            problem(Problem.Kind.DAMAGED, file, fault.description());
        }
    }

    /** Returns the faults reported so far. */
    public synchronized List<Damage> damage() {
        return List.copyOf(damage);
    }

    /** Returns how many problems of a kind were reported. */
    public synchronized long count(Problem.Kind kind) {
        return counts.getOrDefault(kind, 0L);
    }

    /** Returns the tally. */
    public synchronized Report report(long archiveBytes) {
        return new Report(entries, contentBytes, archiveBytes, problems);
    }
}
