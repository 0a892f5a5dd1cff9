package org.hufar.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.hufar.bits.ByteReader;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** The format's bounds. A reader checks each before it takes memory for it. */
public final class Limits {
    /** The largest block, and the largest record of any type. */
    public static final int BLOCK = 64 << 20;

    /** The largest record of metadata, decoded, and the most that its entries may weigh. */
    public static final int PIECE = 4 << 20;

    /** The most entries, or blocks, that one record lists. */
    public static final int PIECE_ITEMS = 4096;

    /** The most extents that one file has. */
    public static final int EXTENTS = 1 << 16;

    /** What an extent weighs. */
    public static final int EXTENT_WEIGHT = 16;

    /** The most segments that lie beneath a snapshot's own. */
    public static final int LAYERS = 255;

    /** The longest name or link target. */
    public static final int NAME = 65_535;

    /** The longest name of a user, a group or an extended attribute. */
    public static final int LABEL = 255;

    /** Content offsets, sizes and entry numbers stay below this, so that a sum of two cannot overflow. */
    public static final long NUMBER = (1L << 62) - 1;

    /** What an attribute weighs beside its bytes, for the objects that hold it. */
    static final int ATTRIBUTE_WEIGHT = 64;

    /** The weight at which a writer ends a piece. One more entry as heavy still leaves it well under the limit. */
    private static final int FULL_PIECE = PIECE / 4;

    private Limits() {}

    /** Returns whether a writer should start a new piece after this many entries of this weight. */
    public static boolean isFull(int entries, long weight) {
        return entries >= PIECE_ITEMS || weight >= FULL_PIECE;
    }

    /** Returns the memory that an entry's variable parts take once decoded. */
    public static long weight(Entry entry) {
        Name target = entry.linkTarget();
        long weight = entry.name().length() + (target == null ? 0L : target.length());
        for (Attribute attribute : entry.attributes()) {
            weight += ATTRIBUTE_WEIGHT + attribute.name().getBytes(UTF_8).length + attribute.value().length;
        }
        return weight;
    }

    /** Returns an entry's weight with the most that its owner may add to a piece's bytes. */
    public static long writersWeight(Entry entry) {
        Owner owner = entry.owner();
        return weight(entry)
                + (owner == null
                        ? 0
                        : 3L * (owner.user().length() + owner.group().length()));
    }

    /** Returns why the format cannot hold an entry, or null if it can. */
    public static @Nullable String objection(Entry entry) {
        Name target = entry.linkTarget();
        Owner owner = entry.owner();
        if (entry.type() == EntryType.SPECIAL) {
            return "devices and FIFOs are not stored";
        }
        if (!fits(entry.name()) || (target != null && !fits(target))) {
            return "a name or link target must have 1 to " + NAME + " bytes, none of them zero";
        }
        if (owner != null && !(isLabel(owner.user()) && isLabel(owner.group()))) {
            return "its owner's name is longer than " + LABEL + " bytes";
        }
        for (Attribute attribute : entry.attributes()) {
            if (!isLabel(attribute.name())) {
                return "an attribute's name is longer than " + LABEL + " bytes";
            }
        }
        return weight(entry) > FULL_PIECE ? "its extended attributes take more than 1 MiB" : null;
    }

    private static boolean fits(Name name) {
        int length = name.length();
        return length > 0 && length <= NAME && new ByteReader(name.bytes(), 0, length).distanceToZero() == length;
    }

    private static boolean isLabel(String text) {
        return text.length() <= LABEL / 3 || text.getBytes(UTF_8).length <= LABEL;
    }
}
