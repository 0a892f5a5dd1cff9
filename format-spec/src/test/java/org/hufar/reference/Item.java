package org.hufar.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hufar.ArchiveWriter;
import org.hufar.Hufar;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Owner;
import org.hufar.model.Selection;

/** An entry of the archiver's API with its content: what tests put into an archive and expect back. */
record Item(Entry entry, byte[] content) {
    private static final List<EntryType> TYPES =
            List.of(EntryType.FILE, EntryType.DIRECTORY, EntryType.SYMLINK, EntryType.HARD_LINK);

    Item(Entry entry) {
        this(entry, new byte[0]);
    }

    static Item file(String name, byte[] content) {
        return new Item(Entry.file(Name.of(name)), content);
    }

    static byte[] write(List<Item> items, Compression compression) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ArchiveWriter writer = ArchiveWriter.open(Output.of(out), compression, Execution.DEFAULT)) {
            for (Item item : items) {
                if (item.entry.type() == EntryType.FILE) {
                    writer.add(item.entry, new ByteArrayInputStream(item.content));
                } else {
                    writer.add(item.entry);
                }
            }
            writer.finish();
        }
        return out.toByteArray();
    }

    /** The listing of an archive as the archiver reads it: once for the sums and once for the entries. */
    static List<String> read(Supplier<Input> archive) throws IOException {
        Map<Name, String> sums = new HashMap<>();
        Hufar.sha256(
                archive.get(),
                Selection.ALL,
                (entry, sum) -> sums.put(entry.name(), HexFormat.of().formatHex(sum)),
                Execution.DEFAULT);
        List<String> lines = new ArrayList<>();
        Hufar.list(
                archive.get(),
                Selection.ALL,
                entry -> lines.add(Listing.line(describe(entry, entry.size()), sums.get(entry.name()))),
                Execution.DEFAULT);
        return lines;
    }

    static Input pipe(byte[] archive) {
        return Input.of(new ByteArrayInputStream(archive));
    }

    static List<String> listing(List<Item> items) {
        return items.stream()
                .map(item -> Listing.line(describe(item.entry, item.content.length), Listing.sha256(item.content)))
                .toList();
    }

    private static Description describe(Entry entry, long size) {
        int flags = TYPES.indexOf(entry.type())
                | (entry.linked() ? Description.LINKED : 0)
                | (entry.suspect() ? Description.SUSPECT : 0);
        Owner owner = entry.owner();
        return new Description(
                0,
                0,
                flags,
                bytes(entry.name().bytes()),
                size,
                entry.mode(),
                entry.modified().getEpochSecond(),
                entry.modified().getNano(),
                owner == null
                        ? null
                        : new Description.Owner(owner.uid(), owner.gid(), bytes(owner.user()), bytes(owner.group())),
                entry.linkTarget() == null ? "" : bytes(entry.linkTarget().bytes()),
                entry.attributes().stream()
                        .map(each -> new Description.Attribute(bytes(each.name()), bytes(each.value())))
                        .toList(),
                List.of(),
                false);
    }

    private static String bytes(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    private static String bytes(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
