package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.entry.Content;
import org.hufar.entry.Conventions;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Extracts entries into a directory. Their names are plain. Workers write the files; links are made only after every
 * file is done, so nothing is ever written through one, whatever the threads' timing.
 */
public final class TreeWriter implements EntrySink {
    /** Something that is left until all files are written. */
    private interface Step {
        void take() throws IOException;
    }

    final Restorer restorer;
    final SizeLimit limit;
    final NameCollisions collisions;
    final boolean sparse;

    /** The damaged files whose parts get their names last, when it is clear which are free. */
    final List<PendingFile> partials = new ArrayList<>();

    private final ExtractOptions options;
    private final OperationContext context;
    private final @Nullable ForeignModes foreignModes;
    private final Directories directories;
    private final LinkMaker links;

    /** By their numbers, since asking for an object's own hash makes its lock slow. */
    private final Map<Long, PendingFile> unfinished = new ConcurrentHashMap<>();

    private long files;
    private @Nullable KeptLinks keptLinks;
    private boolean started;
    private volatile boolean closed;

    // The last steps, in the order in which they are taken. Within each of the first four, the order does not matter.
    private final List<Step> waitingFiles = new ArrayList<>();
    private final List<Step> reunions = new ArrayList<>();
    private final List<Step> symbolicLinks = new ArrayList<>();
    private final List<Step> hardLinks = new ArrayList<>();

    /** What has a contested name or links to one, or to another hard link, in the archive's order. */
    private final List<Step> orderedSteps = new ArrayList<>();

    private final NameStates placedLate = new NameStates();

    /** For a file that is not extracted, the hard link that got its content instead. */
    private final Map<Name, Name> standIns = new HashMap<>();

    /** Prepares an extraction. The destination is made when the first entry comes. */
    public TreeWriter(Path destination, ExtractOptions options, Conventions conventions, OperationContext context) {
        foreignModes = conventions == Conventions.EXACT ? null : new ForeignModes(conventions, options);
        this.options = options;
        this.context = context;
        sparse = options.sparse();
        collisions = new NameCollisions(options.existing(), conventions == Conventions.TAR, context);
        directories = new Directories(destination, collisions, context);
        restorer = new Restorer(destination, options, context);
        limit = new SizeLimit(options.maxSize());
        links = new LinkMaker(this, directories, context);
    }

    /** A hard link whose first name is skipped needs the content itself. */
    @Override
    public Demand demand() {
        return options.existing() == ExtractOptions.Existing.SKIP ? Demand.FILES_AND_LINKS : Demand.FILES;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    boolean keepsPartial() {
        return options.keepPartial();
    }

    private void start() throws IOException {
        if (!started) {
            Path root = directories.root().path;
            keptLinks = options.keepDirectoryLinks() ? new KeptLinks(root) : null;
            Temporaries.closeOnStop(this);
            started = true;
        }
    }

    @Override
    public @Nullable Content begin(Entry offered) throws IOException {
        start();
        NameCollisions.Claim claim;
        try {
            Entry adapted = foreignModes == null ? offered : foreignModes.apply(offered);
            Entry entry = keptLinks == null ? adapted : keptLinks.resolve(adapted);
            claim = entry == null ? null : admit(entry);
        } catch (IOException failure) {
            context.problem(Problem.Kind.FAILED, offered.name(), "cannot be written: " + Causes.of(failure));
            return null;
        }
        if (claim == null) {
            return null;
        }
        Name target = claim.entry().linkTarget();
        if (target == null) {
            return file(claim);
        }
        if (claim.entry().type() == EntryType.SYMLINK) {
            postpone(claim, symbolicLinks, () -> links.link(claim, target));
            return null;
        }
        return hardLink(claim, target);
    }

    /** Returns the claim of a file or link, or null if nothing more is to be done for the entry. */
    private NameCollisions.@Nullable Claim admit(Entry entry) throws IOException {
        if (entry.type() == EntryType.DIRECTORY) {
            directories.add(entry);
            return null;
        }
        if (entry.type() == EntryType.SPECIAL) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: it is a device or FIFO");
            return null;
        }
        TargetDirectory parent = directories.parentOf(entry);
        if (parent == null) {
            return null;
        }
        boolean twin = collisions.noteSpelling(entry.name());
        if (twin && directories.contains(entry.name())) {
            context.problem(Problem.Kind.UNSAFE, entry.name(), "refused: the archive also has it as a directory");
            return null;
        }
        NameCollisions.Claim claim = collisions.claim(entry, parent, twin);
        if (claim == null && entry.type() == EntryType.HARD_LINK) {
            reunions.add(() -> links.reunite(requireNonNull(entry.linkTarget()), entry.name()));
        }
        return claim;
    }

