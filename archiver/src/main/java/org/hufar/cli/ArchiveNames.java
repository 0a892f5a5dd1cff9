package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.entry.RawText;
import org.hufar.fs.InputPath;
import org.hufar.fs.PathBytes;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** Names the archives of {@code create --each}, and refuses a batch whose parts would get in each other's way. */
final class ArchiveNames {
    static final String ENDING = ".hufar";

    private ArchiveNames() {}

    /** Returns each input by its archive's path, in order. */
    static Map<String, InputPath> of(List<InputPath> inputs, Arguments arguments) throws IOException {
        String typed = arguments.text(Option.OUTPUT_DIR);
        Path directory = Objects.requireNonNullElse(arguments.path(Option.OUTPUT_DIR), Paths.WORKING_DIRECTORY);
        if (!Files.isDirectory(directory)) {
            throw new RefusedException(PathBytes.of(directory) + ": no such directory to put the archives in");
        }
        Path home = directory.toRealPath();
        Map<String, InputPath> archives = new LinkedHashMap<>();
        Set<Path> places = new HashSet<>();
        for (InputPath input : inputs) {
            Path place = place(input.resolved());
            Name label = PathBytes.of(input.path());
            if (place.getFileName() == null) {
                throw new RefusedException(label + ": it has no name to give its archive");
            }
            String archive = (typed == null ? "" : typed.endsWith("/") ? typed : typed + "/")
                    + leaf(input.resolved(), place)
                    + Objects.requireNonNullElse(arguments.format(), Format.HUFAR)
                            .endings()
                            .get(0);
            InputPath earlier = archives.put(archive, input);
            if (earlier != null) {
                throw new RefusedException(PathBytes.of(earlier.path()) + " and " + label
                        + " would both be packed into " + RawText.toName(archive));
            }
            if (inputs.size() > 1 && home.startsWith(place)) {
                throw new RefusedException(
                        label + ": the other archives would be written into it; choose another --output-dir");
            }
            places.add(place);
        }
        for (String archive : archives.keySet()) {
            if (places.contains(place(Paths.reachable(RawText.toName(archive))))) {
                throw new RefusedException(RawText.toName(archive) + ": the output is also an input");
            }
        }
        return archives;
    }

    /** A link that was given as {@code link/} lends its own name, and {@code .} that of the directory. */
    private static String leaf(Path path, Path place) {
        Path name = path.normalize().getFileName();
        String leaf = name == null ? "" : RawText.of(PathBytes.of(name));
        return leaf.isEmpty() || path.endsWith("..") || leaf.equals("..")
                ? RawText.of(PathBytes.of(place.getFileName()))
                : leaf;
    }

    private static Path place(Path path) {
        try {
            return Files.isSymbolicLink(path) ? path.toRealPath(LinkOption.NOFOLLOW_LINKS) : path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }
}
