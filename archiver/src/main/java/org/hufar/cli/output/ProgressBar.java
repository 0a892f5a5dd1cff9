package org.hufar.cli.output;

import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.syntax.Quantities;

/** Lays out one line of progress for a terminal's width, dropping the least useful parts as it narrows. */
final class ProgressBar {
    private static final int SHORTEST_BAR = 8;
    private static final int LONGEST_BAR = 40;

    private ProgressBar() {}

    /** Returns a line shorter than {@code width}. {@code total} is -1 while it is unknown. */
    static String line(long done, long total, double seconds, int width) {
        double speed = done / seconds;
        List<String> parts = new ArrayList<>();
        if (total > 0) {
            parts.add(Math.min(100, (int) (100.0 * done / total)) + "%");
        }
        parts.add(Quantities.bytes(done) + (total > 0 && width >= 60 ? " of " + Quantities.bytes(total) : ""));
        parts.add(Quantities.bytes((long) speed) + "/s");
        if (total > 0 && done > 0) {
            parts.add(clock(Math.round((total - done) / speed)) + " left");
        }
        while (parts.size() > 1 && String.join("  ", parts).length() >= width) {
            parts.remove(parts.size() > 2 ? parts.size() - 2 : 1);
        }
        String text = String.join("  ", parts);
        // The bar's length follows the width alone, so that it stands still while the numbers change.
        int length = Math.min(LONGEST_BAR, width - (width >= 60 ? 56 : 44));
        if (total > 0 && length >= SHORTEST_BAR) {
            int filled = (int) Math.min(length, (double) length * done / total);
            text = "[" + "#".repeat(filled) + "-".repeat(length - filled) + "] " + text;
        }
        return text.substring(0, Math.max(0, Math.min(text.length(), width - 1)));
    }

    private static String clock(long seconds) {
        String minutes = seconds < 3600 ? "" + seconds / 60 : seconds / 3600 + ":" + twoDigits(seconds / 60 % 60);
        return minutes + ":" + twoDigits(seconds % 60);
    }

    private static String twoDigits(long value) {
        return (value < 10 ? "0" : "") + value;
    }
}
