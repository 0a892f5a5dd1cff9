package org.hufar.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.hufar.model.Owner;

/** Seeded inputs for archives. */
final class Samples {
    private Samples() {}

    static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    /** Words of uneven frequency, and now and then a copy of an earlier passage of up to {@code passage} bytes. */
    static byte[] text(int length, int passage) {
        Random random = new Random(length);
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(Integer.toString(7919 * random.nextInt(1 + random.nextInt(900)), 36))
                    .append(' ');
            if (random.nextInt(8) == 0) {
                int from = random.nextInt(text.length());
                text.append(text.substring(from, Math.min(text.length(), from + random.nextInt(passage))));
            }
        }
        return text.substring(0, length).getBytes(UTF_8);
    }

    /** Incompressible content with a sync mark in it. */
    static byte[] marked() {
        byte[] bytes = noise(300);
        System.arraycopy(HexFormat.of().parseHex("d76875669c726563"), 0, bytes, 101, 8);
        return bytes;
    }

    /** Every entry type, with owners, attributes, odd names and extreme values. */
    static List<Item> entries() {
        Owner owner = new Owner(1000, 100, "usér", "group");
        Name original = Name.of("tree/original");
        return List.of(
                new Item(Entry.directory(Name.of("tree")).withMode(01777).withOwner(owner)),
                new Item(
                        Entry.file(original)
                                .withLinked(true)
                                .withOwner(owner)
                                .withMode(06755)
                                .withModified(Instant.parse("2020-02-29T12:34:56.789012345Z")),
                        text(100, 10)),
                new Item(Entry.hardLink(Name.of("tree/other"), original)),
                new Item(Entry.symlink(Name.of("tree/link"), Name.of("../no where//"))
                        .withOwner(owner)),
                new Item(Entry.file(Name.of("tree/empty")).withMode(0).withOwner(new Owner(0xFFFF_FFFFL, 0, "", ""))),
                new Item(
                        Entry.file(Name.of("attributes"))
                                .withAttributes(List.of(
                                        new Attribute("user.binary", new byte[] {0, -1, 10}),
                                        new Attribute("user.é", new byte[0]))),
                        noise(5)),
                new Item(Entry.file(Name.of("earliest")).withModified(Instant.MIN)),
                new Item(Entry.file(Name.of("latest")).withModified(Instant.MAX)),
                new Item(Entry.file(Name.of("before 1970")).withModified(Instant.ofEpochSecond(-1, 5))),
                new Item(Entry.file(Name.of(new byte[] {-1, -2, '\n', '\\', '%'})), noise(3)),
                Item.file("日本語/" + "long".repeat(80), noise(4)));
    }
}
