package org.hufar.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Stamp;
import org.hufar.entry.WalkRules;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Collects consecutive entries into the payload of one record. */
public final class PieceEncoder {
    private final ByteWriter[] columns = new ByteWriter[Columns.COUNT];
    private final StoredEntry first;
    private int count;

    private byte[] lastName = new byte[0];
    private Instant lastTime = Instant.EPOCH;
    private @Nullable Owner lastOwner;
    private Stamp lastStamp = new Stamp(0, 0);

    /** Starts a piece with its first entry. */
    public PieceEncoder(StoredEntry first) {
        this.first = first;
        for (int column = 0; column < columns.length; column++) {
            columns[column] = new ByteWriter();
        }
        add(first);
    }

    /** Adds the next entry. */
    public void add(StoredEntry stored) {
        Entry entry = stored.entry();
        count++;

        columns[Columns.FLAGS].u8(Columns.TYPES.indexOf(entry.type())
                | (entry.linked() ? Columns.LINKED : 0)
                | (entry.suspect() ? Columns.SUSPECT : 0)
                | (stored.open() ? Columns.OPEN : 0)
                | addOwner(entry.owner())
                | addFields(stored));
        addName(entry.name().bytes());
        if (entry.type() == EntryType.FILE) {
            columns[Columns.SIZES].varint(entry.size() + (stored.open() ? 1 : 0));
        }
        columns[Columns.MODES].varint(entry.mode());
        Instant time = entry.modified();
        columns[Columns.SECONDS].signedVarint(time.getEpochSecond() - lastTime.getEpochSecond());
        columns[Columns.NANOSECONDS].signedVarint(time.getNano() - lastTime.getNano());
        lastTime = time;
        Name target = entry.linkTarget();
        if (target != null) {
            columns[Columns.TARGETS].bytes(target.bytes());
        }
    }

    private void addName(byte[] name) {
        int mismatch = Arrays.mismatch(name, lastName);
        int shared = mismatch < 0 ? name.length : mismatch;
        columns[Columns.SHARED].varint(shared);
        columns[Columns.NAMES].write(name, shared, name.length - shared);
        columns[Columns.NAMES].u8(0);
        lastName = name;
    }

    private int addOwner(@Nullable Owner owner) {
        if (owner == null) {
            return 0;
        }
        if (owner.equals(lastOwner)) {
            return Columns.OWNED;
        }
        ByteWriter out = columns[Columns.OWNERS];
        out.varint(owner.uid());
        out.varint(owner.gid());
        out.bytes(owner.user().getBytes(UTF_8));
        out.bytes(owner.group().getBytes(UTF_8));
        lastOwner = owner;
        return Columns.OWNED | Columns.NEW_OWNER;
    }

    private int addFields(StoredEntry stored) {
        List<Attribute> attributes = stored.entry().attributes();
        WalkRules rules = stored.rules();
        Stamp stamp = stored.stamp();
        if (attributes.isEmpty()
                && rules == null
                && stamp == null
                && stored.scattered().isEmpty()
                && !stored.removed()) {
            return 0;
        }
        ByteWriter out = columns[Columns.FIELDS];
        for (Attribute attribute : attributes) {
            byte[] value = attribute.value();
            ByteWriter field = new ByteWriter();
            field.bytes(attribute.name().getBytes(UTF_8));
            field.write(value, 0, value.length);
            out.varint(Columns.ATTRIBUTE_TAG);
            out.section(field);
        }
        if (rules != null) {
            out.varint(Columns.WALK_RULES_TAG);
            out.section(WalkRulesField.encode(rules));
        }
        if (!stored.scattered().isEmpty()) {
            out.varint(Columns.EXTENTS_TAG);
            out.section(ExtentsField.encode(stored.scattered(), stored.contentOffset()));
        }
        if (stored.removed()) {
            out.varint(Columns.REMOVED_TAG);
            out.section(new ByteWriter());
        }
        if (stamp != null) {
            ByteWriter field = new ByteWriter();
            field.signedVarint(stamp.inode() - lastStamp.inode());
            field.signedVarint(stamp.changed() - lastStamp.changed());
            lastStamp = stamp;
            out.varint(Columns.STAMP_TAG);
            out.section(field);
        }
        out.varint(Columns.END_TAG);
        return Columns.HAS_FIELDS;
    }

    /** Returns the piece's bytes. */
    public ByteWriter encode() {
        ByteWriter out = new ByteWriter();
        out.varint(count);
        out.varint(first.contentOffset());
        for (ByteWriter column : columns) {
            out.section(column);
        }
        return out;
    }
}