    /** Returns the content of a hard link whose file is not extracted, and so takes its place. */
    private @Nullable Content hardLink(NameCollisions.Claim claim, Name target) throws RefusedException {
        Name name = claim.entry().name();
        boolean extracted = collisions.isClaimed(target) && !collisions.isKept(target) && !target.equals(name);
        Name file = extracted ? target : standIns.putIfAbsent(target, name);
        if (file != null) {
            postpone(
                    claim,
                    placedLate.get(file) == NameStates.NONE ? hardLinks : orderedSteps,
                    () -> links.link(claim, file));
            placedLate.put(name, 1);
            return null;
        }
        if (collisions.isKept(target)) {
            reunions.add(() -> links.reunite(name, target));
        }
        return file(claim);
    }

    /** Threads never race for a contested name: it waits until the earlier entries are done. */
    private void postpone(NameCollisions.Claim claim, List<Step> usual, Step step) {
        (claim.twin() ? orderedSteps : usual).add(step);
        if (claim.twin()) {
            placedLate.put(claim.entry().name(), 1);
        }
    }

    private PendingFile file(NameCollisions.Claim claim) throws RefusedException {
        limit.announce(claim.entry());
        TargetDirectory directory = claim.directory();
        boolean waits = claim.twin()
                || (directory.staging != null
                        ? !directory.canStage(claim.entry().name())
                        : !context.turn().hasCome());
        PendingFile file = new PendingFile(this, files++, claim, waits);
        if (waits) {
            postpone(claim, waitingFiles, file::place);
        }
        return file;
    }

    /** Notes a file that is about to be on the disk and unfinished. Returns false if it is too late for that. */
    boolean enlist(PendingFile file) {
        unfinished.put(file.number, file);
        return !closed;
    }

    void dismiss(PendingFile file) {
        unfinished.remove(file.number);
    }

    /** Gives a temporary file its real name, or removes it. */
    void place(NameCollisions.Claim claim, Path temporary) {
        try {
            if (collisions.place(claim, temporary, restorer)) {
                return;
            }
            collisions.noteLost(claim);
        } catch (IOException failure) {
            fail(claim, failure);
        }
        Temporaries.remove(temporary);
    }

    void fail(NameCollisions.Claim claim, IOException failure) {
        collisions.noteLost(claim);
        if (failure instanceof FileAlreadyExistsException) {
            collisions.reportTwin(claim.entry().name());
        } else {
            context.problem(Problem.Kind.FAILED, claim.entry().name(), "cannot be written: " + Causes.of(failure));
        }
    }

    @Override
    public void finish() throws IOException {
        start();
        context.turn().await();
        context.checkCancelled();
        directories.publishAll();
        for (List<Step> steps : List.of(waitingFiles, reunions, symbolicLinks, hardLinks)) {
            context.workers().forEach(steps, this::take);
        }
        for (Step step : orderedSteps) {
            take(step);
        }
        for (PendingFile file : partials) {
            file.keepPartial(context);
        }
        directories.removeStagings();
        directories.restore(restorer);
    }

    private void take(Step step) throws IOException {
        context.checkCancelled();
        step.take();
    }

    /** Removes the unfinished files. The finished ones get their names even if the extraction has failed. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        Temporaries.forget(this);
        for (PendingFile file : unfinished.values()) {
            file.discard();
        }
        directories.publish();
        directories.removeStagings();
    }
}
