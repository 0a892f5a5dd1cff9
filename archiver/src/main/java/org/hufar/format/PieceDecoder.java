package org.hufar.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.entry.Stamp;
import org.hufar.entry.WalkRules;
import org.hufar.model.ArchiveException;
import org.hufar.model.Attribute;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link PieceEncoder} wrote. Safe on any input. */
public final class PieceDecoder {
    private static final long MAX_ID = 0xFFFF_FFFFL;
    private static final int NANOSECONDS_PER_SECOND = 1_000_000_000;

    private final ByteReader[] columns = new ByteReader[Columns.COUNT];
    private final int count;
    private final long firstOffset;
    private byte[] lastName = new byte[0];
    private Instant lastTime = Instant.EPOCH;
    private @Nullable Owner lastOwner;
    private @Nullable WalkRules rules;
    private boolean shared;
    private Stamp lastStamp = new Stamp(0, 0);

    // The fields of the entry that is being read.
    private List<Extent> scattered = List.of();
    private @Nullable Stamp stamp;
    private boolean removed;

    private PieceDecoder(ByteReader in) throws ArchiveException {
        count = in.count(Limits.PIECE_ITEMS, "the number of entries in a piece");
        if (count == 0) {
            throw new ArchiveException("a piece has no entries");
        }
        firstOffset = in.varint(Limits.NUMBER, "a content offset");
        for (int column = 0; column < columns.length; column++) {
            columns[column] = in.section("a column's size");
        }
        in.expectEnd();
    }

    /**
     * Returns the entries of a decoded payload, at least one, of which only the last may be open.
     *
     * @param shared whether the piece may use the fields that a plain segment lacks
     */
    public static List<StoredEntry> decode(ByteReader in, long firstNumber, boolean shared) throws ArchiveException {
        PieceDecoder piece = new PieceDecoder(in);
        piece.shared = shared;
        return piece.entries(firstNumber);
    }

    /** Reads the names alone. Returns their number if none is absolute or starts with a prefix, and otherwise 0. */
    public static int countIfNoneStartsWith(List<Name> prefixes, ByteReader in) throws ArchiveException {
        PieceDecoder piece = new PieceDecoder(in);
        byte[][] starts = new byte[prefixes.size() + 1][];
        for (int index = 0; index < prefixes.size(); index++) {
            starts[index] = prefixes.get(index).bytes();
        }
        starts[prefixes.size()] = new byte[] {'/'};
        // A name that shares more with the last one than that agreed with a prefix differs from it in the same place.
        int[] agreed = new int[starts.length];
        for (int entry = 0; entry < piece.count; entry++) {
            if (piece.nextStartsWith(starts, agreed)) {
                return 0;
            }
        }
        return piece.count;
    }

