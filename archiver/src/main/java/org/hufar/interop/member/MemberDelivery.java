package org.hufar.interop.member;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Hands zip and 7z members to a sink, and completes only those whose size and CRC-32 are as declared. For one thread at a time. */
public final class MemberDelivery {
    /** Stands for the checksum of a member that has none. */
    public static final long NO_CRC = -1;

    private static final String SUBJECT = "its data";

    private final ReadGuard guard;
    private final OperationContext context;
    private final byte[] buffer = new byte[1 << 18];

    /** Starts a member's decoder. */
    public interface Opener {
        InputStream open() throws IOException, MalformedInput;
    }

    /** A member's content as the index declares it, and its offset in the file or -1. */
    public record Data(long size, long crc, long offset, Opener opener) {}

    public MemberDelivery(ReadGuard guard, OperationContext context) {
        this.guard = guard;
        this.context = context;
    }

    /** Announces the sizes of all members as the work to be done. */
    public void expect(LongStream sizes) {
        context.expect(sizes.reduce(0, (sum, size) -> sum + size < 0 ? Long.MAX_VALUE : sum + size));
    }

    /** Offers a member, and gives it its content. */
    public void deliver(EntrySink sink, Entry entry, Data data) throws IOException {
        Content content = begin(sink, entry, data);
        Damage fault = content == null ? null : fill(entry, content, data);
        if (fault != null) {
            context.damage(fault);
        }
    }

    /** Offers a member, and returns where its content goes, if it is wanted. */
    public @Nullable Content begin(EntrySink sink, Entry entry, Data data) throws IOException {
        context.checkCancelled();
        try {
            Content content = sink.begin(entry.type() == EntryType.SYMLINK ? withTarget(entry, data) : entry);
            if (content == null && entry.type() == EntryType.FILE) {
                context.advance(data.size());
            }
            return content;
        } catch (MalformedInput fault) {
            context.damage(fault.at(data.offset(), entry.name()));
            return null;
        }
    }

    /** Writes and ends a member's content, and returns what was wrong with it, if anything. */
    public @Nullable Damage fill(Entry entry, Content content, Data data) throws IOException {
        try {
            copy(data, content::write);
            content.complete(data.size(), false);
            return null;
        } catch (MalformedInput fault) {
            content.abandon();
            return fault.at(data.offset(), entry.name());
        }
    }

    /** Decodes a member's content, and keeps none of it. */
    public void check(Data data) throws IOException, MalformedInput {
        copy(data, Content.DISCARD::write);
    }

    private Entry withTarget(Entry link, Data data) throws IOException, MalformedInput {
        if (data.size() > MemberNames.LONGEST) {
            throw MemberNames.tooLong();
        }
        ByteArrayOutputStream target = new ByteArrayOutputStream();
        copy(data, (position, bytes, offset, length) -> target.write(bytes, offset, length));
        return Entry.symlink(link.name(), Name.of(target.toByteArray()))
                .withMode(link.mode())
                .withModified(link.modified())
                .withOwner(link.owner());
    }

    private interface Writer {
        void write(long position, byte[] bytes, int offset, int length) throws IOException;
    }

    private void copy(Data data, Writer writer) throws IOException, MalformedInput {
        InputStream in = data.opener().open();
        try {
            CRC32 crc = new CRC32();
            long position = 0;
            int count;
            do {
                count = guard.decode(SUBJECT, () -> in.readNBytes(buffer, 0, buffer.length));
                if (count > data.size() - position) {
                    throw MalformedInput.corrupt("its data is longer than its declared size");
                }
                crc.update(buffer, 0, count);
                if (count < buffer.length || position + count == data.size()) {
                    check(data, position + count, crc);
                }
                if (count > 0) {
                    writer.write(position, buffer, 0, count);
                    context.advance(count);
                }
                position += count;
            } while (count == buffer.length);
        } finally {
            IOUtils.closeQuietly(in);
        }
    }

    private static void check(Data data, long size, CRC32 crc) throws MalformedInput {
        if (size < data.size()) {
            throw MalformedInput.corrupt("its data is shorter than its declared size");
        }
        if (data.crc() != NO_CRC && data.crc() != crc.getValue()) {
            throw MalformedInput.corrupt("its data does not match its checksum");
        }
    }
}
