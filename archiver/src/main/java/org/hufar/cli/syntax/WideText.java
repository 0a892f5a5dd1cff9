package org.hufar.cli.syntax;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Recognises text that was saved with two or four bytes to a character. */
public final class WideText {
    private WideText() {}

    /**
     * Returns a file's bytes as {@link RawText}, without a byte-order mark. UTF-16 and UTF-32 are known by that mark, and
     * UTF-16 also by zeros around the first characters, unless zeros are expected.
     */
    public static String decode(byte[] bytes, boolean expectsZeros, Name file) throws RefusedException {
        Charset wide = charset(bytes, expectsZeros);
        try {
            String text = wide == null
                    ? RawText.of(Name.of(bytes))
                    : wide.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException broken) {
            throw new RefusedException(file + ": it starts as " + wide + " but is not valid; save it as UTF-8");
        }
    }

    private static @Nullable Charset charset(byte[] bytes, boolean expectsZeros) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (head.equals("fffe0000") || head.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("fffe") || head.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (expectsZeros || bytes.length % 2 != 0) {
            return null;
        }
        return head.matches("..00..00")
                ? StandardCharsets.UTF_16LE
                : head.matches("00..00..") ? StandardCharsets.UTF_16BE : null;
    }
}
