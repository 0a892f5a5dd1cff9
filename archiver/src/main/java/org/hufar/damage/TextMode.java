package org.hufar.damage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.hufar.format.FileHeader;

/** Recognises an archive that was copied as text. The magic number has a high bit and both line ends to show that. */
public final class TextMode {
    /** What is wrong with such an archive. */
    public static final String CAUSE = "it was transferred in text mode, which changed its bytes";

    /** The first byte without its high bit, replaced, or as UTF-8; and then any line ends. */
    private static final Pattern MAGIC = Pattern.compile(
            "(?:\\x89|\\x09|\\?|\\xC2\\x89|\\xEF\\xBF\\xBD|\\xE2\\x80\\xB0)HUFAR[\\r\\n]{1,4}[\\x01\\x02]\\x00");

    private static final int LONGEST_MAGIC = 16;
    private static final int TELLING_LINE_FEEDS = 4;

    private TextMode() {}

    /** Returns whether a file starts with the magic number as such a copy leaves it. */
    public static boolean changedMagic(byte[] head) {
        return !FileHeader.hasMagic(head)
                && head.length > LONGEST_MAGIC
                && MAGIC.matcher(new String(head, 0, LONGEST_MAGIC, ISO_8859_1)).lookingAt();
    }

    /** Returns whether every line feed at the start of a damaged archive has a carriage return. That leaves the magic number as it was. */
    public static boolean addedCarriageReturns(byte[] head) {
        int count = 0;
        for (int at = 1; at < head.length; at++) {
            if (head[at] == '\n' && head[at - 1] != '\r') {
                return false;
            }
            count += head[at] == '\n' ? 1 : 0;
        }
        return count >= TELLING_LINE_FEEDS;
    }
}
