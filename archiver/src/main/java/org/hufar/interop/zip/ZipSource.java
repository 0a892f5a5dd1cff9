package org.hufar.interop.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.GuardedChannel;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberDelivery;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;

/** The entries of a zip, in the order of its central directory. */
public final class ZipSource implements EntrySource {
    private final OperationContext context;
    private final ReadGuard guard;
    private final GuardedChannel file;
    private final boolean startsAsZip;
    private final ZipEnd end;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> members;
    private final long[] sortedOffsets;
    private final BitSet offsetsUsed = new BitSet();

    /** Reads the central directory. A file that does not start as a zip may be one with a program in front. */
    public ZipSource(SeekableByteChannel channel, boolean startsAsZip, OperationContext context) throws IOException {
        this.context = context;
        this.guard = new ReadGuard(context);
        this.startsAsZip = startsAsZip;
        try {
            end = findEnd(new GuardedChannel(channel, 0, guard));
            file = new GuardedChannel(channel, end.shift(), guard);
            zip = guard.decode(
                    "the zip's central directory",
                    () -> ZipFile.builder()
                            .setSeekableByteChannel(file)
                            .setCharset(ISO_8859_1)
                            .setUseUnicodeExtraFields(false)
                            .setIgnoreLocalFileHeader(true)
                            .get());
        } catch (MalformedInput fault) {
            throw startsAsZip || fault.kind() != Damage.Kind.CORRUPT ? fault.fatal() : Signature.notAnArchive();
        }
        members = Collections.list(zip.getEntries());
        if (members.isEmpty() && !startsAsZip) {
            throw Signature.notAnArchive();
        }
        sortedOffsets = members.stream()
                .mapToLong(ZipArchiveEntry::getLocalHeaderOffset)
                .sorted()
                .toArray();
    }

    private ZipEnd findEnd(GuardedChannel whole) throws IOException, MalformedInput {
        ZipEnd found = ZipEnd.find(whole);
        if (found == null && !startsAsZip) {
            throw Signature.notAnArchive();
        }
        if (found == null) {
            throw whole.bytesAt(0, Integer.BYTES).getInt() == ZipLayout.DESCRIPTOR
                    ? split()
                    : new MalformedInput(
                            Damage.Kind.TRUNCATED, "the archive ends too early: the zip has no central directory");
        }
        // Any large file may hold the four bytes of the end record's mark by chance.
        if (found.split() && (startsAsZip || found.fault() == null)) {
            throw split();
        }
        return found;
    }

    private static MalformedInput split() {
        return MalformedInput.unsupported("it is one part of a split zip; join the parts with \"zip -s 0\"");
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        MemberDelivery delivery = new MemberDelivery(sink, guard, context);
        delivery.expect(members.stream().mapToLong(ZipArchiveEntry::getSize));
        checkPrefix();
        for (ZipArchiveEntry member : members) {
            deliver(member, delivery);
        }
        if (!end.counts(members.size())) {
            String counts = members.size() + " of " + Long.toUnsignedString(end.entries());
            context.damage(
                    MalformedInput.corrupt("the zip's central directory is damaged: found " + counts + " entries")
                            .at(-1));
        }
        MalformedInput tail = end.fault();
        if (tail != null) {
            context.damage(tail.at(-1));
        }
    }

    /** A zip that was cut short can end in a zip that it stored, which must not pass for the whole. */
    private void checkPrefix() {
        long shift = end.shift() + zip.getFirstLocalFileHeaderOffset();
        if (startsAsZip && shift > 0) {
            context.damage(MalformedInput.corrupt("the first " + shift + " bytes belong to no entry of the zip")
                    .at(0));
        } else if (!startsAsZip) {
            long prefix = end.shift() + sortedOffsets[0];
            context.problem(Problem.Kind.NOTICE, null, "the " + prefix + " bytes in front of the zip are left out");
        }
    }

    private void deliver(ZipArchiveEntry member, MemberDelivery delivery) throws IOException {
        long offset = member.getLocalHeaderOffset();
        long fileOffset = end.shift() + offset;
        ZipLocalHeader local = ZipLocalHeader.read(file, offset);
        Entry entry;
        try {
            entry = guard.decode("a zip header", () -> new ZipMetadata(member, local).entry());
        } catch (MalformedInput fault) {
            context.damage(fault.at(fileOffset, MemberNames.tidy(Name.of(member.getRawName()))));
            return;
        }
        if (local == null ? entry.type() == EntryType.DIRECTORY : !isNamedAlike(local, member)) {
            context.damage(MalformedInput.corrupt("the two headers of " + entry.name() + " disagree")
                    .at(fileOffset));
        }
        boolean overlaps = local != null && overlaps(offset, local.dataOffset(), member.getCompressedSize());
        delivery.deliver(entry, new MemberDelivery.Data(member.getSize(), member.getCrc(), fileOffset, () -> {
            if (local == null) {
                throw MalformedInput.corrupt("its header is damaged");
            }
            if (overlaps) {
                throw MalformedInput.corrupt("its data overlaps another entry's, as in a zip bomb");
            }
            return ZipDecoders.open(zip, member, guard);
        }));
    }

    /** No checksum covers a name, but it is stored twice. Some Windows tools mend the slashes in only one place. */
    private static boolean isNamedAlike(ZipLocalHeader local, ZipArchiveEntry member) {
        return MemberNames.withSlashes(local.name()).equals(MemberNames.withSlashes(Name.of(member.getRawName())));
    }

    /** Returns whether a member shares its header with an earlier one, or runs into the next in the file. */
    private boolean overlaps(long offset, long dataOffset, long dataLength) {
        int next = firstAbove(offset);
        boolean shared = offsetsUsed.get(next);
        offsetsUsed.set(next);
        return shared || dataLength > (next < sortedOffsets.length ? sortedOffsets[next] : file.size()) - dataOffset;
    }

    private int firstAbove(long offset) {
        int low = 0;
        int high = sortedOffsets.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sortedOffsets[middle] <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
