package org.hufar.nio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hufar.CountingChannel;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.access.HeapBudget;
import org.hufar.access.IndexedArchive;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Owner;
import org.hufar.model.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveFileSystemTest {
    private static final Map<String, byte[]> FILE = Map.of("d/file", new byte[] {1, 2, 3});

    @TempDir
    Path scratch;

    private FileSystem open(Entry... more) throws IOException {
        return FileSystems.newFileSystem(SampleFiles.pack(scratch.resolve("a.hufar"), FILE, more));
    }

    private static Entry link(String name, String target) {
        return Entry.symlink(Name.of(name), Name.of(target));
    }

    @Test
    void aWalkMeetsTheFilesInTheArchivesOrderAndDecodesEachBlockOnce() throws IOException {
        Map<String, byte[]> files = SampleFiles.mixed();
        Path archive = SampleFiles.pack(scratch.resolve("a"), files);
        CountingChannel channel = new CountingChannel(archive);
        HeapBudget budget = new HeapBudget();
        try (FileSystem disk = new ArchiveFileSystem(
                        new ArchiveProvider(),
                        archive,
                        IndexedArchive.open(channel, Snapshot.LAST, null, budget),
                        budget);
                Stream<Path> walk = Files.walk(disk.getPath(""))) {
            List<Path> found = walk.filter(Files::isRegularFile).toList();
            assertThat(found).map(Path::toString).containsExactlyElementsOf(files.keySet());
            for (Path file : found) {
                assertThat(Files.readAllBytes(file)).isEqualTo(files.get(file.toString()));
            }
        }
        assertThat(channel.readsOfEachBlock()).hasSizeGreaterThan(5).containsOnly(1);
    }

    @Test
    void attributesAreThoseOfTheEntry() throws IOException {
        Instant time = Instant.parse("1960-01-02T03:04:05.000000006Z");
        Entry entry = Entry.file(Name.of("odd"))
                .withMode(04750)
                .withModified(time)
                .withOwner(new Owner(5, 6, "root", ""))
                .withSuspect(true);
        try (FileSystem disk = open(
                entry,
                Entry.directory(Name.of("d")).withMode(0700),
                Entry.hardLink(Name.of("twin"), Name.of("d/file")))) {
            PosixFileAttributes odd = Files.readAttributes(disk.getPath("odd"), PosixFileAttributes.class);
            assertThat(PosixFilePermissions.toString(odd.permissions()) + " " + odd.owner() + " " + odd.group())
                    .isEqualTo("rwxr-x--- root 6");
            assertThat(odd.lastModifiedTime().toInstant()).isEqualTo(time);
            assertThat(Files.getAttribute(disk.getPath("odd"), "hufar:suspect")).isEqualTo(true);
            assertThat(Files.getAttribute(disk.getPath("d"), "posix:permissions"))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(Files.size(disk.getPath("twin"))).isEqualTo(3);
            assertThat(Files.isSameFile(disk.getPath("twin"), disk.getPath("d/file")))
                    .isTrue();
            assertThat(Files.getAttribute(disk.getPath("twin"), "fileKey"))
                    .isEqualTo(Files.getAttribute(disk.getPath("d/file"), "fileKey"))
                    .isNotEqualTo(odd.fileKey());
            assertThat(Files.getFileStore(disk.getPath("d")).getTotalSpace())
                    .isEqualTo(Files.size(scratch.resolve("a.hufar")));
        }
    }

    @Test
    void linksAreFollowedInsideTheArchiveOnly() throws IOException {
        Path outside = Files.writeString(scratch.resolve("outside"), "private");
        try (FileSystem disk = open(
                link("x/dir", "../d/"),
                link("chain", "x/dir/file"),
                link("absolute", outside.toString()),
                link("rooted", "/d/file"),
                link("up", "../d/file"),
                link("slash", "d/file/"),
                link("loop", "loop/x"),
                link("d/self", "."))) {
            assertThat(Files.readAllBytes(disk.getPath("chain"))).containsExactly(1, 2, 3);
            assertThat(disk.getPath("chain").toRealPath()).hasToString("/d/file");
            assertThat(disk.getPath("x/dir/..").toRealPath()).hasToString("/");
            assertThat(disk.getPath("x/dir/file").toRealPath(LinkOption.NOFOLLOW_LINKS))
                    .hasToString("/x/dir/file");
            assertThat(Files.readSymbolicLink(disk.getPath("up"))).hasToString("../d/file");
            for (String name : List.of("absolute", "rooted", "up", "slash")) {
                assertThat(Files.isSymbolicLink(disk.getPath(name))).isTrue();
                assertThatThrownBy(() -> Files.readAllBytes(disk.getPath(name)))
                        .isInstanceOf(NoSuchFileException.class);
            }
            assertThatThrownBy(() -> Files.size(disk.getPath("loop"))).isInstanceOf(FileSystemLoopException.class);
            assertThatThrownBy(() -> Files.newByteChannel(disk.getPath("chain"), LinkOption.NOFOLLOW_LINKS))
                    .isInstanceOf(FileSystemException.class);
            assertThatThrownBy(() -> Files.walk(disk.getPath("d"), FileVisitOption.FOLLOW_LINKS)
                            .toList())
                    .hasCauseInstanceOf(FileSystemLoopException.class);
        }
    }

    @Test
    void anyNameSurvivesAStringAndAUri() throws IOException {
        List<Name> names = List.of(
                Name.of(new byte[] {'a', (byte) 0xE9}),
                Name.of(new byte[] {'a', (byte) 0xE8}),
                Name.of("50% #?\\\n!/😀"));
        Path archive = SampleFiles.pack(
                scratch.resolve("a b!.hufar"),
                Map.of(),
                names.stream().map(Entry::file).toArray(Entry[]::new));
        URI uri = URI.create("hufar:" + archive.toUri());
        try (FileSystem disk = FileSystems.newFileSystem(uri, Map.of());
                Stream<Path> walk = Files.walk(disk.getPath("/"))) {
            assertThat(walk.filter(Files::isRegularFile)).hasSize(3).allSatisfy(path -> {
                assertThat(disk.getPath(path.toString())).isEqualTo(path);
                assertThat(Path.of(path.toUri())).isEqualTo(path);
                assertThat(disk.getPathMatcher("glob:**").matches(path)).isTrue();
            });
            assertThat(disk.getPath("a\uDCE9").toUri()).hasToString(uri + "!/a%E9");
            assertThatThrownBy(() -> FileSystems.newFileSystem(uri, Map.of()))
                    .isInstanceOf(FileSystemAlreadyExistsException.class);
        }
        assertThatThrownBy(() -> FileSystems.getFileSystem(uri)).isInstanceOf(FileSystemNotFoundException.class);
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }

    @Test
    void nothingCanBeChangedAndNothingReadOnceClosed() throws IOException {
        Path file;
        try (FileSystem disk = open()) {
            file = disk.getPath("d/file");
            Path fresh = disk.getPath("fresh");
            for (ThrowingCallable change : List.<ThrowingCallable>of(
                    () -> Files.writeString(file, ""),
                    () -> Files.createFile(fresh),
                    () -> Files.createDirectory(fresh),
                    () -> Files.delete(file),
                    () -> Files.move(file, fresh),
                    () -> Files.copy(file, fresh),
                    () -> Files.copy(scratch.resolve("a.hufar"), fresh),
                    () -> Files.createSymbolicLink(fresh, file),
                    () -> Files.setLastModifiedTime(file, FileTime.fromMillis(0)),
                    () -> Files.setPosixFilePermissions(file, Set.of()),
                    () -> Files.setAttribute(file, "size", 0))) {
                assertThatThrownBy(change).isInstanceOf(ReadOnlyFileSystemException.class);
            }
            assertThat(Files.isWritable(file)).isFalse();
        }
        assertThatThrownBy(() -> Files.readAllBytes(file)).isInstanceOf(ClosedFileSystemException.class);
    }

    @Test
    void otherFilesAreDeclined() throws IOException {
        Path note = Files.writeString(scratch.resolve("note.hufar"), "this is no archive, whatever its name");
        assertThatThrownBy(() -> FileSystems.newFileSystem(note)).isInstanceOf(ProviderNotFoundException.class);
        for (Path other : List.of(note, scratch, scratch.resolve("new.zip"))) {
            assertThatThrownBy(() -> new ArchiveProvider().newFileSystem(other, Map.of()))
                    .isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Test
    void anArchiveThatEndsWithAZipIsNotTakenForIt() throws IOException {
        Path zip = scratch.resolve("inner.zip");
        try (FileSystem inner = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
            Files.writeString(inner.getPath("inner"), "x");
        }
        Path archive = scratch.resolve("a.hufar");
        CreateOptions stored = CreateOptions.DEFAULT
                .withDirectory(scratch)
                .withCompression(Compression.DEFAULT.withMethod(Method.STORE));
        Hufar.create(Output.of(archive), List.of(zip.getFileName()), stored, Execution.DEFAULT);
        try (FileSystem disk = FileSystems.newFileSystem(archive);
                FileSystem inner = FileSystems.newFileSystem(disk.getPath("inner.zip"))) {
            assertThat(Files.readString(inner.getPath("inner"))).isEqualTo("x");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", "d/file/beneath", "d"})
    void anArchiveWhoseEntriesFormNoTreeDoesNotOpen(String name) throws IOException {
        Path archive =
                SampleFiles.forge(scratch.resolve("a"), Entry.file(Name.of("d/file")), Entry.file(Name.of(name)));
        assertThatThrownBy(() -> FileSystems.newFileSystem(archive))
                .isInstanceOf(ArchiveException.class)
                .hasMessageStartingWith(name);
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }
}
