package org.hufar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down; the empty name is {@code org.hufar} itself. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("cli", "nio", "commons"),
            Set.of(""),
            Set.of("analysis", "bench", "access"),
            Set.of("operation"),
            Set.of("interop"),
            Set.of("pipeline", "report", "fs"),
            Set.of("damage"),
            Set.of("catalog"),
            Set.of("format"),
            Set.of("codec", "crypto", "dedup", "deflate", "recovery"),
            Set.of("lz", "filter"),
            Set.of("context"),
            Set.of("huffman", "adaptive"),
            Set.of("selection", "sink"),
            Set.of("io"),
            Set.of("entry"),
            Set.of("bits", "tasks"),
            Set.of("model"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.hufar");

    private static String part(JavaClass type) {
        return type.getPackageName().replaceAll("^org\\.hufar\\.?|\\..*", "");
    }

    private static int depth(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(part(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getName() + " is in no layer"));
    }

    @Test
    void importsPointOnlyDownward() {
        List<Dependency> between = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.hufar"))
                .filter(use -> !part(use.getOriginClass()).equals(part(use.getTargetClass())))
                .toList();
        assertThat(between)
                .isNotEmpty()
                .filteredOn(use -> depth(use.getOriginClass()) >= depth(use.getTargetClass()))
                .isEmpty();
    }

    @Test
    void packagesWithinALayerFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.hufar.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineUsesPicocliAndGson() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.hufar.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.google.gson..")
                .check(CLASSES);
    }

    @Test
    void ourOwnFormatOwesNothingToOtherCompressorsOrToUnsafe() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.hufar.interop..", "org.hufar.bench..", "org.hufar.commons..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.zip\\.(De|In)flater.*|org\\.apache\\.commons\\.compress\\..*|sun\\..*")
                .check(CLASSES);
    }
}
