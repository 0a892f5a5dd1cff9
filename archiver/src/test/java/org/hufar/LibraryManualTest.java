package org.hufar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's examples as a user would: in a process that has only the library and what it brings. */
class LibraryManualTest {
    private static final Pattern INHERITED =
            Pattern.compile("commons-(compress|io|codec|lang3)-.*|xz-.*|bcprov-.*|jspecify-.*|classes");
    private static final String PACKAGES =
            "org.hufar org.hufar.model java.io java.nio.channels java.nio.charset java.nio.file"
                    + " java.time java.util java.util.concurrent java.util.concurrent.atomic java.util.stream";

    @TempDir
    Path scratch;

    private static List<String> all(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map((MatchResult match) -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theExamplesPrintWhatTheySayWithoutPicocliOrGson(boolean asModule) throws Exception {
        String manual = Files.readString(Path.of("../docs/library.md"));
        List<String> examples = all("(?s)```java\n(.*?)```", manual);
        assertThat(examples).isNotEmpty();
        StringBuilder source = new StringBuilder("package user; import java.nio.file.FileSystem;\n");
        Stream.of(PACKAGES.split(" ")).forEach(name -> source.append("import " + name + ".*;\n"));
        source.append("public class Main { public static void main(String[] arguments) throws IOException {\n");
        examples.forEach(example -> source.append("{\n" + example + "}\n"));
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(path -> INHERITED.matcher(new File(path).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        String pathOption = asModule ? "--module-path" : "--class-path";
        Path classes = scratch.resolve("user");
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), pathOption, libraries));
        javac.add(Files.writeString(scratch.resolve("Main.java"), source + "}}").toString());
        if (asModule) {
            javac.add(Files.writeString(scratch.resolve("module-info.java"), "module user { requires org.hufar; }")
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)))
                .isZero();

        SampleFiles.write(scratch, Map.of("project/README", new byte[] {'x'}));
        List<String> java = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                pathOption,
                libraries + File.pathSeparator + classes));
        java.addAll(asModule ? List.of("--module", "user/user.Main") : List.of("user.Main"));
        ProcessBuilder command =
                new ProcessBuilder(java).directory(scratch.toFile()).redirectErrorStream(true);
        command.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = command.start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactlyElementsOf(all("// prints (.*)", manual));
        assertThat(process.waitFor()).isZero();
        assertThat(scratch.resolve("restored/project/README")).hasContent("x");
    }

    @Test
    void mavenDoesNotPassPicocliOrGsonOn() throws IOException {
        assertThat(all("<artifactId>(\\w+)</artifactId>\\s*<optional>true", Files.readString(Path.of("pom.xml"))))
                .contains("picocli", "gson");
    }
}
