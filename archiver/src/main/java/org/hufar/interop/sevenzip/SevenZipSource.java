package org.hufar.interop.sevenzip;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The entries of a 7z archive. No decoder is started until some content is wanted. */
public final class SevenZipSource implements EntrySource {
    /** Says that the high half of the attributes is a Unix mode. */
    private static final int UNIX_EXTENSION = 0x8000;

    /** The name of a member that has none, as one made from a pipe may. */
    private static final String NAMELESS = "data";

    /** With a wrong password, a decoder fails long before this. */
    private static final int PROBED = 4 << 20;

    /** All that follows the signature in an empty archive, which Commons Compress refuses: a checksum and zeros. */
    private static final String EMPTY_START_HEADER = "8d9bd50f" + "00".repeat(20);

    private final OperationContext context;
    private final ReadGuard guard;
    private final SeekableByteChannel channel;
    private final GuardedChannel file;
    private final @Nullable Password password;
    private @Nullable SevenZFile archive;
    private boolean hidesNames;
    private @Nullable Boolean encrypted;
    private int reached = -1;
    private @Nullable MalformedInput blockFault;

    public SevenZipSource(SeekableByteChannel channel, @Nullable Password password, OperationContext context)
            throws IOException {
        this.context = context;
        this.password = password;
        this.channel = channel;
        this.guard = new ReadGuard(context);
        this.file = new GuardedChannel(channel, guard);
        try {
            archive = isEmpty(file) ? null : open(null);
        } catch (MalformedInput fault) {
            hidesNames = fault.description().equals(MalformedInput.encrypted().description());
            if (!hidesNames || password == null) {
                throw fault.fatal();
            }
        }
    }

    private SevenZFile open(@Nullable Password key) throws IOException, MalformedInput {
        char[] text = key == null ? null : new String(key.toUtf8(), UTF_8).toCharArray();
        return guard.decode(
                "the 7z header",
                () -> SevenZFile.builder()
                        .setSeekableByteChannel(file.position(0))
                        .setPassword(text)
                        .setMaxMemoryLimitKiB(ReadGuard.memoryLimitKiB())
                        .get());
    }

    /** Only a file's block tells its methods, so this starts on the first. */
    @Override
    public boolean isEncrypted() throws IOException {
        if (encrypted == null && !hidesNames && archive != null) {
            MalformedInput fault = probe(null, 1);
            encrypted = fault != null
                    && fault.description().equals(MalformedInput.encrypted().description());
        }
        return hidesNames || Boolean.TRUE.equals(encrypted);
    }

    /** Opens the archive afresh and decodes up to so much of its first file. Returns what goes wrong, if anything. */
    private @Nullable MalformedInput probe(@Nullable Password key, long length) throws IOException {
        try {
            SevenZFile trial = open(key);
            guard.decode("its data", () -> {
                SevenZArchiveEntry first = trial.getNextEntry();
                while (first != null && first.getSize() == 0) {
                    first = trial.getNextEntry();
                }
                byte[] buffer = new byte[1 << 16];
                long done = 0;
                for (int count = first == null ? -1 : 0; count >= 0 && done < length; done += count) {
                    count = trial.read(buffer);
                }
                return done;
            });
            return null;
        } catch (MalformedInput fault) {
            return fault;
        }
    }

    /** 7z has no check of a password but that the content decodes. */
    private void unlock(Password key) throws IOException {
        MalformedInput fault = probe(key, PROBED);
        if (fault != null && fault.kind() != Damage.Kind.UNSUPPORTED) {
            throw new RefusedException("wrong password, or else the 7z is damaged");
        }
        try {
            archive = open(key);
        } catch (MalformedInput unreadable) {
            throw unreadable.fatal();
        }
    }

    @Override
    public boolean needsLinkCopies() {
        return false;
    }

    private static boolean isEmpty(GuardedChannel file) throws IOException {
        return HexFormat.of()
                .formatHex(file.bytesAt(Signature.LONGEST, EMPTY_START_HEADER.length())
                        .array())
                .equals(EMPTY_START_HEADER);
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        if (password != null
                && (hidesNames
                        || ((sink.demand() != EntrySink.Demand.METADATA || !password.isOnDemand()) && isEncrypted()))) {
            unlock(password);
        }
        SevenZFile archive = this.archive;
        if (archive == null) {
            return;
        }
        List<SevenZArchiveEntry> members = new ArrayList<>();
        archive.getEntries().forEach(members::add);
        MemberDelivery delivery = new MemberDelivery(guard, context);
        delivery.expect(members.stream().mapToLong(SevenZArchiveEntry::getSize));
        for (int i = 0; i < members.size(); i++) {
            int index = i;
            SevenZArchiveEntry member = members.get(index);
            long crc = member.getHasCrc() ? member.getCrcValue() : MemberDelivery.NO_CRC;
            MemberDelivery.Opener opener =
                    member.getSize() == 0 ? InputStream::nullInputStream : () -> open(archive, index);
            // An anti-item is an update's order to delete a file.
            if (!member.isAntiItem()) {
                delivery.deliver(sink, entry(member), new MemberDelivery.Data(member.getSize(), crc, -1, opener));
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
        channel.close();
    }
}
