package org.hufar.interop.member;

import java.io.IOException;
import java.util.List;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Name;

/**
 * Something wrong with an archive's bytes. It is no {@link IOException}, so that the compiler keeps it apart from a
 * failure of the disk or of the sink, which must never be reported as damage.
 */
public final class MalformedInput extends Exception {
    private static final long serialVersionUID = 1;

    private final Damage.Kind kind;
    private final String description;

    public MalformedInput(Damage.Kind kind, String description) {
        super(description, null, false, false);
        this.kind = kind;
        this.description = description;
    }

    public static MalformedInput corrupt(String description) {
        return new MalformedInput(Damage.Kind.CORRUPT, description);
    }

    public static MalformedInput unsupported(String description) {
        return new MalformedInput(Damage.Kind.UNSUPPORTED, description);
    }

    public static MalformedInput truncated() {
        return new MalformedInput(Damage.Kind.TRUNCATED, "the archive ends too early");
    }

    public static MalformedInput encrypted() {
        return unsupported("it is encrypted, and no password was given");
    }

    public Damage.Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** Returns the report of this fault at an offset in the file, or at -1. */
    public Damage at(long offset, Name... lost) {
        return new Damage(kind, offset, 0, description, List.of(lost));
    }

    /** Returns the exception for a fault that leaves nothing to read. */
    public ArchiveException fatal() {
        return new ArchiveException(kind, description);
    }
}
