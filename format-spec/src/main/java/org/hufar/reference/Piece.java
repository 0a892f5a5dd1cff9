package org.hufar.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.reference.Description.Attribute;
import org.hufar.reference.Description.Owner;
import org.jspecify.annotations.Nullable;

/** README.md section 5: a piece of entries. */
final class Piece {
    private static final int HAS_OWNER = 0x20;
    private static final int NEW_OWNER = 0x40;
    private static final int HAS_FIELDS = 0x80;

    private static final long EARLIEST = -31_557_014_167_219_200L;
    private static final long LATEST = 31_556_889_864_403_199L;

    private enum Column {
        FLAGS,
        SHARED,
        NAMES,
        SIZES,
        MODES,
        SECONDS,
        NANOSECONDS,
        OWNERS,
        TARGETS,
        FIELDS
    }

    private final Map<Column, Bytes> columns = new EnumMap<>(Column.class);
    private final Set<String> seen;

    // What the previous entry leaves to the next.
    private long offset;
    private String name = "";
    private long seconds;
    private long nanoseconds;
    private @Nullable Owner owner;
    private long weight;
    private boolean shared;

    // The fields of the entry that is being read.
    private List<Description.Extent> extents = List.of();
    private boolean removed;

    private Piece(Bytes in, Set<String> seen) {
        this.seen = seen;
        offset = in.varint(Bytes.LIMIT - 1, "a content offset");
        for (Column column : Column.values()) {
            columns.put(column, new Bytes(in.section()));
        }
        must(in.usedUp(), "nothing may follow the last column");
    }

