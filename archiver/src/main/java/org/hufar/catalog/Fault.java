package org.hufar.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.model.Damage;
import org.hufar.model.Name;

/** A damaged range of an archive, which collects the files that it costs as a reader comes upon them. */
public final class Fault {
    final Damage.Kind kind;
    final long offset;
    final long length;
    private final String description;
    private final List<Name> files = new ArrayList<>();
    private final Map<Name, List<Long>> snapshots = new LinkedHashMap<>();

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

    /** Notes a file that it costs in one of several snapshots. */
    public void costs(Name file, long snapshot) {
        snapshots.computeIfAbsent(file, name -> new ArrayList<>()).add(snapshot);
    }

    /** Returns the fault as a value. */
    public Damage toDamage() {
        List<Name> all = new ArrayList<>(snapshots.keySet());
        for (Name file : files) {
            if (!snapshots.containsKey(file)) {
                all.add(file);
            }
        }
        return new Damage(kind, offset, length, description, all, snapshots);
    }
}
