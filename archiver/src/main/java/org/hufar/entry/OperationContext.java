package org.hufar.entry;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.tasks.Turn;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** One operation's tally, problems and cancellation. Safe for use by many threads. */
public final class OperationContext {
    private static final int PROBLEMS_KEPT = 1000;

    private final Execution execution;
    private final Workers workers;
    private final Turn turn;
    private @Nullable List<Problem> allProblems;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Damage> damage = new ArrayList<>();
    private final Map<Problem.Kind, Long> counts = new EnumMap<>(Problem.Kind.class);
    private long entries;
    private long files;
    private boolean unknownEnd;
    private long contentBytes;
    private long done;
    private long total = -1;
    private volatile boolean confidential;

    /** Starts an operation that runs by itself. */
    public OperationContext(Execution execution) {
        this(execution, new Workers(execution, 1), Turn.ALONE);
    }

    /** Starts an operation of a batch. */
    public OperationContext(Execution execution, Workers workers, Turn turn) {
        this.execution = execution;
        this.workers = workers;
        this.turn = turn;
    }

    /** Returns a tally for side work on the same threads, which nobody hears of. */
    public OperationContext quiet() {
        OperationContext quiet = new OperationContext(execution.withListener(new Listener() {}), workers, turn);
        quiet.confidential = confidential;
        return quiet;
    }

    /** Notes that an encrypted archive is read or written, so that no content may go to a temporary file as it is. */
    public void beConfidential() {
        confidential = true;
    }

    /** Returns whether {@link #beConfidential} was called. */
    public boolean isConfidential() {
        return confidential;
    }

    /** Returns a list to which every later problem is added, however many there are. */
    public synchronized List<Problem> keepAllProblems() {
        allProblems = new ArrayList<>();
        return allProblems;
    }

    /** Returns the threads. */
    public Workers workers() {
        return workers;
    }

    /** Returns the operation's place in its batch. */
    public Turn turn() {
        return turn;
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
        files += entry.type() == EntryType.DIRECTORY ? 0 : 1;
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
    public void problem(Problem.Kind kind, @Nullable Name name, String message) {
        problem(new Problem(kind, name, message));
    }

    /** Reports something that was not done as asked. */
    public synchronized void problem(Problem problem) {
        Problem.Kind kind = problem.kind();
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

    /** Notes that the archive may have had more entries after the last that was found. */
    public synchronized void noteUnknownEnd() {
        unknownEnd = true;
    }

    /** Returns whether {@link #noteUnknownEnd} was called. */
    public synchronized boolean hasUnknownEnd() {
        return unknownEnd;
    }

    /** Returns how many of the entries were no directories. */
    public synchronized long files() {
        return files;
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
