package org.hufar.benchmarks.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hufar.bench.Scratch;

/** A process, or a pipeline of them, started without a shell. Its output is discarded unless it is sent to a file. */
public final class Job {
    private final List<ProcessBuilder> stages = new ArrayList<>();

    private Job() {}

    /** Returns a job of one process. A word that is a list stands for its elements. */
    public static Job of(Object... words) {
        return new Job().pipe(words);
    }

    /** Returns a job that runs hufar through its launcher. */
    public static Job hufar(Object... words) {
        return of(Setting.checkout().resolve("hufar"), List.of(words));
    }

    /** Adds a process that reads the output of the last. */
    public Job pipe(Object... words) {
        if (!stages.isEmpty()) {
            last().redirectOutput(Redirect.PIPE);
        }
        stages.add(new ProcessBuilder(flatten(List.of(words)).toList())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT));
        return this;
    }

    /** Sets the working directory of the processes so far. */
    public Job in(Path directory) {
        stages.forEach(stage -> stage.directory(directory.toFile()));
        return this;
    }

    /** Sends the output to a file. */
    public Job into(Path file) {
        last().redirectOutput(file.toFile());
        return this;
    }

    /** Adds a flag to {@code HUFAR_OPTS}. */
    public Job withJvmFlag(String flag) {
        last().environment().merge("HUFAR_OPTS", flag, (old, added) -> old + " " + added);
        return this;
    }

    /** Runs the job, which must succeed, and returns how many seconds it took. */
    public double run() throws IOException {
        long start = System.nanoTime();
        await(start());
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs the job, which must succeed, and returns what it printed. */
    public String output() throws IOException {
        last().redirectOutput(Redirect.PIPE);
        List<Process> processes = start();
        byte[] output = processes.get(processes.size() - 1).getInputStream().readAllBytes();
        await(processes);
        return new String(output, UTF_8).strip();
    }

    /** Runs the job once under GNU time, and returns the most bytes that its last process held in memory. */
    public long peakMemory(Scratch scratch) throws IOException {
        Path report = scratch.resolve("peak-memory");
        List<String> plain = last().command();
        last().command(flatten(List.of("time", "-f", "%M", "-o", report, plain)).toList());
        run();
        last().command(plain);
        return Long.parseLong(Files.readString(report).strip()) * 1024;
    }

    /** Runs a job of one process, and returns the processor seconds of each of its threads, by number and name. */
    public Map<String, Double> threadSeconds() throws IOException {
        List<Process> processes = start();
        Process process = processes.get(0);
        Map<String, String> names = new HashMap<>();
        Map<String, Double> seconds = new HashMap<>();
        while (process.isAlive()) {
            try {
                for (Path thread : TreeListing.children(Path.of("/proc", "" + process.pid(), "task"))) {
                    String number = thread.getFileName().toString();
                    names.put(number, Files.readString(thread.resolve("comm")).strip());
                    seconds.put(
                            number,
                            Long.parseLong(Files.readString(thread.resolve("schedstat"))
                                            .split(" ", 2)[0])
                                    / 1e9);
                }
            } catch (IOException | UncheckedIOException ended) {
                // A thread that has just ended keeps its last reading.
                continue;
            }
            LockSupport.parkNanos(20_000_000);
        }
        await(processes);
        return seconds.keySet().stream()
                .collect(Collectors.toMap(number -> number + " " + names.get(number), seconds::get));
    }

    /** Starting a pipeline rewires its builders, so the joints are made plain pipes again first. */
    private List<Process> start() throws IOException {
        for (int stage = 1; stage < stages.size(); stage++) {
            stages.get(stage - 1).redirectOutput(Redirect.PIPE);
            stages.get(stage).redirectInput(Redirect.PIPE);
        }
        return ProcessBuilder.startPipeline(stages);
    }

    private void await(List<Process> processes) throws IOException {
        processes.get(0).getOutputStream().close();
        try {
            for (Process process : processes) {
                process.waitFor();
            }
        } catch (InterruptedException interruption) {
            processes.forEach(Process::destroy);
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        for (int stage = processes.size() - 1; stage >= 0; stage--) {
            int exit = processes.get(stage).exitValue();
            if (exit != 0) {
                throw new IOException(String.join(" ", stages.get(stage).command()) + " exited with " + exit);
            }
        }
    }

    private ProcessBuilder last() {
        return stages.get(stages.size() - 1);
    }

    private static Stream<String> flatten(List<?> words) {
        return words.stream()
                .flatMap(word -> word instanceof List<?> list ? flatten(list) : Stream.of(word.toString()));
    }
}
