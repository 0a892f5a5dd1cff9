package org.hufar.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.hufar.crypto.Encrypted;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.OperationContext;
import org.hufar.model.Compression;
import org.hufar.model.Execution;
import org.hufar.pipeline.BlockPlanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
    private static final String MARK = "this must not reach the disk; ";

    /** Returns how many of this process's nameless temporary files show the mark. */
    private static long filesWithTheMark() throws IOException {
        long count = 0;
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    boolean ours =
                            Files.readSymbolicLink(descriptor).toString().matches(".*/hufar-\\d+\\.tmp \\(deleted\\)");
                    count += ours && Files.readString(descriptor, ISO_8859_1).contains(MARK) ? 1 : 0;
                } catch (NoSuchFileException closedMeanwhile) {
                    continue;
                }
            }
        }
        return count;
    }

    @Test
    void whateverWritesAnEncryptedArchiveIsConfidential() throws IOException {
        OperationContext context = new OperationContext(Execution.DEFAULT);
        MasterKey key = MasterKey.create(Encrypted.PASSWORD, Encrypted.CHEAP);

        BlockPlanner.open(OutputStream.nullOutputStream(), false, Compression.DEFAULT, key, context, entry -> {})
                .close();

        assertThat(context.isConfidential()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFilesOfAConfidentialOperationShowNoContent(boolean confidential) throws IOException {
        OperationContext context = new OperationContext(Execution.DEFAULT);
        if (confidential) {
            context.beConfidential();
        }
        byte[] content = MARK.repeat(300_000).getBytes(UTF_8);

        try (Spool spool = new Spool(context.quiet());
                SeekableByteChannel copy = Spool.copyOf(new ByteArrayInputStream(content), context)) {
            for (int at = 0; at < content.length; at += 100_003) {
                spool.append(content, at, Math.min(100_003, content.length - at));
            }

            assertThat(filesWithTheMark()).isEqualTo(confidential ? 0 : 2);
            assertThat(spool.read(7, content.length - 7)).isEqualTo(Arrays.copyOfRange(content, 7, content.length));
            assertThat(spool.read(8_500_001, 5)).isEqualTo(Arrays.copyOfRange(content, 8_500_001, 8_500_006));
            assertThat(Channels.newInputStream(copy.position(21)).readAllBytes())
                    .isEqualTo(Arrays.copyOfRange(content, 21, content.length));
        }
    }
}
