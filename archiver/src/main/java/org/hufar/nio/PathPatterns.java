package org.hufar.nio;

import java.nio.file.FileSystem;
import java.nio.file.PathMatcher;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.hufar.model.Selection;

/** The two syntaxes of {@link FileSystem#getPathMatcher}. Its globs are not those of a {@link Selection}. */
final class PathPatterns {
    private final String glob;
    private final StringBuilder regex = new StringBuilder();
    private int at;

    private PathPatterns(String glob) {
        this.glob = glob;
    }

    static PathMatcher matcher(String syntaxAndPattern) {
        int colon = syntaxAndPattern.indexOf(':');
        if (colon <= 0) {
            throw new IllegalArgumentException(syntaxAndPattern + " does not start with glob: or regex:");
        }
        String text = syntaxAndPattern.substring(colon + 1);
        Pattern pattern = switch (syntaxAndPattern.substring(0, colon).toLowerCase(Locale.ROOT)) {
            case "glob" -> new PathPatterns(text).translate();
            case "regex" -> Pattern.compile(text);
            default -> throw new UnsupportedOperationException(syntaxAndPattern + " has an unknown syntax");
        };
        return path -> pattern.matcher(path.toString()).matches();
    }

    private Pattern translate() {
        boolean inGroup = false;
        while (at < glob.length()) {
            if (take('{')) {
                require(!inGroup, "groups cannot be nested");
                inGroup = true;
                regex.append("(?:");
            } else if (inGroup && take('}')) {
                inGroup = false;
                regex.append(')');
            } else if (inGroup && take(',')) {
                regex.append('|');
            } else if (take('*')) {
                regex.append(take('*') ? ".*" : "[^/]*");
            } else if (take('?')) {
                regex.append("[^/]");
            } else if (take('[')) {
                set();
            } else {
                take('\\');
                literal();
            }
        }
        require(!inGroup, "a group is not closed");
        return Pattern.compile(regex.toString(), Pattern.DOTALL);
    }

    private void set() {
        regex.append(take('!') ? "(?!/)[^" : "(?!/)[");
        do {
            require(!take('/') && !take(']'), "a set cannot be empty or hold a slash");
            literal();
            if (!glob.startsWith("-]", at) && take('-')) {
                regex.append('-');
                literal();
            }
        } while (!take(']'));
        regex.append(']');
    }

    private void literal() {
        require(at < glob.length(), "it ends too early");
        int character = glob.codePointAt(at);
        at += Character.charCount(character);
        regex.append("\\x{").append(Integer.toHexString(character)).append('}');
    }

    private boolean take(char wanted) {
        boolean found = at < glob.length() && glob.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new PatternSyntaxException(otherwise, glob, at - 1);
        }
    }
}
