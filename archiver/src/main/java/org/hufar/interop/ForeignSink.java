package org.hufar.interop;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.Losses;
import org.hufar.interop.tar.TarPacker;
import org.hufar.interop.zip.ZipPacker;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Format;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.pipeline.PartSink;
import org.jspecify.annotations.Nullable;

/** Writes a zip or a tar on the pipeline, and says what it cannot hold. A zip has no hard links, so each becomes a copy of its file. */
public final class ForeignSink implements EntrySink {
    private final boolean zip;
    private final boolean wholeSeconds;
    private final Losses losses;
    private final BlockPlanner planner;

    /** After part of a file, the archive gets no end, so that no reader takes it for whole. */
    private volatile boolean spoiled;

    /**
     * Starts an archive on a stream, which it flushes when finished and never closes.
     *
     * @param tree the options of the walk, if the entries come from the disk. Their times are then stored as zip and tar do,
     *     in whole seconds
     * @param written hears of each entry when it is written
     */
    public ForeignSink(
            Format format,
            OutputStream out,
            Compression compression,
            @Nullable CreateOptions tree,
            OperationContext context,
            Consumer<Entry> written) {
        zip = format == Format.ZIP;
        wholeSeconds = tree != null;
        losses = new Losses(zip ? "zip" : "tar", tree == null, context);
        PartSink packer = zip
                ? new ZipPacker(
                        out,
                        compression,
                        tree != null && tree.reproducibleTime() != null ? ZoneOffset.UTC : ZoneId.systemDefault(),
                        context)
                : new TarPacker(out, format, compression.level(), context);
        planner = BlockPlanner.open(new UnlessSpoiled(packer), context, written);
    }

    @Override
    public Demand demand() {
        return zip ? Demand.FILES_AND_LINKS : Demand.FILES;
    }

    @Override
    public boolean holdsHardLinks() {
        return !zip;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public boolean defer(Entry file, DeferredContent content) throws IOException {
        if (losses.admits(file)) {
            planner.defer(adapted(file), content);
        }
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        if (!losses.admits(entry)) {
            return null;
        }
        if (entry.type() == EntryType.FILE || (zip && entry.type() == EntryType.HARD_LINK)) {
            return spoiled ? Content.DISCARD : new Pushed(entry);
        }
        return planner.begin(adapted(entry));
    }

    /** Returns what the format keeps of an entry, and counts the rest. */
    private Entry adapted(Entry offered) {
        Entry entry = wholeSeconds ? offered.withModified(offered.modified().truncatedTo(ChronoUnit.SECONDS)) : offered;
        if (!zip) {
            return entry;
        }
        ZipPacker.countLosses(entry, losses);
        return entry.type() == EntryType.HARD_LINK
                ? Entry.file(entry.name())
                        .withSize(Entry.UNKNOWN_SIZE)
                        .withMode(entry.mode())
                        .withModified(entry.modified())
                        .withOwner(entry.owner())
                : entry.attributes().isEmpty() ? entry : entry.withAttributes(List.of());
    }

    @Override
    public void finish() throws IOException {
        if (spoiled) {
            losses.requireDamage();
            return;
        }
        planner.finish();
        losses.summarise();
    }

    @Override
    public void close() throws IOException {
        planner.close();
    }

    /** The header waits for the first byte, so that a hard link whose content is not to be had leaves no trace. */
    private final class Pushed implements Content {
        private final Entry entry;
        private @Nullable Content content;

        Pushed(Entry entry) {
            this.entry = entry;
        }

        private Content started() throws IOException {
            content = content != null
                    ? content
                    : Objects.requireNonNullElse(planner.begin(adapted(entry)), Content.DISCARD);
            return content;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            started().write(position, bytes, offset, length);
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            started().complete(size, suspect);
            losses.checkTrust(entry, suspect);
        }

        @Override
        public void abandon() throws IOException {
            if (content != null || entry.type() == EntryType.FILE) {
                spoiled = true;
            }
            if (content != null) {
                content.abandon();
            }
        }
    }

    private final class UnlessSpoiled implements PartSink {
        private final PartSink packer;

        UnlessSpoiled(PartSink packer) {
            this.packer = packer;
        }

        @Override
        public byte @Nullable [] prepare(byte[] block, int offset, int length, boolean last) {
            return packer.prepare(block, offset, length, last);
        }

        @Override
        public void write(Part part) throws IOException {
            if (!spoiled) {
                packer.write(part);
            }
        }

        @Override
        public void finish() throws IOException {
            packer.finish();
        }

        @Override
        public void close() throws IOException {
            packer.close();
        }
    }
}
