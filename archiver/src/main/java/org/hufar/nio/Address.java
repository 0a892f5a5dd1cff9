package org.hufar.nio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.util.HexFormat;
import org.hufar.model.Name;

/**
 * The parts of a URI such as {@code hufar:file:///backup.hufar!/docs/a.txt}.
 *
 * @param archive where the archive is
 * @param path the absolute path inside it
 */
record Address(URI archive, Name path) {
    static final String SCHEME = "hufar";

    static Address parse(URI uri) {
        if (!SCHEME.equalsIgnoreCase(uri.getScheme())) {
            throw new IllegalArgumentException(uri + " does not start with " + SCHEME + ":");
        }
        String text = uri.getRawSchemeSpecificPart();
        int mark = text.lastIndexOf("!/");
        return mark < 0
                ? new Address(URI.create(text), Name.of("/"))
                : new Address(URI.create(text.substring(0, mark)), decode(text.substring(mark + 1)));
    }

    private static Name decode(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = 0;
        for (int escape = text.indexOf('%'); escape >= 0; escape = text.indexOf('%', at)) {
            bytes.writeBytes(text.substring(at, escape).getBytes(UTF_8));
            at = escape + 3;
            bytes.write(HexFormat.fromHexDigits(text, escape + 1, at));
        }
        bytes.writeBytes(text.substring(at).getBytes(UTF_8));
        return Name.of(bytes.toByteArray());
    }

    URI toUri() {
        StringBuilder text = new StringBuilder(SCHEME + ":" + archive + "!");
        for (byte next : path.bytes()) {
            if (next > 0 && (Character.isLetterOrDigit(next) || "/-._~".indexOf(next) >= 0)) {
                text.append((char) next);
            } else {
                text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(next));
            }
        }
        return URI.create(text.toString());
    }
}
