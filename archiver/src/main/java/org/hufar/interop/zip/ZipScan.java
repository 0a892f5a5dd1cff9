package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.hufar.entry.OperationContext;
import org.jspecify.annotations.Nullable;

/** Finds a zip's members by their local headers, when the central directory is lost. Those have no modes, and mark no links. */
final class ZipScan {
    private static final int WINDOW = 64 << 10;

    /** A descriptor with its mark and sizes of 64 bits. */
    private static final int LONGEST_DESCRIPTOR = 24;

    /** Each such search reads to the end of the file. */
    private static final int MOST_VAIN_SEARCHES = 8;

    private final ZipBytes file;
    private final OperationContext context;
    private int vainSearches;

    private interface Finder<T> {
        /** Returns what the mark at {@code at} in a window stands for, or null. It lies at {@code position} in the file. */
        @Nullable
        T find(ByteBuffer window, int at, long position) throws IOException;
    }

    private ZipScan(ZipBytes file, OperationContext context) {
        this.file = file;
        this.context = context;
    }

    static List<ZipMember> members(ZipBytes file, OperationContext context) throws IOException {
        ZipScan scan = new ZipScan(file, context);
        List<ZipMember> members = new ArrayList<>();
        for (ZipLocalHeader local = scan.nextHeader(0); local != null; ) {
            ZipMember member = local.member().has(ZipLayout.HAS_DESCRIPTOR) ? scan.described(local) : local.member();
            members.add(
                    member != null
                            ? member
                            : local.member()
                                    .with(
                                            0,
                                            0,
                                            Math.max(1, local.member().size()),
                                            local.member().offset()));
            local = scan.nextHeader(local.dataOffset() + (member == null ? 0 : member.storedSize()));
        }
        return members;
    }

    private @Nullable ZipLocalHeader nextHeader(long from) throws IOException {
        ZipLocalHeader adjacent = ZipLocalHeader.read(file, from);
        return adjacent != null
                ? adjacent
                : search(
                        from,
                        (window, at, position) -> window.getInt(at) == ZipLayout.LOCAL_HEADER
                                ? ZipLocalHeader.read(file, position)
                                : null);
    }

    /** Finds the descriptor after a member's data: the first whose stored size is its own distance. */
    private @Nullable ZipMember described(ZipLocalHeader local) throws IOException {
        ZipMember found = vainSearches == MOST_VAIN_SEARCHES
                ? null
                : search(local.dataOffset(), (window, at, position) -> {
                    long stored = position - local.dataOffset();
                    if (window.getInt(at) != ZipLayout.DESCRIPTOR
                            || at + 16 > window.limit()
                            || window.getInt(at + 8) != (int) stored) {
                        return null;
                    }
                    boolean wide = at + LONGEST_DESCRIPTOR <= window.limit()
                            && window.getLong(at + 8) == stored
                            && (stored >= ZipLayout.MAX_32
                                    || ZipLayout.field(local.member().extra(), ZipLayout.ZIP64_FIELD)
                                            .hasRemaining());
                    long size = wide
                            ? window.getLong(at + 16) & (Long.MAX_VALUE >> 1)
                            : Integer.toUnsignedLong(window.getInt(at + 12));
                    return local.member()
                            .with(
                                    Integer.toUnsignedLong(window.getInt(at + 4)),
                                    stored,
                                    size,
                                    local.member().offset());
                });
        vainSearches += found == null && vainSearches < MOST_VAIN_SEARCHES ? 1 : 0;
        return found;
    }

    private <T> @Nullable T search(long from, Finder<T> finder) throws IOException {
        for (long start = from; start < file.size(); start += WINDOW) {
            context.checkCancelled();
            ByteBuffer window = file.at(start, WINDOW + LONGEST_DESCRIPTOR);
            for (int at = 0; at < WINDOW && at + Integer.BYTES <= window.limit(); at++) {
                T found =
                        window.get(at) == 'P' && window.get(at + 1) == 'K' ? finder.find(window, at, start + at) : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }
}
