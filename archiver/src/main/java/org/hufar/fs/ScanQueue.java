package org.hufar.fs;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.hufar.tasks.FirstFailure;
import org.hufar.tasks.TaskGroup;
import org.hufar.tasks.Workers;

/** Runs the tasks of a walk ahead of their use, the soonest wanted first, and only so far ahead. */
final class ScanQueue implements Closeable {
    /** How many entries, for each thread, may have been looked at and not yet used. */
    private static final int LOOK_AHEAD = 1024;

    private final DirectoryScan.Rules rules;
    private final Workers workers;
    private final Workers.Lease lease;
    private final FirstFailure failure = new FirstFailure();
    private final Queue<DirectoryScan> unstarted = new PriorityQueue<>();
    private final Set<TaskGroup> running = new HashSet<>();
    private int ahead;

    ScanQueue(DirectoryScan.Rules rules, Workers workers) {
        this.rules = rules;
        this.workers = workers;
        lease = workers.lease();
    }

    synchronized void add(List<DirectoryScan> scans) {
        if (workers.threads() > 1) {
            unstarted.addAll(scans);
            startMore();
        }
    }

    private void startMore() {
        while (!unstarted.isEmpty() && !failure.hasStopped()) {
            DirectoryScan next = unstarted.element();
            if (next.task == null && (running.size() >= workers.threads() || ahead >= LOOK_AHEAD * workers.threads())) {
                return;
            }
            start(unstarted.remove());
        }
    }

    private TaskGroup start(DirectoryScan scan) {
        TaskGroup task = scan.task;
        if (task != null) {
            return task;
        }
        TaskGroup started = new TaskGroup(workers, failure);
        scan.task = started;
        running.add(started);
        started.fork(() -> finish(started, scan.run(rules), scan.places.size()));
        return started;
    }

    private synchronized void finish(TaskGroup task, List<DirectoryScan> next, int found) {
        running.remove(task);
        ahead += found;
        add(next);
    }

    /** Waits for a task, which is started now if it has not been, and returns what it has found. */
    List<DirectoryScan.Place> take(DirectoryScan scan) throws IOException {
        TaskGroup task;
        synchronized (this) {
            task = start(scan);
        }
        task.await();
        failure.rethrow();
        List<DirectoryScan.Place> places = scan.places;
        scan.places = List.of();
        synchronized (this) {
            ahead -= places.size();
            startMore();
        }
        return places;
    }

    @Override
    public void close() {
        List<TaskGroup> unfinished;
        synchronized (this) {
            failure.stop();
            unfinished = List.copyOf(running);
        }
        for (TaskGroup task : unfinished) {
            task.await();
        }
        lease.close();
    }
}
