package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program that was compiled against a release keeps working. Each list in {@code api/} is that of one release, and never changes. */
class ExportedApiTest {
    private static final Path SOURCES = Path.of("src/main/java/org/hufar");

    /** Returns every exported type, with its supertypes and public members. */
    static Set<String> signatures(Path sources, ClassLoader loader) throws IOException, ClassNotFoundException {
        Set<String> found = new TreeSet<>();
        for (String part : List.of("", "model.")) {
            try (Stream<Path> files = Files.list(sources.resolve(part.replace(".", "")))) {
                for (String name : files.map(file -> file.getFileName().toString())
                        .filter(each -> each.matches("\\w+\\.java"))
                        .toList()) {
                    describe(loader.loadClass("org.hufar." + part + name.replace(".java", "")), found);
                }
            }
        }
        return found;
    }

    private static void describe(Class<?> type, Set<String> found) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        found.add(type.toGenericString());
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .forEach(above -> found.add(type.getName() + " is a " + above.getTypeName()));
        Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !member.getName().matches("equals|hashCode|toString"))
                .forEach(member -> found.add(member.toGenericString().replace("synchronized ", "")));
        Stream.of(type.getFields()).map(Field::toGenericString).forEach(found::add);
        Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, found));
    }

    private static List<String> released(String version) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/api", version + ".txt"));
    }

    @Test
    void whatIsExportedIsWhatTheReleasesHave() throws Exception {
        List<String> promised = new ArrayList<>(released("1.0"));
        promised.addAll(released("2.0"));

        assertThat(signatures(SOURCES, Hufar.class.getClassLoader())).containsExactlyInAnyOrderElementsOf(promised);
    }

    @Test
    void theLibrarysMessagesNameNoOption() throws IOException {
        Pattern option = Pattern.compile("\"[^\"\\n]*(?<![\\w-])(--[a-z]+|-[fpTCo]\\b)[^\"\\n]*\"");
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!List.of("cli", "bench", "analysis", "report")
                        .contains(SOURCES.relativize(file).getName(0).toString())) {
                    assertThat(option.matcher(Files.readString(file)).results().map(java.util.regex.MatchResult::group))
                            .as("%s", file)
                            .isEmpty();
                }
            }
        }
    }
}
