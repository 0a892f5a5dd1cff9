package org.hufar.interop.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Attribute;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * The {@code length key=value} records of a pax header. Keys and values are bytes, held as Latin-1: Commons Compress
 * takes them for UTF-8, which spoils other names and binary attributes.
 */
final class PaxRecords {
    /** The most bytes of pax records that may apply to one entry, and the most that may be global. */
    static final int LIMIT = 4 << 20;

    private static final String XATTR = "SCHILY.xattr.";
    private static final String SPARSE_MAP = "GNU.sparse.map";

    private final Map<String, String> values = new LinkedHashMap<>();
    private final @Nullable PaxRecords defaults;
    private long parsedBytes;

    PaxRecords(@Nullable PaxRecords defaults) {
        this.defaults = defaults;
    }

    /** Returns whether a header of this length can still be parsed. */
    boolean hasRoomFor(long length) {
        return length <= LIMIT - parsedBytes;
    }

    void parse(byte[] header) throws MalformedInput {
        parsedBytes += header.length;
        String text = new String(header, ISO_8859_1);
        List<String> sparseNumbers = new ArrayList<>();
        int at = 0;
        while (at < text.length() && text.charAt(at) != 0) {
            int space = text.indexOf(' ', at);
            int equals = text.indexOf('=', at);
            long length = space < 0 ? 0 : number(text.substring(at, space));
            if (length > text.length() - at || equals <= space || equals >= at + length - 1) {
                throw malformed();
            }
            at += (int) length;
            if (text.charAt(at - 1) != '\n') {
                throw malformed();
            }
            String key = text.substring(space + 1, equals);
            String value = text.substring(equals + 1, at - 1);
            // The oldest sparse layout repeats two keys; the next one lists the same numbers under one.
            if (key.equals("GNU.sparse.offset") || key.equals("GNU.sparse.numbytes")) {
                sparseNumbers.add(value);
            } else {
                values.put(key, value);
            }
        }
        if (!sparseNumbers.isEmpty()) {
            values.put(SPARSE_MAP, String.join(",", sparseNumbers));
        }
    }

    /** Returns a value, or {@code otherwise} if it is missing or was emptied. */
    String get(String key, String otherwise) {
        String value = values.get(key);
        if (value == null && defaults != null) {
            return defaults.get(key, otherwise);
        }
        return value == null || value.isEmpty() ? otherwise : value;
    }

    long number(String key, long otherwise) throws MalformedInput {
        String value = get(key, "");
        return value.isEmpty() ? otherwise : number(value);
    }

    /** Returns a user's or group's id, or -1 for one that Unix cannot have. Windows tools write negative ones. */
    long id(String key, long otherwise) {
        String value = get(key, "");
        return value.isEmpty() ? otherwise : value.matches("[0-9]{1,18}") ? Long.parseLong(value) : -1;
    }

    static long number(String digits) throws MalformedInput {
        try {
            long number = Long.parseLong(digits);
            if (number < 0) {
                throw malformed();
            }
            return number;
        } catch (NumberFormatException e) {
            throw malformed();
        }
    }

    Instant modified(Instant otherwise) throws MalformedInput {
        String value = get("mtime", "");
        if (value.isEmpty()) {
            return otherwise;
        }
        if (!value.matches("-?[0-9]{1,16}(\\.[0-9]{0,40})?")) {
            throw malformed();
        }
        BigDecimal time = new BigDecimal(value);
        BigDecimal seconds = time.setScale(0, RoundingMode.FLOOR);
        return Instant.ofEpochSecond(
                seconds.longValue(), time.subtract(seconds).movePointRight(9).longValue());
    }

    String sparseMap() {
        return get(SPARSE_MAP, "");
    }

    boolean hasAccessControlList() {
        return values.keySet().stream().anyMatch(key -> key.startsWith("SCHILY.acl."));
    }

    List<Attribute> attributes() {
        List<Attribute> attributes = new ArrayList<>();
        values.forEach((key, value) -> {
            if (key.startsWith(XATTR)) {
                String name = key.substring(XATTR.length()).replace("%3D", "=").replace("%25", "%");
                attributes.add(new Attribute(MemberNames.fromLatin1(name).text(), value.getBytes(ISO_8859_1)));
            }
        });
        return attributes;
    }

    void put(String key, String value) {
        values.put(key, value);
    }

    void put(Attribute attribute) {
        String name = attribute.name().replace("%", "%25").replace("=", "%3D");
        put(XATTR + MemberNames.latin1(Name.of(name)), new String(attribute.value(), ISO_8859_1));
    }

    void putModified(Instant time) {
        BigDecimal seconds = BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9));
        put("mtime", seconds.stripTrailingZeros().toPlainString());
    }

    byte[] encode() {
        StringBuilder text = new StringBuilder();
        values.forEach((key, value) -> {
            // The length counts its own digits, which may carry it to one digit more.
            int rest = key.length() + value.length() + " =\n".length();
            int length = rest + digits(rest + digits(rest));
            text.append(length)
                    .append(' ')
                    .append(key)
                    .append('=')
                    .append(value)
                    .append('\n');
        });
        return text.toString().getBytes(ISO_8859_1);
    }

    private static int digits(int number) {
        return Integer.toString(number).length();
    }

    private static MalformedInput malformed() {
        return MalformedInput.corrupt("a pax header is damaged");
    }
}
