package org.hufar.benchmarks.rig;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hufar.bench.Scratch;

/** Makes the standard corpora from Debian packages, without installing them. */
final class Fetcher {
    static final List<String> NAMES = List.of("source", "text", "binaries", "large");

    /** The corpus for deduplication, which the other benchmarks take only if asked to. */
    static final String VERSIONS = "versions";

    private final Path draft;

    private Fetcher(Path draft) {
        this.draft = draft;
    }

    /** The corpus gets its name last, so a fetch that was cut off never passes for a whole one. */
    static void fetch(String name, Path corpus) throws IOException {
        Path draft = Files.createDirectories(corpus.resolveSibling(".fetching-" + name));
        Scratch.empty(draft);
        try {
            Files.move(new Fetcher(draft).assemble(name), corpus);
        } finally {
            Scratch.remove(draft);
        }
    }

    private Path assemble(String name) throws IOException {
        return switch (name) {
            case "source" -> unpack("golang-1.19-src");
            case "text" -> text();
            case "binaries" -> unpack("openjdk-17-jre-headless");
            case "large" -> kernel();
            case VERSIONS -> versions();
            default -> throw new IllegalArgumentException("there is no standard corpus called " + name);
        };
    }

    private Path text() throws IOException {
        Path text = Files.createDirectory(draft.resolve("text"));
        Path dictionary = unpack("dict-gcide").resolve("usr/share/dictd/gcide.dict.dz");
        Job.of("gzip", "-dc", dictionary).into(text.resolve("gcide.dict")).run();
        Files.move(unpack("wordnet-base").resolve("usr/share/wordnet"), text.resolve("wordnet"));
        Files.move(unpack("ieee-data").resolve("usr/share/ieee-data"), text.resolve("ieee-data"));
        Path unicode = unpack("unicode-data").resolve("usr/share/unicode");
        for (Path file : TreeListing.files(unicode)) {
            if (file.toString().endsWith(".txt")) {
                Path kept = text.resolve("unicode").resolve(unicode.relativize(file));
                Files.createDirectories(requireNonNull(kept.getParent()));
                Files.move(file, kept);
            }
        }
        return text;
    }

    private Path kernel() throws IOException {
        Path large = Files.createDirectory(draft.resolve("large"));
        Path tarball = unpack("linux-source-6.1").resolve("usr/src/linux-source-6.1.tar.xz");
        Job.of("tar", "-xf", tarball, "-C", large).run();
        return large;
    }

    private Path versions() throws IOException {
        Path versions = Files.createDirectory(draft.resolve(VERSIONS));
        List<String> names = Job.of("apt-cache", "pkgnames", "linux-headers-6.1.")
                .pipe("grep", "-E", "^linux-headers-6\\.1\\.[0-9]+-[0-9]+-common$")
                .pipe("sort", "-V")
                .pipe("tail", "-4")
                .output()
                .lines()
                .toList();
        for (String name : names) {
            Files.move(unpack(name).resolve("usr/src").resolve(name), versions.resolve(name));
        }
        return versions;
    }

    private Path unpack(String debianPackage) throws IOException {
        System.err.println("fetching " + debianPackage);
        Path download = Files.createDirectory(draft.resolve(debianPackage + ".download"));
        try {
            Job.of("apt-get", "download", debianPackage).in(download).run();
        } catch (IOException failure) {
            throw new IOException(
                    failure.getMessage() + "; this needs Debian 12's package lists (apt-get update), or --corpora",
                    failure);
        }
        Path tree = draft.resolve(debianPackage);
        Job.of("dpkg-deb", "-x", TreeListing.files(download).get(0), tree).run();
        return tree;
    }
}
