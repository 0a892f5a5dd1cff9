package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberDelivery;
import org.hufar.interop.member.MemberNames;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.pipeline.OrderedPool;
import org.hufar.tasks.Prefetched;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.TaskGroup;
import org.jspecify.annotations.Nullable;

/** The entries of a zip, in the order of its central directory. Workers read the local headers and, unless the sink is ordered, the files. */
public final class ZipSource implements EntrySource {
    private static final int HEADERS_IN_A_TASK = 256;

    /** Jobs hold no data, and many must be able to pass a large file. */
    private static final int JOBS_IN_FLIGHT = 256;

    private final OperationContext context;
    private final Input input;
    private final ZipBytes file;
    private final boolean startsAsZip;

    /** Null if the members were found by a scan. */
    private final @Nullable ZipEnd end;

    private final List<ZipMember> members;
    private final long[] sortedOffsets;
    private final BitSet offsetsUsed = new BitSet();
    private final Recycler<Reader> readers = new Recycler<>(Reader::new);
    private @Nullable String password;

    /** A member with its local header read. */
    private record Found(ZipMember member, @Nullable ZipLocalHeader local, Entry entry) {}

    /** Reads the central directory. A file that does not start as a zip may be one with a program in front. */
    public ZipSource(SeekableByteChannel channel, boolean startsAsZip, Input input, OperationContext context)
            throws IOException {
        this.context = context;
        this.input = input;
        this.startsAsZip = startsAsZip;
        file = new ZipBytes(channel, channel.size());
        try {
            ZipEnd found = findEnd();
            ReadGuard guard = new ReadGuard(context);
            boolean wraps = found != null && startsAsZip && ZipDirectory.wraps(found);
            List<ZipMember> listed = found == null
                    ? List.of()
                    : guard.decode("the zip's central directory", () -> ZipDirectory.read(file, found, wraps, guard));
            boolean scans = input.salvage()
                    && startsAsZip
                    && (found == null || !found.counts(listed.size()) || (found.shift() > 0 && !wraps));
            end = scans ? null : found;
            members = scans ? ZipScan.members(file, context) : listed;
        } catch (MalformedInput fault) {
            throw fault.fatal();
        }
        if (members.isEmpty() && !startsAsZip) {
            throw Signature.notAnArchive();
        }
        sortedOffsets = new long[members.size()];
        Arrays.setAll(sortedOffsets, index -> members.get(index).offset());
        Arrays.sort(sortedOffsets);
    }

    private @Nullable ZipEnd findEnd() throws IOException, MalformedInput {
        ZipEnd found = ZipEnd.find(file);
        if (found == null && !startsAsZip) {
            throw Signature.notAnArchive();
        }
        if (found == null && !input.salvage()) {
            throw file.at(0, Integer.BYTES).getInt() == ZipLayout.DESCRIPTOR
                    ? split()
                    : new MalformedInput(
                            Damage.Kind.TRUNCATED,
                            "the archive ends too early: the zip has no central directory; extracting with Input.withSalvage finds its whole files");
        }
        // Any large file may hold the four bytes of the end record's mark by chance.
        if (found != null && found.split() && !input.salvage() && (startsAsZip || found.fault() == null)) {
            throw split();
        }
        return found;
    }

    private static MalformedInput split() {
        return MalformedInput.unsupported("it is one part of a split zip; join the parts with \"zip -s 0\"");
    }

    @Override
    public boolean isEncrypted() {
        return !encrypted().isEmpty();
    }

    private List<ZipMember> encrypted() {
        List<ZipMember> encrypted = new ArrayList<>();
        for (ZipMember member : members) {
            if (member.has(ZipLayout.ENCRYPTED)) {
                encrypted.add(member);
            }
        }
        return encrypted;
    }

    @Override
    public boolean needsLinkCopies() {
        return false;
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        Password given = input.password();
        boolean lists = sink.demand() == EntrySink.Demand.METADATA;
        if (given != null && isEncrypted() && !(lists && given.isOnDemand())) {
            password = ZipPassword.check(given, encrypted(), input.encoding(), file, context);
        }
        Reader reader = readers.take();
        reader.delivery.expect(members.stream().mapToLong(ZipMember::size));
        checkPrefix();
        ZipNames names = new ZipNames(members, input.encoding(), context);
        try (OrderedPool pool = new OrderedPool(context, JOBS_IN_FLIGHT, OrderedPool.Retirer.SUBMITTER)) {
            Unpacking job = new Unpacking();
            Prefetched<List<Found>> next = describe(0, names);
            for (int from = 0; from < members.size(); from += HEADERS_IN_A_TASK) {
                List<Found> some = next.get();
                next = describe(from + HEADERS_IN_A_TASK, names);
                for (Found found : some) {
                    offer(found, sink, reader, job);
                    if (job.isFull()) {
                        pool.submit(job);
                        job = new Unpacking();
                    }
                }
            }
            pool.submit(job);
            pool.drain();
        }
        checkEnd();
    }

    private Prefetched<List<Found>> describe(int from, ZipNames names) {
        return new Prefetched<>(context.workers(), () -> {
            List<Found> found = new ArrayList<>();
            for (int index = from; index < Math.min(members.size(), from + HEADERS_IN_A_TASK); index++) {
                ZipMember member = members.get(index);
                ZipLocalHeader local = ZipLocalHeader.read(file, member.offset());
                found.add(new Found(member, local, new ZipMetadata(member, local).entry(names)));
            }
            return found;
        });
    }

