package org.hufar.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hufar.Hufar;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in the specification are what the readers read and the writer writes. */
class ExamplesTest {
    private static final Pattern FENCED = Pattern.compile("(?ms)^```\\w*\\R(.*?)^```");
    private static final Pattern LEADING_BYTES =
            Pattern.compile("(?m)^(?:\\p{XDigit}{4}  )?((?:\\p{XDigit}{2}(?: {1,2}|$))+)");
    private static final List<Item> HELLO = List.of(Item.file("hi.txt", "hello\n".getBytes(UTF_8)));

    @Test
    void bothReadersReadTheWholeArchive() throws IOException {
        byte[] archive = hex("example.md", 1);

        assertThat(archive).hasSize(395);
        assertBothRead(archive, HELLO);
    }

    @Test
    void theWriterWritesTheWholeArchive(@TempDir Path directory) throws IOException {
        Files.write(directory.resolve("hi.txt"), HELLO.get(0).content());
        Path archive = directory.resolve("hi.hufar");

        Hufar.create(
                Output.of(archive),
                List.of(Path.of("hi.txt")),
                CreateOptions.DEFAULT.withDirectory(directory).withReproducibleTime(Instant.EPOCH),
                Execution.DEFAULT);

        assertThat(archive).hasBinaryContent(hex("example.md", 1));
    }

    @Test
    void bothReadersDecodeTheLzChunk() throws IOException {
        assertBothDecode(2, hex("codec.md", 0), "abracadabra, ".repeat(4) + "abracadabra");
    }

    @Test
    void bothReadersDecodeTheHuffmanChunk() throws IOException {
        assertBothDecode(1, hex("codec.md", 1), "aaaaaaab".repeat(3) + "aaaaaabc".repeat(3));
    }

    @Test
    void bothReadersDecodeTheAdaptiveBytes() throws IOException {
        Matcher bytes = Pattern.compile("are the bytes `(.*?)`").matcher(Files.readString(Path.of("adaptive.md")));

        assertThat(bytes.find()).isTrue();
        assertBothDecode(3, HexFormat.ofDelimiter(" ").parseHex(bytes.group(1)), "abbcc");
    }

    @Test
    void theCoefficientsAreThoseOfTheText() {
        assertThat(CauchyCode.coefficient(0, 0)).isEqualTo(0xE738);
        assertThat(CauchyCode.coefficient(31, 1)).isEqualTo(0x06AF);
    }

    @Test
    void theReferenceReaderOpensTheEncryptionVectors() throws IOException {
        Keys keys = new Keys(vector("slots"), "s\u00e9same");
        SealedPayload payload = new SealedPayload(Arrays.copyOf(vector("header"), 53), vector("payload"), keys);

        assertThat(keys.master).isEqualTo(vector("master key"));
        assertThat(keys.runKey(vector("run"))).isEqualTo(vector("run key"));
        assertThat(keys.chunkHash(Listing.digest(HELLO.get(0).content()))).isEqualTo(vector("hash of the chunk"));
        assertThat(payload.encoded).isEqualTo(HELLO.get(0).content());
        assertThat(List.of(payload.number, payload.sequence, payload.decodedLength))
                .containsExactly(2L, 100L, 6L);
    }

    private static byte[] vector(String name) throws IOException {
        Matcher line = Pattern.compile("(?m)^" + name + " {2,}((?:\\p{XDigit}+\\R *)+)")
                .matcher(Files.readString(Path.of("encryption.md")));
        assertThat(line.find()).as(name).isTrue();
        return HexFormat.of().parseHex(line.group(1).replaceAll("\\s", ""));
    }

    private static byte[] hex(String page, int fence) throws IOException {
        String block = FENCED.matcher(Files.readString(Path.of(page)))
                .results()
                .toList()
                .get(fence)
                .group(1);
        String digits = LEADING_BYTES
                .matcher(block)
                .results()
                .map(line -> line.group(1))
                .collect(Collectors.joining());
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static void assertBothDecode(int method, byte[] payload, String text) throws IOException {
        byte[] content = text.getBytes(UTF_8);
        assertBothRead(OneBlock.archive(method, payload, content), List.of(Item.file("a", content)));
    }

    private static void assertBothRead(byte[] archive, List<Item> items) throws IOException {
        assertThat(Listing.of(new Archive(archive))).isEqualTo(Item.listing(items));
        assertThat(Item.read(() -> Item.pipe(archive))).isEqualTo(Item.listing(items));
    }
}
