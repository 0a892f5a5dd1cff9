package org.hufar.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.Hufar;
import org.hufar.format.RecordType;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.Selection;

/** An intact archive, with the records that each of its files depends on. That tells what an injury may cost. */
final class Subject {
    /**
     * A file or link in the archive.
     *
     * @param name its path under the corpus
     * @param blocks the blocks that hold its content
     * @param announcements the records ahead of the data that may describe it
     */
    record Member(String name, List<Extent> blocks, List<Extent> announcements) {
        /** Returns whether one of the two copies of its metadata is whole. */
        boolean isDescribedAfter(Injury injury) {
            return Collections.disjoint(injury.touched(), announcements)
                    || injury.touched().stream().noneMatch(Extent::isPartOfIndex);
        }

        boolean survives(Injury injury) {
            return isDescribedAfter(injury) && Collections.disjoint(injury.touched(), blocks);
        }
    }

    private final Path corpus;
    private final byte[] bytes;
    private final List<Extent> extents;
    private final Map<String, Member> members = new LinkedHashMap<>();

    /** Packs paths that are relative to the corpus, by way of the file {@code archive}. */
    Subject(Path corpus, List<Path> inputs, Compression compression, Path archive) throws IOException {
        this.corpus = corpus;
        CreateOptions options = CreateOptions.DEFAULT.withDirectory(corpus).withCompression(compression);
        if (!Hufar.create(Output.of(archive), inputs, options, Execution.DEFAULT)
                        .ok()
                || !Hufar.verify(archive).ok()) {
            throw new IOException(corpus + " cannot be packed whole");
        }
        bytes = Files.readAllBytes(archive);
        extents = Extent.of(bytes);
        List<Entry> entries = new ArrayList<>();
        Hufar.list(Input.of(archive), Selection.ALL, entries::add, Execution.DEFAULT);
        Files.delete(archive);
        place(entries);
    }

    Path corpus() {
        return corpus;
    }

    int size() {
        return bytes.length;
    }

    long blockCount() {
        return extents.stream().filter(Extent::isData).count();
    }

    Collection<Member> members() {
        return members.values();
    }

    Injector injector() {
        return new Injector(bytes, extents);
    }

    private void place(List<Entry> entries) throws IOException {
        List<Extent> blocks = extents.stream().filter(Extent::isData).toList();
        List<Extent> pieces = extents.stream()
                .filter(extent -> extent.type() == RecordType.ENTRIES)
                .toList();
        long offset = 0;
        for (int number = 0; number < entries.size(); number++) {
            Entry entry = entries.get(number);
            long start = offset;
            long end = entry.type() == EntryType.FILE ? start + entry.size() : start;
            List<Extent> holders = blocks.stream()
                    .filter(block ->
                            Math.max(start, block.sequence()) < Math.min(end, block.sequence() + block.decodedLength()))
                    .toList();
            if (entry.type() == EntryType.HARD_LINK) {
                holders = requireNonNull(
                                members.get(requireNonNull(entry.linkTarget()).text()))
                        .blocks();
            }
            if (entry.type() != EntryType.DIRECTORY) {
                String name = entry.name().text();
                members.put(name, new Member(name, holders, announcements(pieces, number, holders.size() > 1)));
            }
            offset = end;
        }
        if (offset != blocks.stream().mapToLong(Extent::decodedLength).sum()) {
            throw new IOException("the sizes of the entries do not add up to those of the blocks");
        }
    }

    /** A file that spans blocks is described twice: last in one piece, and first in a later one. */
    private static List<Extent> announcements(List<Extent> pieces, int number, boolean spansBlocks) {
        List<Extent> found = new ArrayList<>();
        for (int at = 0; at < pieces.size(); at++) {
            long next = at + 1 < pieces.size() ? pieces.get(at + 1).sequence() : Long.MAX_VALUE;
            if (pieces.get(at).sequence() <= number && (number < next || (spansBlocks && number == next))) {
                found.add(pieces.get(at));
            }
        }
        return found;
    }
}
