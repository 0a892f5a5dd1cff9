package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** codec.md sections 2 and 5: reads the streams of one kind in a block, and keeps their current code. */
final class StreamKind {
    private static final int LANES = 4;
    private static final int GROUP = 5;

    private final String name;
    private final Set<String> seen;
    private @Nullable Code current;

    StreamKind(String name, Set<String> seen) {
        this.name = name;
        this.seen = seen;
    }

    /** Section 2, streams. */
    Bytes read(Bytes in, long length) {
        byte[] stream = new byte[(int) length];
        if (length > 0) {
            int form = in.u8();
            seen.add(name + " form " + form);
            switch (form) {
                case 0 -> stream = in.take(length);
                case 1 -> Arrays.fill(stream, (byte) in.u8());
                case 2 -> {
                    current = Code.read(in, current, seen);
                    readLanes(in, stream);
                }
                case 3 -> readLanes(in, stream);
                default -> throw new InvalidArchiveException("a stream's form must be 0 to 3");
            }
        }
        return new Bytes(stream);
    }

    /** Section 5, lanes. */
    private void readLanes(Bytes in, byte[] stream) {
        Code code = current;
        if (code == null) {
            throw new InvalidArchiveException("form 3 must have a current code");
        }
        long[] sizes = new long[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sizes[lane] = (lane == 0 ? 0 : sizes[lane - 1]) + in.svarint();
            must(sizes[lane] >= 0, "a lane's size must not be negative");
        }
        for (int lane = 0; lane < LANES; lane++) {
            Bytes bytes = new Bytes(in.take(sizes[lane]));
            Bits bits = Bits.leastSignificantFirst(bytes);
            for (int i = 0; i < stream.length; i++) {
                if ((i / GROUP) % LANES == lane) {
                    stream[i] = (byte) code.symbol(bits);
                }
            }
            must(bytes.usedUp(), "a lane must have no spare byte");
        }
    }
}
