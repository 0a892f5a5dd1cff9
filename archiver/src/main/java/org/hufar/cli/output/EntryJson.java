package org.hufar.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Entries and names as JSON. Scripts depend on these fields. */
public final class EntryJson {
    private EntryJson() {}

    public static void write(JsonWriter json, Entry entry, byte @Nullable [] digest) throws IOException {
        json.beginObject();
        name(json, "path", entry.name());
        json.name("type").value(type(entry.type()));
        json.name("size").value(entry.size());
        json.name("mode").value(Integer.toOctalString(010000 | entry.mode()).substring(1));
        json.name("mtime").value(entry.modified().toString());
        Name target = entry.linkTarget();
        if (target != null) {
            name(json, "target", target);
        }
        Owner owner = entry.owner();
        if (owner != null) {
            json.name("uid").value(owner.uid()).name("gid").value(owner.gid());
            json.name("user").value(owner.user()).name("group").value(owner.group());
        }
        if (entry.suspect()) {
            json.name("suspect").value(true);
        }
        if (digest != null) {
            json.name("sha256").value(HexFormat.of().formatHex(digest));
        }
        json.endObject();
    }

    public static String type(EntryType type) {
        return type == EntryType.HARD_LINK ? "hardlink" : type.name().toLowerCase(Locale.ROOT);
    }

    /** Writes a name as text and, if that loses bytes, also in Base64. */
    static void name(JsonWriter json, String field, Name name) throws IOException {
        json.name(field).value(name.text());
        if (!name.isUtf8()) {
            json.name(field + "_base64").value(base64(name));
        }
    }

    /** Writes names as text and, if that loses bytes of any, all of them in Base64 too. */
    public static void names(JsonWriter json, String field, List<Name> names) throws IOException {
        json.name(field).beginArray();
        for (Name name : names) {
            json.value(name.text());
        }
        json.endArray();
        if (!names.stream().allMatch(Name::isUtf8)) {
            json.name(field + "_base64").beginArray();
            for (Name name : names) {
                json.value(base64(name));
            }
            json.endArray();
        }
    }

    private static String base64(Name name) {
        return Base64.getEncoder().encodeToString(name.bytes());
    }
}
