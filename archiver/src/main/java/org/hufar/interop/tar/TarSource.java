package org.hufar.interop.tar;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.Signature;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** The entries of a tar, plain or compressed, from a file or a pipe. */
public final class TarSource implements EntrySource {
    private final InputStream stream;
    private final @Nullable SeekableByteChannel file;
    private final Signature format;
    private final @Nullable Path path;
    private final OperationContext context;
    private final byte[] buffer = new byte[1 << 18];
    private boolean offered;
    private boolean metAccessControlList;

    /** Reads {@code stream}, which is a view of {@code file} if there is one. */
    public TarSource(
            InputStream stream,
            @Nullable SeekableByteChannel file,
            Signature format,
            @Nullable Path path,
            OperationContext context) {
        this.path = path;
        this.stream = stream;
        this.file = file;
        this.format = format;
        this.context = context;
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        Set<Name> linked = sink.demand() == EntrySink.Demand.FILES_AND_LINKS ? linkTargets() : Set.of();
        if (file != null) {
            context.expect(file.size());
        }
        TarBlocks blocks = new TarBlocks(stream, file, format, context, context::advance);
        TarReader reader = new TarReader(blocks, context::damage);
        Name[] reading = {};
        try {
            if (!blocks.isTar()) {
                CompressedFile.transferTo(sink, blocks, path, buffer, context);
                return;
            }
            for (TarReader.Found found = reader.next(); found != null; found = reader.next()) {
                Entry entry = found.entry();
                reading = new Name[] {entry.name()};
                offered = true;
                metAccessControlList |= found.hasAccessControlList();
                boolean isFile = entry.type() == EntryType.FILE;
                Content content = sink.begin(entry.withLinked(isFile && linked.contains(entry.name())));
                if (content != null && isFile) {
                    copy(found, blocks, content);
                } else if (content != null) {
                    content.abandon();
                    context.problem(
                            Problem.Kind.SKIPPED, entry.name(), "the content of its hard link's file has passed");
                }
                reader.skipData();
                reading = new Name[0];
            }
        } catch (MalformedInput fault) {
            if (!offered && fault.kind() != Damage.Kind.TRAILING_GARBAGE) {
                throw fault.fatal();
            }
            context.damage(widened(fault).at(blocks.fileOffset(blocks.position()), reading));
        }
        if (metAccessControlList && sink.demand() != EntrySink.Demand.METADATA) {
            context.problem(Problem.Kind.NOTICE, null, "hufar does not read the access control lists in this tar");
        }
    }

    /** A compressor's checksum comes long after the bytes that it covers, and tar has none for content. */
    private static MalformedInput widened(MalformedInput fault) {
        return fault.kind() == Damage.Kind.CORRUPT
                ? MalformedInput.corrupt(fault.description() + "; files before the damage may be wrong too")
                : fault;
    }

    /** A tar marks a hard link but not its file, so finding those takes a pass of its own. */
    private Set<Name> linkTargets() throws IOException {
        Set<Name> targets = new HashSet<>();
        if (file == null) {
            return targets;
        }
        TarBlocks blocks = new TarBlocks(stream, file, format, context, bytes -> {});
        TarReader reader = new TarReader(blocks, damage -> {});
        try {
            for (TarReader.Found found = blocks.isTar() ? reader.next() : null; found != null; found = reader.next()) {
                if (found.entry().type() == EntryType.HARD_LINK) {
                    targets.add(requireNonNull(found.entry().linkTarget()));
                }
            }
        } catch (MalformedInput fault) {
            // The second pass meets it again, and reports it.
        }
        file.position(0);
        return targets;
    }

    private void copy(TarReader.Found found, TarBlocks blocks, Content content) throws IOException, MalformedInput {
        SparseMap map = found.map();
        long position = 0;
        try {
            for (int extent = 0; extent < map.extents(); extent++) {
                writeZeros(content, position, map.offset(extent));
                position = map.offset(extent);
                long end = position + map.length(extent);
                while (position < end) {
                    int count = (int) Math.min(end - position, buffer.length);
                    blocks.read(buffer, count);
                    content.write(position, buffer, 0, count);
                    position += count;
                }
            }
        } catch (MalformedInput fault) {
            content.abandon();
            throw fault;
        }
        writeZeros(content, position, found.entry().size());
        content.complete(found.entry().size(), false);
    }

    private void writeZeros(Content content, long from, long to) throws IOException {
        Arrays.fill(buffer, 0, (int) Math.min(to - from, buffer.length), (byte) 0);
        for (long position = from; position < to; position += buffer.length) {
            context.checkCancelled();
            content.write(position, buffer, 0, (int) Math.min(to - position, buffer.length));
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
