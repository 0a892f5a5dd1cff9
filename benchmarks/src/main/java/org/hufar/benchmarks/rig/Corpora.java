package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hufar.bench.Scratch;

/** A folder with one subfolder a corpus. */
public final class Corpora {
    private final Path folder;
    private final boolean fetchesUnasked;

    Corpora(Path folder, boolean fetchesUnasked) {
        this.folder = folder.toAbsolutePath();
        this.fetchesUnasked = fetchesUnasked;
    }

    /** Returns the names that can be asked for: the standard ones in their order, then any others. */
    public List<String> names() throws IOException {
        if (fetchesUnasked) {
            return Fetcher.NAMES;
        }
        List<String> present = TreeListing.children(folder).stream()
                .filter(Files::isDirectory)
                .map(path -> path.getFileName().toString())
                .filter(name -> !name.startsWith(".") && !name.equals(Fetcher.VERSIONS))
                .toList();
        if (present.isEmpty()) {
            throw new IllegalArgumentException(folder + " has no subfolder to use as a corpus");
        }
        return Stream.concat(Fetcher.NAMES.stream().filter(present::contains), present.stream())
                .distinct()
                .toList();
    }

    /** Returns where a corpus lies. */
    public Path locate(String name) throws IOException {
        return (fetchesUnasked ? fetch(name) : folder.resolve(name)).toRealPath();
    }

    /** Returns a corpus on the scratch folder's file system, copying it there if need be. */
    public Path stage(String name, Scratch scratch) throws IOException {
        Path corpus = locate(name);
        if (Files.getFileStore(corpus).equals(Files.getFileStore(scratch.root()))) {
            return corpus;
        }
        Path copy = Files.createDirectories(scratch.resolve("corpora")).resolve(name);
        if (!Files.exists(copy)) {
            Job.of("cp", "-a", corpus, copy).run();
        }
        return copy;
    }

    Path fetch(String name) throws IOException {
        Path corpus = folder.resolve(name);
        if (!Files.isDirectory(corpus)) {
            Fetcher.fetch(name, corpus);
        }
        return corpus;
    }
}
