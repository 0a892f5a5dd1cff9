package org.hufar.entry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.hufar.model.Name;

/**
 * Bytes as a string, with nothing lost: UTF-8 is decoded, and any other byte becomes a lone surrogate from U+DC80 to
 * U+DCFF, which no valid UTF-8 decodes to.
 */
public final class RawText {
    private static final int ESCAPE = 0xDC00;

    private RawText() {}

    /** Returns the text of a name. */
    public static String of(Name name) {
        String text = name.text();
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        ByteBuffer in = ByteBuffer.wrap(name.bytes());
        CharBuffer out = CharBuffer.allocate(name.length());
        while (UTF_8.newDecoder().decode(in, out, true).isError()) {
            out.put((char) (ESCAPE | (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    /** Returns the name that a text stands for. */
    public static Name toName(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int plainFrom = 0;
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            if ((text.codePointAt(at) & ~0x7F) == (ESCAPE | 0x80)) {
                bytes.writeBytes(text.substring(plainFrom, at).getBytes(UTF_8));
                bytes.write(text.charAt(at));
                plainFrom = at + 1;
            }
        }
        bytes.writeBytes(text.substring(plainFrom).getBytes(UTF_8));
        return Name.of(bytes.toByteArray());
    }
}
