package org.hufar.cli.syntax;

import picocli.CommandLine;

/** Help for a terminal too narrow for Picocli's two columns: each description goes beneath its term. */
final class NarrowHelp {
    /** Below this width the second column holds only a word or two. */
    static final int BELOW = 64;

    private static final int UNWRAPPED = 1000;
    private static final String DESCRIPTION_INDENT = "      ";

    private NarrowHelp() {}

    static String of(CommandLine command, int width) {
        StringBuilder help = new StringBuilder();
        for (String line : command.setUsageHelpWidth(UNWRAPPED)
                .getUsageMessage(CommandLine.Help.Ansi.OFF)
                .lines()
                .toList()) {
            String text = line.strip();
            String indent = line.startsWith(" ") ? "  " : "";
            int gap = text.indexOf("  ");
            if (line.startsWith("  hufar ")) {
                // An example stays on one line, so that it can be copied.
                help.append(line).append('\n');
            } else if (gap < 0) {
                wrap(text, indent, text.startsWith("#") ? "  # " : indent, width, help);
            } else {
                help.append(indent).append(text, 0, gap).append('\n');
                wrap(text.substring(gap).strip(), DESCRIPTION_INDENT, DESCRIPTION_INDENT, width, help);
            }
        }
        return help.toString();
    }

    private static void wrap(String text, String firstIndent, String laterIndent, int width, StringBuilder help) {
        String[] words = text.split(" ", -1);
        String line = firstIndent + words[0];
        for (int index = 1; index < words.length; index++) {
            if (line.length() + 1 + words[index].length() > width) {
                help.append(line).append('\n');
                line = laterIndent + words[index];
            } else {
                line += " " + words[index];
            }
        }
        help.append(line).append('\n');
    }
}