    static List<Description> read(ArchiveRecord record, boolean shared, Set<String> seen) {
        Bytes in = new Bytes(record.decode(seen));
        long count = in.varint(4096, "a piece's count");
        must(count >= 1, "a piece must have an entry");
        Piece piece = new Piece(in, seen);
        piece.shared = shared;
        List<Description> entries = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            entries.add(piece.entry(record.sequence + i, !shared && record.type.equals("ENTR") && i == count - 1));
            must(piece.weight <= 1 << 22, "a piece's weight must not exceed 2^22");
        }
        must(piece.columns.values().stream().allMatch(Bytes::usedUp), "every column must be used up");
        return entries;
    }

    private Description entry(long number, boolean mayBeOpen) {
        int flags = column(Column.FLAGS).u8();
        int type = flags & Description.TYPE;
        boolean open = (flags & Description.OPEN) != 0;
        must(!open || (mayBeOpen && type == Description.FILE), "only a file that ends an ENTR piece may be open");
        noteFlags(flags);

        readName();
        long size = 0;
        if (type == Description.FILE) {
            size = column(Column.SIZES).varint(Bytes.LIMIT, "a size") - (open ? 1 : 0);
            must(offset + size < Bytes.LIMIT, "offset plus size must be below 2^62");
        }
        long mode = column(Column.MODES).varint(07777, "a mode");
        readTime();
        readOwner(flags);
        boolean link = type == Description.SYMBOLIC_LINK || type == Description.HARD_LINK;
        String target = link ? path(bytes(column(Column.TARGETS).section())) : "";
        extents = size > 0 ? List.of(new Description.Extent(offset, size)) : List.of();
        removed = false;
        List<Attribute> attributes = (flags & HAS_FIELDS) != 0 ? fields(number, size) : List.of();

        Description entry = new Description(
                number,
                offset,
                flags & ~(HAS_OWNER | NEW_OWNER | HAS_FIELDS),
                name,
                size,
                mode,
                seconds,
                nanoseconds,
                (flags & HAS_OWNER) != 0 ? owner : null,
                target,
                attributes,
                extents,
                removed);
        must(!removed || type == Description.DIRECTORY, "only a directory may be marked as removed");
        offset = entry.end();
        return entry;
    }

    private void noteFlags(int flags) {
        seen.add("entry type " + (flags & Description.TYPE));
        for (int flag = Description.LINKED; flag <= HAS_FIELDS; flag *= 2) {
            if ((flags & flag) != 0) {
                seen.add("flag 0x%02x".formatted(flag));
            }
        }
    }

    private void readName() {
        int shared = (int) column(Column.SHARED).varint(name.length(), "the shared part of a name");
        StringBuilder whole = new StringBuilder(name.substring(0, shared));
        Bytes names = column(Column.NAMES);
        for (int next = names.u8(); next != 0; next = names.u8()) {
            whole.append((char) next);
        }
        name = path(whole.toString());
    }

    private String path(String path) {
        must(!path.isEmpty() && path.length() <= 65_535, "a name or target must have 1 to 65,535 bytes");
        must(path.indexOf(0) < 0, "a name or target must have no zero byte");
        weight += path.length();
        return path;
    }

    private void readTime() {
        // A sum that overflows lands near an end of the range of long, far outside these limits.
        seconds += column(Column.SECONDS).svarint();
        nanoseconds += column(Column.NANOSECONDS).svarint();
        must(seconds >= EARLIEST && seconds <= LATEST, "the seconds must be in range");
        must(nanoseconds >= 0 && nanoseconds <= 999_999_999, "the nanoseconds must be in range");
    }

    private void readOwner(int flags) {
        if ((flags & NEW_OWNER) != 0) {
            must((flags & HAS_OWNER) != 0, "flag 0x40 must come with 0x20");
            Bytes in = column(Column.OWNERS);
            owner = new Owner(in.varint(0xFFFF_FFFFL, "an id"), in.varint(0xFFFF_FFFFL, "an id"), label(in), label(in));
        }
        must((flags & HAS_OWNER) == 0 || owner != null, "an entry's owner must exist");
    }

    private List<Attribute> fields(long number, long size) {
        Bytes in = column(Column.FIELDS);
        List<Attribute> attributes = new ArrayList<>();
        for (long tag = tag(in); tag != 0; tag = tag(in)) {
            Bytes field = new Bytes(in.section());
            if (shared && (tag == 2 || tag == 4 || tag == 7)) {
                readSharedField(tag, field, size);
                continue;
            }
            must(tag % 2 == 1, "unknown required field " + tag);
            boolean rules = tag == 5 && number == 0;
            seen.add(tag == 1 ? "attribute" : rules ? "walk rules" : "unknown field");
            if (rules) {
                checkWalkRules(field.rest());
            }
            if (tag == 1) {
                Attribute attribute = new Attribute(label(field), bytes(field.rest()));
                weight += attribute.name().length() + attribute.value().length() + 64;
                attributes.add(attribute);
            }
        }
        return attributes;
    }

    /** snapshots.md, "Entries". */
    private void readSharedField(long tag, Bytes field, long size) {
        seen.add("field " + tag);
        if (tag == 2) {
            readExtents(field, size);
        } else if (tag == 4) {
            removed = true;
        } else {
            field.svarint();
            field.svarint();
        }
        must(field.usedUp(), "nothing may follow a field's values");
    }

    private void readExtents(Bytes field, long size) {
        extents = new ArrayList<>();
        long end = offset;
        long rest = size;
        do {
            long start = end + field.svarint();
            boolean last = field.usedUp();
            long length = last ? rest : field.varint(Bytes.LIMIT, "an extent's length");
            must(length >= 1 && (last || length < rest), "no extent may be empty");
            must(start >= 0 && start < Bytes.LIMIT - length, "content must lie within the stream");
            extents.add(new Description.Extent(start, length));
            must(extents.size() <= 65_536, "a file must have at most 65,536 extents");
            weight += 16;
            end = start + length;
            rest -= length;
        } while (rest > 0);
        seen.add(extents.size() > 1 ? "several extents" : "one extent");
    }

    static void checkWalkRules(byte[] field) {
        must(field.length <= 1 << 18, "the walk rules must have at most 2^18 bytes");
        Bytes in = new Bytes(field);
        in.u8();
        while (!in.usedUp()) {
            in.section();
        }
    }

    private static long tag(Bytes in) {
        return in.varint(Integer.MAX_VALUE, "a tag");
    }

    /** The name of a user, a group or an attribute. */
    private static String label(Bytes in) {
        byte[] label = in.section();
        must(label.length <= 255, "the name of a user, group or attribute must have at most 255 bytes");
        must(
                Arrays.equals(label, new String(label, UTF_8).getBytes(UTF_8)),
                "the name of a user, group or attribute must be UTF-8");
        return bytes(label);
    }

    private static String bytes(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    private Bytes column(Column column) {
        return requireNonNull(columns.get(column));
    }
}