    private boolean nextStartsWith(byte[][] starts, int[] agreed) throws ArchiveException {
        int shared = columns[Columns.SHARED].count(Limits.NAME, "the shared part of a name");
        ByteReader names = columns[Columns.NAMES];
        int rest = names.distanceToZero();
        int from = names.take(rest + 1);
        for (int index = 0; index < starts.length; index++) {
            if (shared <= agreed[index]) {
                byte[] start = starts[index];
                int mismatch = Arrays.mismatch(start, shared, start.length, names.array(), from, from + rest);
                agreed[index] = mismatch < 0 ? start.length : shared + mismatch;
                if (agreed[index] == start.length) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<StoredEntry> entries(long firstNumber) throws ArchiveException {
        List<StoredEntry> entries = new ArrayList<>(count);
        long contentOffset = firstOffset;
        long weight = 0;
        for (int index = 0; index < count; index++) {
            StoredEntry stored = next(firstNumber + index, contentOffset);
            if (stored.open() && (index < count - 1 || stored.entry().type() != EntryType.FILE)) {
                throw new ArchiveException("an entry is open that cannot be");
            }
            weight += Limits.weight(stored.entry())
                    + (long) Limits.EXTENT_WEIGHT * stored.scattered().size();
            if (weight > Limits.PIECE) {
                throw new ArchiveException(
                        "a piece's names and attributes are above the limit of " + Limits.PIECE + " bytes");
            }
            entries.add(stored);
            contentOffset = stored.contentEnd();
        }
        for (ByteReader column : columns) {
            column.expectEnd();
        }
        return entries;
    }

    private StoredEntry next(long number, long contentOffset) throws ArchiveException {
        scattered = List.of();
        stamp = null;
        removed = false;
        int flags = columns[Columns.FLAGS].u8();
        EntryType type = Columns.TYPES.get(flags & Columns.TYPE_MASK);
        boolean open = (flags & Columns.OPEN) != 0;
        long size = type == EntryType.FILE
                ? columns[Columns.SIZES].varint(Limits.NUMBER - contentOffset, "a file's size") - (open ? 1 : 0)
                : 0;
        boolean isLink = type == EntryType.SYMLINK || type == EntryType.HARD_LINK;
        Entry entry = new Entry(
                name(),
                type,
                size,
                columns[Columns.MODES].count(07777, "a mode"),
                time(),
                owner(flags),
                isLink ? target() : null,
                (flags & Columns.HAS_FIELDS) != 0 ? fields(number, contentOffset, size) : List.of(),
                (flags & Columns.LINKED) != 0,
                (flags & Columns.SUSPECT) != 0);
        if (removed && type != EntryType.DIRECTORY) {
            throw new ArchiveException("a removed entry has a type that it cannot have");
        }
        return new StoredEntry(
                number, entry, contentOffset, open, number == 0 ? rules : null, scattered, stamp, removed);
    }

    private Name name() throws ArchiveException {
        int shared = columns[Columns.SHARED].count(lastName.length, "the shared part of a name");
        ByteReader names = columns[Columns.NAMES];
        int rest = names.distanceToZero();
        if (shared + rest == 0 || shared + rest > Limits.NAME) {
            throw new ArchiveException(
                    "a name has " + (shared + rest) + " bytes, outside the limit of 1 to " + Limits.NAME);
        }
        lastName = Arrays.copyOf(lastName, shared + rest);
        System.arraycopy(names.array(), names.take(rest + 1), lastName, shared, rest);
        return Name.of(lastName);
    }

    private Name target() throws ArchiveException {
        byte[] target = columns[Columns.TARGETS].bytes(Limits.NAME, "the length of a link's target");
        if (target.length == 0 || new ByteReader(target, 0, target.length).distanceToZero() < target.length) {
            throw new ArchiveException("a link's target is empty or holds a zero byte");
        }
        return Name.of(target);
    }

    // A sum that overflows lands far outside the range, and is refused with the rest.
    private Instant time() throws ArchiveException {
        long seconds = lastTime.getEpochSecond() + columns[Columns.SECONDS].signedVarint();
        long nanoseconds = lastTime.getNano() + columns[Columns.NANOSECONDS].signedVarint();
        if (seconds < Instant.MIN.getEpochSecond()
                || seconds > Instant.MAX.getEpochSecond()
                || nanoseconds < 0
                || nanoseconds >= NANOSECONDS_PER_SECOND) {
            throw new ArchiveException("a time is out of range");
        }
        lastTime = Instant.ofEpochSecond(seconds, nanoseconds);
        return lastTime;
    }

    private @Nullable Owner owner(int flags) throws ArchiveException {
        boolean owned = (flags & Columns.OWNED) != 0;
        boolean isNew = (flags & Columns.NEW_OWNER) != 0;
        if (isNew ? !owned : owned && lastOwner == null) {
            throw new ArchiveException("an entry's owner flags contradict each other");
        }
        if (isNew) {
            ByteReader in = columns[Columns.OWNERS];
            lastOwner =
                    new Owner(in.varint(MAX_ID, "a user id"), in.varint(MAX_ID, "a group id"), label(in), label(in));
        }
        return owned ? lastOwner : null;
    }

    private List<Attribute> fields(long number, long contentOffset, long size) throws ArchiveException {
        List<Attribute> attributes = new ArrayList<>();
        ByteReader in = columns[Columns.FIELDS];
        for (int tag = tag(in); tag != Columns.END_TAG; tag = tag(in)) {
            ByteReader field = in.section("a field's size");
            if (tag == Columns.ATTRIBUTE_TAG) {
                if (attributes.size() > Limits.PIECE / Limits.ATTRIBUTE_WEIGHT) {
                    throw new ArchiveException(
                            "an entry's attributes are above the limit of " + Limits.PIECE + " bytes");
                }
                String name = label(field);
                int length = field.remaining();
                int start = field.take(length);
                attributes.add(new Attribute(name, Arrays.copyOfRange(field.array(), start, start + length)));
            } else if (tag == Columns.WALK_RULES_TAG && number == 0) {
                rules = WalkRulesField.decode(field);
            } else if (tag == Columns.EXTENTS_TAG && shared) {
                scattered = ExtentsField.decode(field, contentOffset, size);
            } else if (tag == Columns.REMOVED_TAG && shared) {
                field.expectEnd();
                removed = true;
            } else if (tag == Columns.STAMP_TAG && shared) {
                lastStamp =
                        new Stamp(lastStamp.inode() + field.signedVarint(), lastStamp.changed() + field.signedVarint());
                field.expectEnd();
                stamp = lastStamp;
            } else if (tag % 2 == 0) {
                throw new ArchiveException(Damage.Kind.UNSUPPORTED, "entry field " + tag + " needs a newer hufar");
            }
        }
        return attributes;
    }

    private static int tag(ByteReader in) throws ArchiveException {
        return in.count(Integer.MAX_VALUE, "a field's tag");
    }

    private static String label(ByteReader in) throws ArchiveException {
        Name label = Name.of(in.bytes(Limits.LABEL, "the length of an owner's or attribute's name"));
        if (!label.isUtf8()) {
            throw new ArchiveException("an owner's or attribute's name is not UTF-8");
        }
        return label.text();
    }
}
