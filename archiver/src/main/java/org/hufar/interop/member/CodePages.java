package org.hufar.interop.member;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** The code pages that zips have their names in, and a guess at which. */
public final class CodePages {
    /** What zip prescribes, and western Windows comes close to. */
    public static final Charset DOS = Charset.forName("IBM437");

    /** So much of a sample must be common characters of a code page. */
    private static final double PLAUSIBLE = 0.75;

    /** The detector wants much text, so a short sample is repeated to this length. */
    private static final int SAMPLE = 4096;

    /** In the order in which they win a tie. Each has the ranges of its common characters, as their one or two bytes. */
    private enum Candidate {
        RUSSIAN_DOS("IBM866", "IBM866", 0x80, 0xAF, 0xE0, 0xF7, 0xFC, 0xFC),
        JAPANESE("windows-31j", "SHIFT_JIS", 0x8140, 0x817E, 0x829F, 0x8396, 0x889F, 0x9872),
        KOREAN("x-windows-949", "EUC-KR", 0xB0A1, 0xC8FE),
        SIMPLIFIED_CHINESE("GBK", "GB18030", 0xA1A1, 0xA1FE, 0xA3A1, 0xA3FE, 0xB0A1, 0xD7F9),
        TRADITIONAL_CHINESE("x-windows-950", "BIG5", 0xA140, 0xA17E, 0xA440, 0xC67E),
        RUSSIAN_WINDOWS("windows-1251", "WINDOWS-1251", 0xA8, 0xA8, 0xB8, 0xB9, 0xC0, 0xFF);

        private final String charset;
        private final String detected;

        @SuppressWarnings("ImmutableEnumChecker") // Never changed.
        private final int[] common;

        Candidate(String charset, String detected, int... common) {
            this.charset = charset;
            this.detected = detected;
            this.common = common;
        }

        /** Returns the share of a sample's foreign characters that are common ones here and stand together, as accents do not. */
        double score(byte[] sample) {
            String text = Charset.isSupported(charset) ? decode(sample, Charset.forName(charset)) : null;
            int foreign = 0;
            int usual = 0;
            int longest = 0;
            for (int at = 0, run = 0; text != null && at < text.length(); at++) {
                boolean isForeign = text.charAt(at) >= 0x80;
                boolean isUsual = isForeign
                        && isCommon(text.substring(at, at + 1).getBytes(Charset.forName(charset)))
                        && (common[0] > 0xFF || !(isLatin(text, at - 1) || isLatin(text, at + 1)));
                run = isUsual ? run + 1 : 0;
                longest = Math.max(longest, run);
                foreign += isForeign ? 1 : 0;
                usual += isUsual ? 1 : 0;
            }
            return longest < (common[0] > 0xFF ? 2 : 3) ? 0 : (double) usual / foreign;
        }

        private static boolean isLatin(String text, int at) {
            return at >= 0 && at < text.length() && text.charAt(at) < 0x80 && Character.isLetter(text.charAt(at));
        }

        private boolean isCommon(byte[] bytes) {
            int code = bytes.length == 1 ? bytes[0] & 0xFF : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            // The first Korean and simplified Chinese standards have only high second bytes.
            boolean fits = (this != KOREAN && this != SIMPLIFIED_CHINESE) || (code & 0xFF) >= 0xA1;
            return fits
                    && IntStream.range(0, common.length / 2)
                            .anyMatch(range -> code >= common[2 * range] && code <= common[2 * range + 1]);
        }
    }

    private CodePages() {}

    /**
     * Returns the code page of a name, or of a number as Windows has it.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Charset named(String name) {
        return Charset.forName(
                switch (name.toLowerCase(Locale.ROOT).replaceFirst("^cp-?(?=\\d)", "")) {
                    // Java has IBM's variants under some of these names.
                    case "932", "shift_jis", "shift-jis", "sjis" -> Candidate.JAPANESE.charset;
                    case "949", "euc-kr" -> Candidate.KOREAN.charset;
                    case "936", "gb2312" -> Candidate.SIMPLIFIED_CHINESE.charset;
                    case "950", "big5" -> Candidate.TRADITIONAL_CHINESE.charset;
                    default -> name.matches("\\d+") ? "cp" + name : name;
                });
    }

    /** Returns the text, or null if the bytes are not valid in the code page. */
    public static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException invalid) {
            return null;
        }
    }

    /** Returns the likeliest code page of some names together. Unless they are clearly in another, that is {@link #DOS}. */
    public static Charset guess(List<Name> names) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Name name : names.subList(0, Math.min(names.size(), SAMPLE))) {
            joined.writeBytes(name.bytes());
            joined.write(' ');
        }
        byte[] sample = joined.toByteArray();
        String detected = detect(sample);
        Charset best = DOS;
        double bestScore = 0;
        for (Candidate candidate : Candidate.values()) {
            double score = candidate.score(sample);
            double weighted = score + (candidate.detected.equals(detected) ? 0.1 : 0);
            if (score >= PLAUSIBLE && weighted > bestScore) {
                best = Charset.forName(candidate.charset);
                bestScore = weighted;
            }
        }
        return best;
    }

    private static @Nullable String detect(byte[] sample) {
        try {
            return Detector.detect(sample);
        } catch (NoClassDefFoundError absent) {
            return null;
        }
    }

    /** The one class that needs the library. */
    private static final class Detector {
        static @Nullable String detect(byte[] sample) {
            UniversalDetector detector = new UniversalDetector();
            for (int fed = 0; fed < SAMPLE && sample.length > 0; fed += sample.length) {
                detector.handleData(sample);
            }
            detector.dataEnd();
            return detector.getDetectedCharset();
        }
    }
}
