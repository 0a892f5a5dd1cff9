package org.hufar.interop.sevenzip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.GuardedChannel;
import org.hufar.interop.member.HostAttributes;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberDelivery;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** The entries of a 7z archive. No decoder is started until some content is wanted. */
public final class SevenZipSource implements EntrySource {
    /** Says that the high half of the attributes is a Unix mode. */
    private static final int UNIX_EXTENSION = 0x8000;

    /** The name of a member that has none, as one made from a pipe may. */
    private static final String NAMELESS = "data";

    /** All that follows the signature in an empty archive, which Commons Compress refuses: a checksum and zeros. */
    private static final String EMPTY_START_HEADER = "8d9bd50f" + "00".repeat(20);

    private final OperationContext context;
    private final ReadGuard guard;
    private final GuardedChannel file;
    private final @Nullable SevenZFile archive;
    private int reached = -1;
    private @Nullable MalformedInput blockFault;

    public SevenZipSource(SeekableByteChannel channel, OperationContext context) throws IOException {
        this.context = context;
        this.guard = new ReadGuard(context);
        this.file = new GuardedChannel(channel, 0, guard);
        try {
            archive = isEmpty(file)
                    ? null
                    : guard.decode(
                            "the 7z header",
                            () -> SevenZFile.builder()
                                    .setSeekableByteChannel(file.position(0))
                                    .setMaxMemoryLimitKiB(ReadGuard.memoryLimitKiB())
                                    .get());
        } catch (MalformedInput fault) {
            throw fault.fatal();
        }
    }

    private static boolean isEmpty(GuardedChannel file) throws IOException {
        return HexFormat.of()
                .formatHex(file.bytesAt(Signature.LONGEST, EMPTY_START_HEADER.length())
                        .array())
                .equals(EMPTY_START_HEADER);
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        if (archive == null) {
            return;
        }
        List<SevenZArchiveEntry> members = new ArrayList<>();
        archive.getEntries().forEach(members::add);
        MemberDelivery delivery = new MemberDelivery(sink, guard, context);
        delivery.expect(members.stream().mapToLong(SevenZArchiveEntry::getSize));
        for (int i = 0; i < members.size(); i++) {
            int index = i;
            SevenZArchiveEntry member = members.get(index);
            long crc = member.getHasCrc() ? member.getCrcValue() : MemberDelivery.NO_CRC;
            MemberDelivery.Opener opener =
                    member.getSize() == 0 ? InputStream::nullInputStream : () -> open(archive, index);
            // An anti-item is an update's order to delete a file.
            if (!member.isAntiItem()) {
                delivery.deliver(entry(member), new MemberDelivery.Data(member.getSize(), crc, -1, opener));
            }
        }
    }

    private static Entry entry(SevenZArchiveEntry member) {
        int word = member.getHasWindowsAttributes() ? member.getWindowsAttributes() : 0;
        boolean fromUnix = (word & UNIX_EXTENSION) != 0;
        Name name = Name.of(member.getName() == null || member.getName().isEmpty() ? NAMELESS : member.getName());
        Instant modified =
                member.getHasLastModifiedDate() ? member.getLastModifiedTime().toInstant() : Instant.EPOCH;
        return HostAttributes.of(word, fromUnix)
                .entry(
                        fromUnix ? name : MemberNames.withSlashes(name),
                        member.isDirectory(),
                        member.getSize(),
                        modified);
    }

    private InputStream open(SevenZFile archive, int index) throws IOException, MalformedInput {
        while (reached < index) {
            step(archive);
        }
        if (blockFault != null) {
            throw blockFault;
        }
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return archive.read(bytes, offset, length);
            }
        };
    }

    /** Moves on by one member. When a solid block cannot be opened, only its first member hears the true cause. */
    private void step(SevenZFile archive) throws IOException {
        reached++;
        try {
            if (guard.decode("its data", archive::getNextEntry).hasStream()) {
                blockFault = null;
            }
        } catch (MalformedInput fault) {
            blockFault = blockFault == null || fault.kind() != Damage.Kind.CORRUPT ? fault : blockFault;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
