package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;
import org.hufar.model.Attribute;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;

class PieceTest {
    private static Name name(Random random, Name previous) {
        byte[] bytes = Arrays.copyOf(previous.bytes(), 1 + random.nextInt(40));
        for (int at = Math.min(random.nextInt(40), previous.length()); at < bytes.length; at++) {
            bytes[at] = (byte) (1 + random.nextInt(255));
        }
        return Name.of(bytes);
    }

    @Property(seed = "5", tries = 200)
    void entriesComeBackWithEveryField(@ForAll long seed) throws ArchiveException {
        Random random = new Random(seed);
        List<Instant> times = List.of(
                Instant.MIN,
                Instant.MAX,
                Instant.ofEpochSecond(-1, 1),
                Instant.ofEpochSecond(random.nextInt(), 999_999_999));
        List<Owner> owners =
                Arrays.asList(null, new Owner(0, 0, "root", "root"), new Owner(0xFFFF_FFFFL, 1L << 31, "", "größe"));
        List<StoredEntry> entries = new ArrayList<>();
        Name name = Name.of("start");
        long offset = random.nextLong(1L << 50);
        for (int left = random.nextInt(30); left >= 0; left--) {
            name = name(random, name);
            EntryType type = Columns.TYPES.get(random.nextInt(4));
            boolean open = left == 0 && type == EntryType.FILE && random.nextBoolean();
            long size = type != EntryType.FILE
                    ? 0
                    : open && random.nextBoolean() ? Entry.UNKNOWN_SIZE : random.nextLong(1L << random.nextInt(50));
            Entry entry = new Entry(
                    name,
                    type,
                    size,
                    random.nextInt(010000),
                    times.get(random.nextInt(4)),
                    owners.get(random.nextInt(3)),
                    type == EntryType.SYMLINK || type == EntryType.HARD_LINK ? name(random, name) : null,
                    Collections.nCopies(random.nextInt(3), new Attribute("user.é", new byte[random.nextInt(3)])),
                    random.nextBoolean(),
                    random.nextBoolean());
            entries.add(new StoredEntry(7 + entries.size(), entry, offset, open));
            offset += size;
        }
        PieceEncoder encoder = new PieceEncoder(entries.get(0));
        entries.stream().skip(1).forEach(encoder::add);
        ByteWriter piece = encoder.encode();

        assertThat(PieceDecoder.decode(new ByteReader(piece.array(), 0, piece.size()), 7, false))
                .isEqualTo(entries);
    }

    @Property(seed = "6", tries = 300)
    void aMaskedPayloadHoldsNoMarkHoweverManyMaskedMarksItHad(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] payload = new byte[200];
        for (int mask = 5; mask >= 0; mask--) {
            SyncMark.toggleMask(payload, payload.length, mask);
            Words.putLong(payload, mask == 0 ? random.nextInt(193) : 32 * mask + random.nextInt(20), SyncMark.VALUE);
            SyncMark.toggleMask(payload, payload.length, mask);
        }
        assertThat(SyncMark.find(payload, 0, payload.length)).isNotNegative();

        SyncMark.toggleMask(payload, payload.length, SyncMark.chooseMask(payload, payload.length));

        assertThat(IntStream.rangeClosed(0, 192)).noneMatch(at -> Words.getLong(payload, at) == SyncMark.VALUE);
    }
}
