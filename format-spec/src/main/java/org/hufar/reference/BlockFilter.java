package org.hufar.reference;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** context.md section 5: a filter on a range of a block. */
record BlockFilter(int kind, int start, int end) {
    void undo(byte[] block) {
        ByteBuffer numbers = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        if (kind == 0) {
            undoX86(numbers);
        } else if (kind == 1) {
            for (int at = start; at + 4 <= end; at += 4) {
                int word = numbers.getInt(at);
                if (word >>> 26 == 0b100101) {
                    numbers.putInt(at, (word & 0xFC00_0000) | ((word - at / 4) & 0x03FF_FFFF));
                }
            }
        } else {
            for (int at = start + kind - 1; at < end; at++) {
                block[at] = (byte) (block[at] + block[at - (kind - 1)]);
            }
        }
    }

    private void undoX86(ByteBuffer numbers) {
        int scanned = -1;
        int at = start;
        while (at + 4 < end) {
            int value = numbers.get(at++) & 0xFF;
            if (value == 0xE8 || ((value & 0xC7) == 5 && (scanned == 0x8B || scanned == 0x8D))) {
                int operand = numbers.getInt(at);
                if (operand >>> 24 == 0 || operand >>> 24 == 0xFF) {
                    int low = (operand - at) & 0x01FF_FFFF;
                    numbers.putInt(at, low < 1 << 24 ? low : low | 0xFE00_0000);
                }
                at += 4;
            }
            scanned = value == 0x8B || value == 0x8D ? value : -1;
        }
    }
}
