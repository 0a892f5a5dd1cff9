package org.hufar.catalog;

import java.util.ArrayList;
import java.util.List;
import org.hufar.model.Damage;
import org.hufar.model.Name;

/** A damaged range of an archive, which collects the files that it costs as a reader comes upon them. */
public final class Fault {
    final Damage.Kind kind;
    final long offset;
    final long length;
    private final String description;
    private final List<Name> files = new ArrayList<>();

    Fault(Damage.Kind kind, long offset, long length, String description) {
        this.kind = kind;
        this.offset = offset;
        this.length = length;
        this.description = description;
    }

    /** Notes a file that cannot be restored because of this fault. */
    public void costs(Name file) {
        files.add(file);
    }

    /** Returns the fault as a value. */
    public Damage toDamage() {
        return new Damage(kind, offset, length, description, files);
    }
}
