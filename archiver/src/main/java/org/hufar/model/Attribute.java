package org.hufar.model;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An extended attribute, such as {@code user.comment}. */
public final class Attribute {
    private final String name;
    private final byte[] value;

    /** Makes an attribute from its full name, namespace included, and a copy of its value. */
    public Attribute(String name, byte[] value) {
        this.name = name;
        this.value = value.clone();
    }

    /** Returns the full name. */
    public String name() {
        return name;
    }

    /** Returns a copy of the value. */
    public byte[] value() {
        return value.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attribute that && name.equals(that.name) && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return name + "=" + HexFormat.of().formatHex(value);
    }
}
