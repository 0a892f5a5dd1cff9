package org.hufar.testing;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

class ProgramsTest {
    private static final String NO_SKIPS = "hufar.noSkips";

    private @Nullable String setting;

    @BeforeEach
    void allowSkips() {
        setting = System.clearProperty(NO_SKIPS);
    }

    @AfterEach
    void restoreSetting() {
        System.clearProperty(NO_SKIPS);
        if (setting != null) {
            System.setProperty(NO_SKIPS, setting);
        }
    }

    @Test
    void onlyAnAbsentProgramSkipsTheTest() {
        assertThatCode(() -> Programs.require("bash")).doesNotThrowAnyException();
        assertThatThrownBy(() -> Programs.require("bash", "no-such-tool"))
                .isInstanceOf(TestAbortedException.class)
                .hasMessage("not on the PATH: no-such-tool");
    }

    @Test
    void absentProgramFailsTheTestWhereSkipsAreForbidden() {
        System.setProperty(NO_SKIPS, "true");
        assertThatThrownBy(() -> Programs.require("no-such-tool"))
                .isInstanceOf(AssertionError.class)
                .hasMessage("not on the PATH: no-such-tool");
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-such-tool", "no-such-tool | cat", "echo | split --filter=no-such-tool"})
    void scriptThatMissesAProgramSkipsTheTest(String script, @TempDir Path directory) {
        assertThatThrownBy(() -> new Shell(directory).run(script))
                .isInstanceOf(TestAbortedException.class)
                .hasMessage("not on the PATH: no-such-tool");
    }
}