    private void offer(Found found, EntrySink sink, Reader reader, Unpacking job) throws IOException {
        ZipMember member = found.member;
        ZipLocalHeader local = found.local;
        if (local == null
                ? found.entry.type() == EntryType.DIRECTORY
                : !isNamedAlike(local.member().name(), member.name())) {
            context.damage(MalformedInput.corrupt("the two headers of " + found.entry.name() + " disagree")
                    .at(member.offset()));
        }
        boolean overlaps = local != null && overlaps(member.offset(), local.dataOffset(), member.storedSize());
        if (found.entry.type() == EntryType.SYMLINK
                && member.has(ZipLayout.ENCRYPTED)
                && password == null
                && sink.demand() == EntrySink.Demand.METADATA) {
            // Its target is its content, and a listing needs no password.
            sink.begin(Entry.symlink(found.entry.name(), Name.of("?")).withModified(found.entry.modified()));
        } else if (sink.isOrdered()) {
            reader.delivery.deliver(sink, found.entry, reader.data(found, overlaps));
        } else {
            Content content = reader.delivery.begin(sink, found.entry, reader.data(found, overlaps));
            if (content != null) {
                job.add(new Wanted(found, overlaps, content));
            }
        }
    }

    /** A zip that was cut short can end in a zip that it stored, which must not pass for the whole. */
    private void checkPrefix() {
        if (end != null && startsAsZip && end.shift() > 0 && !ZipDirectory.wraps(end)) {
            context.damage(MalformedInput.corrupt("the first " + end.shift() + " bytes belong to no entry of the zip")
                    .at(0));
        } else if (!startsAsZip) {
            context.problem(
                    Problem.Kind.NOTICE, null, "the " + sortedOffsets[0] + " bytes in front of the zip are left out");
        }
    }

    private void checkEnd() {
        MalformedInput tail = end == null ? null : end.fault();
        if (end == null) {
            context.damage(new MalformedInput(
                            Damage.Kind.TRUNCATED,
                            "the zip's central directory is lost, and with it the modes and which files are links")
                    .at(file.size()));
        } else if (!end.counts(members.size())) {
            String counts = members.size() + " of " + Long.toUnsignedString(end.entries());
            context.damage(
                    MalformedInput.corrupt("the zip's central directory is damaged: found " + counts + " entries")
                            .at(-1));
        }
        if (tail != null && !startsAsZip && tail.kind() == Damage.Kind.TRAILING_GARBAGE) {
            // A signed program has its signature there.
            context.problem(Problem.Kind.NOTICE, null, "the bytes after the zip are left out");
        } else if (tail != null) {
            context.damage(tail.at(-1));
        }
    }

    /** No checksum covers a name, but it is stored twice. Some Windows tools mend the slashes in only one place. */
    private static boolean isNamedAlike(Name local, Name central) {
        return local.equals(central) || MemberNames.withSlashes(local).equals(MemberNames.withSlashes(central));
    }

    /** Returns whether a member shares its header with an earlier one, or runs into the next in the file. */
    private boolean overlaps(long offset, long dataOffset, long dataLength) {
        int next = firstAbove(offset);
        boolean shared = offsetsUsed.get(next);
        offsetsUsed.set(next);
        return shared || (next < sortedOffsets.length && dataLength > sortedOffsets[next] - dataOffset);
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
        file.channel().close();
    }

    /** What one thread needs to decode members. */
    private final class Reader {
        private final ReadGuard guard = new ReadGuard(context);
        private final ZipDecoders decoders = new ZipDecoders(file, guard);
        private final MemberDelivery delivery = new MemberDelivery(guard, context);

        MemberDelivery.Data data(Found found, boolean overlaps) {
            ZipMember member = found.member;
            ZipLocalHeader local = found.local;
            return new MemberDelivery.Data(member.size(), ZipDecoders.crcOf(member), member.offset(), () -> {
                if (local == null) {
                    throw MalformedInput.corrupt("its header is damaged");
                }
                if (overlaps) {
                    throw MalformedInput.corrupt("its data overlaps another entry's, as in a zip bomb");
                }
                if (member.storedSize() > file.size() - local.dataOffset()) {
                    throw MalformedInput.corrupt("its data runs past the end of the zip");
                }
                return decoders.open(member, local.dataOffset(), password);
            });
        }
    }

    private record Wanted(Found found, boolean overlaps, Content content) {}

    /** A few files for one worker. */
    private final class Unpacking implements OrderedPool.Job {
        private final List<Wanted> files = new ArrayList<>();
        private final List<Damage> faults = new ArrayList<>();
        private long bytes;

        void add(Wanted wanted) {
            files.add(wanted);
            bytes += wanted.found.member.size();
        }

        boolean isFull() {
            return files.size() == TaskGroup.FILES_IN_A_TASK || bytes >= TaskGroup.BYTES_IN_A_TASK;
        }

        @Override
        public void work(TaskGroup tasks) throws IOException {
            Reader reader = readers.take();
            for (Wanted wanted : files) {
                Damage fault = reader.delivery.fill(
                        wanted.found.entry, wanted.content, reader.data(wanted.found, wanted.overlaps));
                if (fault != null) {
                    faults.add(fault);
                }
            }
            readers.give(reader);
        }

        @Override
        public void retire() {
            faults.forEach(context::damage);
        }
    }
}
