package org.hufar.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hufar.model.RefusedException;

/** Reads lists such as {@code a=5,b=9}. A name of one character may be any character, even a comma or an equals sign. */
final class Assignments {
    private static final Pattern ITEM = Pattern.compile("(?s)([^,=]+|.)=([^,=]*)(?:,|\\z)");

    private Assignments() {}

    /** Returns the values by name, in the order given. The example shows the user a well-formed list. */
    static Map<String, String> parse(String list, String example) throws RefusedException {
        Map<String, String> values = new LinkedHashMap<>();
        Matcher item = ITEM.matcher(list);
        int position = 0;
        do {
            if (!item.region(position, list.length()).lookingAt()) {
                throw new RefusedException(
                        "cannot read \"" + Labels.of(list.substring(position)) + "\"; write a list such as " + example);
            }
            String name =
                    item.group(1).isBlank() ? item.group(1) : item.group(1).strip();
            if (values.put(name, item.group(2).strip()) != null) {
                throw new RefusedException("the symbol " + Labels.of(name) + " is listed twice");
            }
            position = item.end();
        } while (position < list.length());
        return values;
    }
}
