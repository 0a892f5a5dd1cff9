package org.hufar.benchmarks.faults;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.hufar.format.RecordHeader;

/** Makes damaged copies of one archive. Every copy differs from the original. */
final class Injector {
    private final byte[] archive;
    private final List<Extent> extents;

    Injector(byte[] archive, List<Extent> extents) {
        this.archive = archive;
        this.extents = extents;
    }

    Injury inflict(Injury.Kind kind, SplittableRandom random) {
        return switch (kind) {
            case BIT_FLIP -> flip(position(random), random.nextInt(Byte.SIZE));
            case ZEROED_SECTOR -> zeroSector(random);
            case TRUNCATION -> cut(position(random));
            case SWAP -> swap(random);
            case REPEAT -> repeat(record(random), record(random));
        };
    }

    Injury flip(int position, int bit) {
        byte[] copy = archive.clone();
        copy[position] ^= (byte) (1 << bit);
        return inPlace(Injury.Kind.BIT_FLIP, "bit " + bit + " of byte " + position + " flipped", copy);
    }

    Injury cut(int length) {
        return inPlace(Injury.Kind.TRUNCATION, "cut to " + length + " bytes", Arrays.copyOf(archive, length));
    }

    /** A third of the positions are uniform. The rest would seldom be hit that way: small records, and record headers. */
    private int position(SplittableRandom random) {
        Extent extent = extents.get(random.nextInt(extents.size()));
        return switch (random.nextInt(3)) {
            case 0 -> random.nextInt(archive.length);
            case 1 -> extent.start() + random.nextInt(extent.length());
            default -> extent.start() + random.nextInt(Math.min(extent.length(), RecordHeader.SIZE));
        };
    }

    private Injury zeroSector(SplittableRandom random) {
        byte[] copy = archive.clone();
        while (true) {
            int size = random.nextBoolean() ? 512 : 4096;
            int start = position(random) / size * size;
            Arrays.fill(copy, start, Math.min(copy.length, start + size), (byte) 0);
            if (!Arrays.equals(copy, archive)) {
                return inPlace(Injury.Kind.ZEROED_SECTOR, size + " bytes zeroed at " + start, copy);
            }
        }
    }

    private Injury swap(SplittableRandom random) {
        int first = record(random);
        int second = record(random);
        while (second == first) {
            second = record(random);
        }
        List<Extent> order = new ArrayList<>(extents);
        Collections.swap(order, first, second);
        String description = "the records at " + extents.get(first).start() + " and "
                + extents.get(second).start() + " swapped";
        return new Injury(
                Injury.Kind.SWAP,
                description,
                join(order),
                Set.of(extents.get(first), extents.get(second)),
                extents.subList(Math.min(first, second) + 1, Math.max(first, second)));
    }

    private Injury repeat(int record, int after) {
        List<Extent> order = new ArrayList<>(extents);
        order.add(after + 1, extents.get(record));
        String description = "the record at " + extents.get(record).start() + " repeated at "
                + extents.get(after).end();
        return new Injury(Injury.Kind.REPEAT, description, join(order), Set.of(), List.of());
    }

    /** Picks a record, which the file header is not. */
    private int record(SplittableRandom random) {
        return random.nextInt(1, extents.size());
    }

    private byte[] join(List<Extent> order) {
        ByteBuffer joined =
                ByteBuffer.allocate(order.stream().mapToInt(Extent::length).sum());
        order.forEach(extent -> joined.put(archive, extent.start(), extent.length()));
        return joined.array();
    }

    private Injury inPlace(Injury.Kind kind, String description, byte[] copy) {
        Set<Extent> touched = extents.stream()
                .filter(extent -> extent.end() > copy.length
                        || !Arrays.equals(archive, extent.start(), extent.end(), copy, extent.start(), extent.end()))
                .collect(Collectors.toSet());
        return new Injury(kind, description, copy, touched, List.of());
    }
}
