package org.hufar.comparison;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.DefaultBackingStoreSupplier;
import org.apache.commons.compress.archivers.zip.ParallelScatterZipCreator;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.parallel.ScatterGatherBackingStore;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.hufar.fs.OutputFile;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.transfer.Content;
import org.hufar.transfer.EntrySink;
import org.hufar.transfer.Run;

/** Zip through Commons Compress. With several threads, each compresses or unpacks whole files. */
record ZipArchiver(int level) implements Archiver {
    @Override
    public void create(Path tree, Path archive, Run run) throws IOException {
        try (OutputFile file = OutputFile.open(Output.of(archive))) {
            ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file.stream());
            zip.setEncoding(ZipMembers.NAMES.name());
            zip.setLevel(level);
            if (run.execution().threads() == 1) {
                writeInTurn(tree, zip, run);
            } else {
                scatterAndGather(tree, zip, requireNonNull(archive.getParent()), run);
            }
            zip.finish();
            file.commit();
        }
    }

    private static void writeInTurn(Path tree, ZipArchiveOutputStream zip, Run run) throws IOException {
        byte[] buffer = Trees.bufferFor(Long.MAX_VALUE);
        Trees.walk(tree, run, (entry, unused) -> {
            ZipArchiveEntry member = ZipMembers.of(entry);
            if (entry.type() == EntryType.FILE || entry.type() == EntryType.HARD_LINK) {
                // The size decides, before the data is written, whether the member needs Zip64.
                member.setSize(
                        entry.type() == EntryType.FILE ? entry.size() : Files.size(Trees.path(tree, entry.name())));
            }
            zip.putArchiveEntry(member);
            try (InputStream in = cancellable(ZipMembers.content(tree, entry), run)) {
                IOUtils.copyLarge(in, zip, buffer);
            }
            zip.closeArchiveEntry();
        });
    }

    private void scatterAndGather(Path tree, ZipArchiveOutputStream zip, Path spools, Run run) throws IOException {
        Queue<ScatterGatherBackingStore> stores = new ConcurrentLinkedQueue<>();
        try (Workers workers = new Workers(run.execution().threads())) {
            ParallelScatterZipCreator creator = new ParallelScatterZipCreator(
                    workers.pool(),
                    () -> {
                        ScatterGatherBackingStore store = new DefaultBackingStoreSupplier(spools).get();
                        stores.add(store);
                        return store;
                    },
                    level);
            Trees.walk(
                    tree,
                    run,
                    (entry, unused) -> creator.addArchiveEntry(ZipMembers.of(entry), () -> {
                        try {
                            return cancellable(ZipMembers.content(tree, entry), run);
                        } catch (IOException failure) {
                            throw new UncheckedIOException(failure);
                        }
                    }));
            creator.writeTo(zip);
        } catch (ExecutionException | InterruptedException failure) {
            throw Workers.failure(failure);
        } finally {
            stores.forEach(IOUtils::closeQuietly);
        }
    }

    private static InputStream cancellable(InputStream content, Run run) {
        return new ProxyInputStream(content) {
            @Override
            protected void beforeRead(int count) throws IOException {
                run.checkCancelled();
            }
        };
    }

    @Override
    public void extract(Path archive, Path tree, Run run) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                        .setPath(archive)
                        .setCharset(ZipMembers.NAMES)
                        .get();
                EntrySink writer = Trees.writer(tree, run);
                Workers workers = new Workers(run.execution().threads())) {
            for (ZipArchiveEntry member : Collections.list(zip.getEntries())) {
                run.checkCancelled();
                Content content = writer.begin(ZipMembers.entry(zip, member));
                if (content != null) {
                    workers.run(() -> inflate(zip, member, content, run));
                }
            }
            workers.finish();
            writer.finish();
        }
    }

    /** Commons Compress leaves the checksum to its caller; unzip and hufar both check theirs. */
    private static void inflate(ZipFile zip, ZipArchiveEntry member, Content content, Run run) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(member), new CRC32())) {
            long size = Trees.copy(in, member.getSize(), content, run);
            if (in.getChecksum().getValue() != member.getCrc()) {
                throw new IOException(Name.of(member.getRawName()) + ": its data does not match its checksum");
            }
            content.complete(size, false);
        }
    }
}
