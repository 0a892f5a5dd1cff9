package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** context.md sections 1, 3 and 4: a payload of the method {@code context}. */
final class ContextChunks {
    private static final List<String> KINDS = List.of("token", "run", "length", "offset", "low", "first", "later");

    private final StreamKind reader;
    private final Set<String> seen;
    private final byte[] block;
    private final List<Integer> recent = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8));
    private final List<SymbolSet> sets = new ArrayList<>();
    private int filled;
    private int t1;
    private int t2;
    private int s;

    private ContextChunks(int length, Set<String> seen) {
        this.reader = new StreamKind("context", seen);
        this.seen = seen;
        this.block = new byte[length];
    }

    static byte[] decode(byte[] payload, int length, Set<String> seen) {
        Bytes in = new Bytes(payload);
        List<BlockFilter> filters = new ArrayList<>();
        int end = 0;
        for (long count = in.varint(1 << 16, "the filter count"); count > 0; count--) {
            int kind = (int) in.varint(33, "a filter's kind");
            int start = end + (int) in.varint((long) length - end, "a filter's gap");
            end = start + (int) in.varint((long) length - start, "a filter's length");
            filters.add(new BlockFilter(kind, start, end));
            seen.add("filter " + Math.min(kind, 2));
        }
        ContextChunks chunks = new ContextChunks(length, seen);
        while (chunks.filled < length) {
            chunks.chunk(in);
        }
        must(in.usedUp(), "a payload must end where the block is full");
        filters.forEach(filter -> filter.undo(chunks.block));
        return chunks.block;
    }

    private void chunk(Bytes in) {
        int n = (int) in.varint((long) block.length - filled, "a chunk's length");
        must(n > 0, "a chunk must append a byte");
        seen.add(filled == 0 ? "first context chunk" : "later context chunk");
        int end = filled + n;
        sets.clear();
        while (sets.size() < KINDS.size()) {
            sets.add(new SymbolSet(in, reader, filled, n, seen));
        }
        Bytes raw = new Bytes(in.section());
        Bits bits = Bits.leastSignificantFirst(raw);
        for (int count = sets.get(0).total; count > 0; count--) {
            sequence(bits, end);
        }
        literals(end, recent.get(0));
        must(raw.usedUp() && sets.stream().allMatch(SymbolSet::usedUp), "every stream must be used up");
    }

    private int take(String kind, int position, int... features) {
        return sets.get(KINDS.indexOf(kind)).take(kind, position, features);
    }

    private static int mix(int x, int y) {
        return 32 * (x % 8) + y;
    }

    private void sequence(Bits bits, int end) {
        int p = filled;
        must(p < end, "a sequence must start in its chunk");
        int d = recent.get(0);
        int token = take("token", p, t1, t2, s, mix(p, t1 / 8));
        t2 = t1;
        t1 = token;
        int r = token & 0x07;
        int m = (token & 0x78) >> 3;
        if (r == 7) {
            r += number(take("run", p, t1, t2, s, mix(p, t1 / 8)), bits);
        }
        int q = p + r;
        if ((token & 0x80) != 0) {
            s = take("offset", p, t1, mix(Math.min(m, 7), s / 8), s, mix(q, m));
            changeOffset(p, q, bits);
        }
        if (m == 15) {
            m += number(take("length", p, t1, t2, s, mix(q, t1 / 8)), bits);
        }
        must(recent.get(0) <= q, "an offset must not reach before the block");
        must(q + m + 2 <= end, "a match must not pass its chunk's end");
        literals(q, d);
        for (; filled < q + m + 2; filled++) {
            block[filled] = block[filled - recent.get(0)];
        }
    }

    private void changeOffset(int p, int q, Bits bits) {
        must(s <= 198, "an offset symbol must be at most 198");
        if (s < 7) {
            seen.add("recent offset " + (s + 1));
            recent.add(0, recent.remove(s + 1));
            return;
        }
        int k = s - 7;
        int w = Math.max(0, k / 8 - 1);
        int b = w < 4 ? 0 : take("low", p, t1, recent.get(0) % 16, s, q % 16);
        must(b < 16, "low bits must be below 16");
        int v = w < 4 ? bits.number(w) : b + 16 * bits.number(w - 4);
        recent.remove(7);
        recent.add(0, ((k - 8 * w) << w) + v + 1);
    }

    private static int number(int symbol, Bits bits) {
        must(symbol <= 203, "a number's symbol must be at most 203");
        int k = symbol - 128;
        return k < 0 ? symbol : ((4 + k % 4) << (5 + k / 4)) + bits.number(5 + k / 4);
    }

    private void literals(int end, int d) {
        for (String kind = "first"; filled < end; filled++, kind = "later") {
            block[filled] = (byte) take(kind, filled, before(1), before(2), before(d), mix(filled, before(1) / 8));
        }
    }

    private int before(int distance) {
        return filled < distance ? 0 : block[filled - distance] & 0xFF;
    }
}
