package org.hufar.cli.syntax;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hufar.entry.RawText;
import org.hufar.model.RefusedException;

/** Numbers as people type and read them. */
public final class Quantities {
    private static final String NUMBER = "\\s*(\\d{1,30}(?:\\.\\d{0,9})?|\\.\\d{1,9})\\s*";
    private static final String UNITS = "KMGTPE";

    private Quantities() {}

    static int count(String option, String text) throws RefusedException {
        try {
            int count = Integer.parseInt(text.strip());
            if (count >= 0) {
                return count;
            }
        } catch (NumberFormatException notANumber) {
            throw invalid(option, text, "a whole number");
        }
        throw invalid(option, text, "a number from 0");
    }

    /** Reads the number of a snapshot. */
    public static long snapshot(String option, String text) throws RefusedException {
        if (!text.strip().matches("0*[1-9]\\d{0,17}")) {
            throw invalid(option, text, "a snapshot's number, from 1");
        }
        return Long.parseLong(text.strip());
    }

    /** Reads {@code 4096}, {@code 4M}, {@code 4m}, {@code 4MB}, {@code 4 MiB} or {@code 1.5G}. Units are powers of 1024. */
    public static long size(String option, String text) throws RefusedException {
        Matcher size =
                Pattern.compile(NUMBER + "(?:([" + UNITS + "])I?)?B?\\s*").matcher(text.toUpperCase(Locale.ROOT));
        if (!size.matches()) {
            throw invalid(option, text, "a size such as 500K, 4M or 1.5GiB");
        }
        int shift = size.group(2) == null ? 0 : 10 * (UNITS.indexOf(size.group(2)) + 1);
        return new BigDecimal(size.group(1))
                .multiply(BigDecimal.valueOf(1L << shift))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /** Reads {@code 5%}, {@code 5} or {@code 2.5 %}. */
    public static double percent(String option, String text) throws RefusedException {
        Matcher percent = Pattern.compile(NUMBER + "%?\\s*").matcher(text);
        if (!percent.matches()) {
            throw invalid(option, text, "a percentage such as 5%");
        }
        return Double.parseDouble(percent.group(1));
    }

    public static RefusedException invalid(String option, String text, String wanted) {
        return new RefusedException(option + " takes " + wanted + ", not \"" + RawText.toName(text) + "\"");
    }

    /** Returns a size such as {@code 24.1 MB}, in powers of 1000. */
    public static String bytes(long size) {
        double scaled = size;
        int unit = -1;
        for (; scaled >= 999.95; unit++) {
            scaled /= 1000;
        }
        return unit < 0 ? size + " B" : decimal(scaled, 1) + " " + (unit == 0 ? 'k' : UNITS.charAt(unit)) + "B";
    }

    /** Returns a number that is not negative with so many decimals. {@code String.format} is slow to start. */
    public static String decimal(double value, int decimals) {
        long scale = Math.round(Math.pow(10, decimals));
        long scaled = Math.round(value * scale);
        return scaled / scale + "." + Long.toString(scale + scaled % scale).substring(1);
    }

    public static String counted(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
