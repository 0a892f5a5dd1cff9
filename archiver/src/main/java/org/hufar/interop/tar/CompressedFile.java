package org.hufar.interop.tar;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Instant;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** A compressed file that holds no tar, as an archive of that one file. */
final class CompressedFile {
    /** The name of one that comes from a pipe. */
    private static final String NAMELESS = "data";

    private CompressedFile() {}

    /** Offers the file, with the mode and time of the compressed one, and its name less the ending. */
    static void transferTo(
            EntrySink sink, TarBlocks bytes, @Nullable Path path, byte[] buffer, OperationContext context)
            throws IOException {
        Entry entry = entry(path);
        boolean lists = sink.demand() == EntrySink.Demand.METADATA;
        Content content = lists ? Content.DISCARD : sink.begin(entry);
        try {
            long size = 0;
            for (int count = buffer.length; content != null && count == buffer.length; size += count) {
                count = bytes.readSome(buffer, buffer.length);
                content.write(size, buffer, 0, count);
            }
            if (lists) {
                sink.begin(entry.withSize(size));
            } else if (content != null) {
                content.complete(size, false);
            }
        } catch (MalformedInput fault) {
            requireNonNull(content).abandon();
            context.damage(fault.at(-1, entry.name()));
        }
    }

    @SuppressWarnings("EnumOrdinal") // The permissions are declared in the order of their bits.
    private static Entry entry(@Nullable Path path) throws IOException {
        if (path == null) {
            return Entry.file(Name.of(NAMELESS)).withSize(Entry.UNKNOWN_SIZE).withModified(Instant.now());
        }
        String whole = MemberNames.latin1(PathBytes.of(requireNonNull(path.getFileName())));
        String name = whole.replaceFirst("(?i)\\.(gz|bz2|xz|zstd?)$", "");
        name = name.equals(whole) || name.matches("\\.{0,2}") ? whole + ".out" : name;
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        Entry entry = Entry.file(MemberNames.fromLatin1(name))
                .withSize(Entry.UNKNOWN_SIZE)
                .withModified(Files.getLastModifiedTime(path).toInstant());
        return posix == null
                ? entry
                : entry.withMode(posix.readAttributes().permissions().stream()
                        .mapToInt(bit -> 0400 >> bit.ordinal())
                        .sum());
    }
}
