package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void warningWipesTheBarFirst() throws InterruptedException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Messages messages = new Messages(err, true, Map.of("NO_COLOR", "1"));
        messages.start(true);
        while (err.size() == 0) {
            messages.onProgress(1, 2);
            Thread.sleep(20);
        }
        assertThat(messages.seconds()).isGreaterThanOrEqualTo(0.5);
        messages.warn("careful");
        assertThat(err.toString(UTF_8)).contains("50%").endsWith("\r\033[Khufar: careful\n");
    }

    @Test
    void progressLineFitsEveryWidth() {
        assertThat(ProgressBar.line(25_000_000, 100_000_000, 5, 80))
                .isEqualTo("[######------------------] 25%  25.0 MB of 100.0 MB  5.0 MB/s  0:15 left");
        assertThat(ProgressBar.line(25_000_000, 100_000_000, 5, 40)).isEqualTo("25%  25.0 MB  5.0 MB/s  0:15 left");
        for (int width = 1; width < 200; width++) {
            assertThat(ProgressBar.line(999_900, 999_900_000_000L, 1, width).length())
                    .isLessThan(width);
        }
    }
}
