package org.hufar.bench;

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
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Output;

/** Zip through Commons Compress. With several threads, each compresses or unpacks whole files. */
record ZipArchiver(int level) implements Archiver {
    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        try (OutputFile file = OutputFile.open(Output.of(archive))) {
            ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file.stream());
            zip.setEncoding(ZipMembers.NAMES.name());
            zip.setLevel(level);
            if (context.execution().threads() == 1) {
                writeInTurn(tree, zip, context);
            } else {
                scatterAndGather(tree, zip, requireNonNull(archive.getParent()), context);
            }
            zip.finish();
            file.commit();
        }
    }

    private static void writeInTurn(Path tree, ZipArchiveOutputStream zip, OperationContext context)
            throws IOException {
        byte[] buffer = TreeAccess.bufferFor(Long.MAX_VALUE);
        TreeAccess.walk(tree, context, (entry, unused) -> {
            ZipArchiveEntry member = ZipMembers.of(entry);
            if (entry.type() == EntryType.FILE || entry.type() == EntryType.HARD_LINK) {
                // The size decides, before the data is written, whether the member needs Zip64.
                member.setSize(
                        entry.type() == EntryType.FILE
                                ? entry.size()
                                : Files.size(TreeAccess.path(tree, entry.name())));
            }
            zip.putArchiveEntry(member);
            try (InputStream in = cancellable(ZipMembers.content(tree, entry), context)) {
                IOUtils.copyLarge(in, zip, buffer);
            }
            zip.closeArchiveEntry();
        });
    }

    private void scatterAndGather(Path tree, ZipArchiveOutputStream zip, Path spools, OperationContext context)
            throws IOException {
        Queue<ScatterGatherBackingStore> stores = new ConcurrentLinkedQueue<>();
        try (ZipThreads workers = new ZipThreads(context.execution().threads())) {
            ParallelScatterZipCreator creator = new ParallelScatterZipCreator(
                    workers.pool(),
                    () -> {
                        ScatterGatherBackingStore store = new DefaultBackingStoreSupplier(spools).get();
                        stores.add(store);
                        return store;
                    },
                    level);
            TreeAccess.walk(
                    tree,
                    context,
                    (entry, unused) -> creator.addArchiveEntry(ZipMembers.of(entry), () -> {
                        try {
                            return cancellable(ZipMembers.content(tree, entry), context);
                        } catch (IOException failure) {
                            throw new UncheckedIOException(failure);
                        }
                    }));
            creator.writeTo(zip);
        } catch (ExecutionException | InterruptedException failure) {
            throw ZipThreads.failure(failure);
        } finally {
            stores.forEach(IOUtils::closeQuietly);
        }
    }

    private static InputStream cancellable(InputStream content, OperationContext context) {
        return new ProxyInputStream(content) {
            @Override
            protected void beforeRead(int count) throws IOException {
                context.checkCancelled();
            }
        };
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                        .setPath(archive)
                        .setCharset(ZipMembers.NAMES)
                        .get();
                EntrySink writer = TreeAccess.writer(tree, context);
                ZipThreads workers = new ZipThreads(context.execution().threads())) {
            for (ZipArchiveEntry member : Collections.list(zip.getEntries())) {
                context.checkCancelled();
                Content content = writer.begin(ZipMembers.entry(zip, member));
                if (content != null) {
                    workers.run(() -> inflate(zip, member, content, context));
                }
            }
            workers.finish();
            writer.finish();
        }
    }

    /** Commons Compress leaves the checksum to its caller; unzip and hufar both check theirs. */
    private static void inflate(ZipFile zip, ZipArchiveEntry member, Content content, OperationContext context)
            throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(member), new CRC32())) {
            long size = TreeAccess.copy(in, member.getSize(), content, context);
            if (in.getChecksum().getValue() != member.getCrc()) {
                throw new IOException(Name.of(member.getRawName()) + ": its data does not match its checksum");
            }
            content.complete(size, false);
        }
    }
}
