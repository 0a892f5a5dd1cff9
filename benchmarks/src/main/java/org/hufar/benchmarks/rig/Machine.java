package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Says what the figures were measured on. */
public final class Machine {
    private Machine() {}

    /**
     * Prints the hardware and the versions. Asking hufar for its version also lets its launcher make the class-data
     * archive before anything is timed.
     */
    public static void print(Scratch scratch, Collection<String> tools) throws IOException {
        long kibibytes = Long.parseLong(field("/proc/meminfo", "MemTotal", "0").replaceAll("\\D", ""));
        System.out.println("- Machine: " + field("/proc/cpuinfo", "model name", System.getProperty("os.arch")) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, " + Figures.fixed(kibibytes / 1048576.0, 0)
                + " GiB, Linux " + System.getProperty("os.version") + ", files on "
                + Files.getFileStore(scratch.folder()).type());
        List<String> versions = new ArrayList<>();
        versions.add(Job.hufar("--version").output());
        versions.add(System.getProperty("java.vm.name") + " " + Runtime.version());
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

    private static String field(String file, String name, String otherwise) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(otherwise);
    }
}
