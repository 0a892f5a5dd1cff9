package org.hufar.nio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hufar.SampleFiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks an archive, a zip of the same files and, about the syntax of paths, Unix the same questions. */
class LikeZipTest {
    private static final List<String> PATHS = List.of(
            "",
            "/",
            ".",
            "..",
            "a",
            "/a",
            "a/b",
            "/a/b",
            "a//b/",
            "/a/b/c",
            "b/c",
            "ab",
            "a/./b",
            "a/../b",
            "../a",
            "../..",
            "/..",
            "/a/..",
            "a/..",
            "./a",
            "/a/b/../../c",
            "a b",
            "a.b");

    @TempDir
    static Path scratch;

    private static FileSystem ours;
    private static FileSystem zip;

    private interface Question {
        Object ask(FileSystem fileSystem) throws Exception;
    }

    @BeforeAll
    static void open() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(
                Map.of("a/b/c", SampleFiles.text(100_000, 1), "a/é 漢.txt", new byte[] {1}, "ab", new byte[0]));
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(scratch.resolve("a.zip")))) {
            for (String name : files.keySet()) {
                out.putNextEntry(new ZipEntry(name));
                out.write(files.get(name));
            }
        }
        ours = FileSystems.newFileSystem(SampleFiles.pack(scratch.resolve("a.hufar"), files));
        zip = FileSystems.newFileSystem(scratch.resolve("a.zip"));
        assertThat(List.of(ours, zip))
                .map(opened -> opened.provider().getScheme())
                .containsExactly("hufar", "jar");
    }

    @AfterAll
    static void close() throws IOException {
        ours.close();
        zip.close();
    }

    private static String answer(FileSystem fileSystem, Question question) {
        try {
            return String.valueOf(question.ask(fileSystem));
        } catch (Exception failure) {
            return failure.getClass().getName();
        }
    }

    private static void assertLike(FileSystem model, String about, Question question) {
        assertThat(answer(ours, question)).as(about).isEqualTo(answer(model, question));
    }

    /** The zip file system departs from the contract for some empty and dotted paths, so Unix judges all of them. */
    private static void assertSyntax(String paths, boolean plain, Question question) {
        assertLike(FileSystems.getDefault(), paths, question);
        if (plain) {
            assertLike(zip, paths, question);
        }
    }

    private static boolean isPlain(String path) {
        return !path.isEmpty()
                && !path.equals("/")
                && !path.contains("..")
                && !path.startsWith(".")
                && !path.contains("/.");
    }

    @Test
    void aPathComesApartAlike() {
        List<Function<Path, Object>> questions = List.of(
                Path::toString,
                Path::getRoot,
                Path::getParent,
                Path::getFileName,
                Path::getNameCount,
                Path::isAbsolute,
                Path::normalize,
                path -> path.getName(0),
                path -> path.getName(-1),
                path -> path.subpath(1, 3),
                path -> path.subpath(0, 0),
                path -> path.iterator().next());
        for (String path : PATHS) {
            questions.forEach(question -> assertSyntax(
                    path + " #" + questions.indexOf(question),
                    isPlain(path),
                    disk -> question.apply(disk.getPath(path))));
        }
        assertSyntax("NUL", true, disk -> disk.getPath("a\0"));
    }

    @Test
    void twoPathsCombineAlike() {
        List<BiFunction<Path, Path, Object>> questions = List.of(
                Path::resolve,
                Path::resolveSibling,
                Path::relativize,
                Path::startsWith,
                Path::endsWith,
                Path::equals,
                (one, other) -> Integer.signum(one.compareTo(other)),
                (one, other) -> one.getFileSystem().getPath(one.toString(), "", other.toString()));
        for (String one : PATHS) {
            for (String other : PATHS) {
                questions.forEach(question -> assertSyntax(
                        one + " and " + other + " #" + questions.indexOf(question),
                        isPlain(one) && isPlain(other),
                        disk -> question.apply(disk.getPath(one), disk.getPath(other))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "a", "/a/b", "a/b/c", "/a/../ab", "a/./é 漢.txt", "absent", "ab/beneath"})
    void filesReadAlike(String name) {
        assertLike(zip, "exists", disk -> Files.exists(disk.getPath(name)));
        assertLike(zip, "real", disk -> disk.getPath(name).toRealPath());
        assertLike(zip, "same", disk -> Files.isSameFile(disk.getPath(name), disk.getPath("/ab")));
        assertLike(
                zip,
                "kind",
                disk -> new TreeMap<>(
                        Files.readAttributes(disk.getPath(name), "size,isDirectory,isRegularFile,isOther")));
        if (!Files.isDirectory(zip.getPath(name))) {
            assertLike(
                    zip,
                    "stream",
                    disk -> Arrays.hashCode(
                            Files.newInputStream(disk.getPath(name)).readAllBytes()));
            assertLike(zip, "bytes", disk -> Arrays.hashCode(Files.readAllBytes(disk.getPath(name))));
            assertLike(
                    zip,
                    "copy",
                    disk -> Arrays.hashCode(Files.readAllBytes(Files.copy(
                            disk.getPath(name), scratch.resolve("copy"), StandardCopyOption.REPLACE_EXISTING))));
        }
        assertLike(
                zip,
                "walk",
                disk -> Files.walk(disk.getPath(name))
                        .map(Path::toString)
                        .sorted()
                        .toList());
    }

    @Test
    void directoryStreamsAndUnknownAttributesFailAlike() {
        assertLike(zip, "file", disk -> Files.newDirectoryStream(disk.getPath("ab")));
        assertLike(zip, "view", disk -> Files.readAttributes(disk.getPath("ab"), "acl:*"));
        assertLike(zip, "twice", disk -> {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(disk.getPath("a"))) {
                children.iterator();
                return children.iterator();
            }
        });
        assertLike(
                zip,
                "filter",
                disk -> Files.newDirectoryStream(disk.getPath("/a"), "*.txt")
                        .iterator()
                        .next());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "glob:*", "glob:**", "glob:/a/*", "glob:**/c", "glob:?", "glob:a?b", "glob:{a,ab}", "glob:{a/*,}",
                        "glob:[a-c]b", "glob:[!a]*", "glob:a[.-]b",
                "glob:a[!x]b", "glob:a[ ^]b", "glob:a\\.b", "glob:a,}", "glob:{a", "glob:{{a}}", "glob:[a",
                        "glob:[c-a]", "glob:[a/]", "glob:[]", "glob:a\\",
                "regex:a.*", "GLOB:a", "other:a", "a"
            })
    void patternsMatchAlike(String pattern) {
        assertLike(
                zip,
                pattern,
                disk -> PATHS.stream()
                        .map(disk::getPath)
                        .filter(disk.getPathMatcher(pattern)::matches)
                        .toList());
    }
}
