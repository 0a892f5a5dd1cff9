package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.hufar.bench.Machine;
import org.hufar.bench.Scratch;

/** Says what the figures were measured on. */
public final class Preamble {
    private Preamble() {}

    /**
     * Prints the hardware and the versions. Asking hufar for its version also lets its launcher make the class-data
     * archive before anything is timed.
     */
    public static void print(Scratch scratch, Collection<String> tools) throws IOException {
        Machine machine = Machine.of(scratch.root());
        System.out.println("- Machine: " + machine.processor() + ", " + machine.processors() + " cores, "
                + machine.system() + ", files on " + machine.fileSystem());
        List<String> versions = new ArrayList<>();
        versions.add(Job.hufar("--version").output());
        versions.add(machine.java());
        for (String tool : tools) {
            versions.add(tool + " " + versionOf(tool));
        }
        System.out.println("- Versions: " + String.join(", ", versions));
        String flags = System.getenv("HUFAR_OPTS");
        if (flags != null) {
            System.out.println("- `HUFAR_OPTS=" + flags + "`");
        }
        System.out.println();
    }

    private static String versionOf(String tool) throws IOException {
        String banner = Job.of(tool, tool.endsWith("zip") ? "-v" : "--version").output();
        return Pattern.compile("\\d+(\\.\\d+)+")
                .matcher(banner)
                .results()
                .map(match -> match.group())
                .findFirst()
                .orElse("of unknown version");
    }
}
