package org.hufar.fs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import org.hufar.model.EntryType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatTest {
    /** What Windows says of a directory that is a reparse point, but no symbolic link. */
    private static final BasicFileAttributes REPARSE_POINT = (BasicFileAttributes) Proxy.newProxyInstance(
            StatTest.class.getClassLoader(),
            new Class<?>[] {BasicFileAttributes.class},
            (proxy, method, arguments) -> Set.of("isDirectory", "isOther").contains(method.getName()));

    @Test
    void junctionIsALinkAndAFolderInTheCloudIsNot(@TempDir Path directory) throws IOException {
        Path folder = Files.createDirectory(directory.resolve("folder"));
        Path junction = Files.createSymbolicLink(directory.resolve("junction"), folder);
        Path dangling = Files.createSymbolicLink(directory.resolve("dangling"), directory.resolve("gone"));

        assertThat(Stat.type(junction, REPARSE_POINT)).isEqualTo(EntryType.SYMLINK);
        assertThat(Stat.type(dangling, REPARSE_POINT)).isEqualTo(EntryType.SYMLINK);
        assertThat(Stat.type(folder, REPARSE_POINT)).isEqualTo(EntryType.DIRECTORY);
    }
}
