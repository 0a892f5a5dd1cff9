package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.io.Causes;
import org.hufar.io.Transfers;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.selection.Excludes;
import org.jspecify.annotations.Nullable;

/** Directory trees as a source of entries, in the order of their names' bytes. Workers do all that touches the disk. */
public final class TreeSource implements EntrySource {
    private final List<Roots.Root> roots;
    private final CreateOptions options;
    private final @Nullable ArchiveOutput output;
    private final OperationContext context;
    private final Excludes excludes;
    private final Map<Object, Name> firstNames = new HashMap<>();
    private final Instant begun = Instant.now();
    private boolean saidNoModes;

    /** Prepares a walk that leaves out {@code output}. */
    public TreeSource(
            List<Roots.Root> roots, CreateOptions options, @Nullable ArchiveOutput output, OperationContext context) {
        this.roots = roots;
        this.options = options;
        this.output = output;
        this.context = context;
        excludes = new Excludes(options.excludes());
    }

    /** Walks each root. What cannot be read is reported and left out. */
    @Override
    public void transferTo(EntrySink sink) throws IOException {
        DirectoryScan.Rules rules = new DirectoryScan.Rules(
                options,
                excludes,
                new EntryReader(options),
                place -> output != null && output.is(place.path, requireNonNull(place.stat)),
                sink.demand() != EntrySink.Demand.METADATA,
                sink.wantsStamps() && options.reproducibleTime() == null);
        List<DirectoryScan.Place> tops = new ArrayList<>();
        for (Roots.Root root : roots) {
            tops.add(new DirectoryScan.Place(root, root.name(), root.path(), PlainFiles.of(root.path()), null));
        }
        List<DirectoryScan> scans = DirectoryScan.of(tops);
        tops.clear();
        sink.walkedBy(WalkRules.of(options));
        try (ScanQueue queue = new ScanQueue(rules, context.workers())) {
            queue.add(scans);
            for (DirectoryScan scan : scans) {
                deliver(scan, queue, rules, sink);
            }
        }
    }

    private void deliver(DirectoryScan scan, ScanQueue queue, DirectoryScan.Rules rules, EntrySink sink)
            throws IOException {
        context.checkCancelled();
        List<DirectoryScan.Place> places = queue.take(scan);
        if (scan.failure != null) {
            context.problem(scan.failure);
            sink.missed(requireNonNull(scan.failure.name()));
        }
        for (DirectoryScan.Place place : places) {
            if (!place.problems.isEmpty()) {
                place.problems.forEach(context::problem);
            }
            if (place.missed) {
                sink.missed(place.name);
            }
            if (place.entry != null) {
                offer(place, place.entry, rules, sink);
            }
            if (place.contents != null) {
                deliver(place.contents, queue, rules, sink);
            }
        }
        for (DirectoryScan more : scan.rest) {
            deliver(more, queue, rules, sink);
        }
    }

    private void offer(DirectoryScan.Place place, Entry found, DirectoryScan.Rules rules, EntrySink sink)
            throws IOException {
        Stat stat = requireNonNull(place.stat);
        if (!saidNoModes && found.owner() == null && options.reproducibleTime() == null) {
            saidNoModes = true;
            context.problem(
                    Problem.Kind.NOTICE, null, "this file system has no Unix modes, owners or link counts to store");
        }
        Name first = (found.linked() && sink.holdsHardLinks())
                ? firstNames.putIfAbsent(requireNonNull(stat.key()), found.name())
                : null;
        Entry entry = first == null
                ? found
                : new Entry(
                        found.name(),
                        EntryType.HARD_LINK,
                        0,
                        found.mode(),
                        found.modified(),
                        found.owner(),
                        first,
                        found.attributes(),
                        false,
                        false);
        if (stat.type() != EntryType.FILE
                || sink.demand() == EntrySink.Demand.METADATA
                || (first != null && sink.demand() == EntrySink.Demand.FILES)) {
            sink.begin(entry);
            return;
        }
        DiskFile file = new DiskFile(place.path, place.plain, stat, rules.linkOptions());
        file.stamp = stat.stampBefore(begun);
        DeferredContent content = file;
        long size = stat.size();
        if (size == 0) {
            UnsizedFile whole = place.unsized ? UnsizedFile.read(file, context) : UnsizedFile.empty();
            size = whole.size();
            content = whole;
            entry = first == null ? entry.withSize(size) : entry;
        }
        if (first != null || !sink.defer(entry, content)) {
            push(entry, content, size, sink);
        }
    }

    /** Reads a file for a sink that cannot. It gets the size that was announced, with zeros for what is missing. */
    private void push(Entry entry, DeferredContent file, long size, EntrySink sink) throws IOException {
        try (file) {
            try {
                file.open();
            } catch (IOException failure) {
                context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: " + Causes.of(failure));
                return;
            }
            Content content = sink.begin(entry);
            if (content == null) {
                return;
            }
            byte[] buffer = new byte[(int) Math.min(Transfers.STEP, size)];
            boolean whole = true;
            for (long at = 0; at < size; at += buffer.length) {
                context.checkCancelled();
                int length = (int) Math.min(buffer.length, size - at);
                int count = file.read(at, buffer, 0, length, false);
                Arrays.fill(buffer, count, length, (byte) 0);
                whole &= count == length;
                content.write(at, buffer, 0, length);
            }
            content.complete(size, !whole || !file.isUnchanged());
        }
    }

    /** Gives a notice for each exclude that matched nothing but came close. */
    public void reportMisses(List<InputPath> inputs) {
        Set<Name> directories = new LinkedHashSet<>();
        for (InputPath input : excludes.isEmpty() ? List.<InputPath>of() : inputs) {
            if (!input.path().isAbsolute()) {
                Path directory = Objects.requireNonNullElse(
                        input.directory(), input.path().getFileSystem().getPath(""));
                directories.add(PathBytes.of(directory.toAbsolutePath().normalize()));
            }
        }
        excludes.reportMisses(List.copyOf(directories), context);
    }

    @Override
    public void close() {}
}
