package org.hufar.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Sha256;
import org.hufar.model.ArchiveException;
import org.hufar.model.Password;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] NOTHING = {0};

    private static byte[] counting(int from, int length) {
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at++) {
            bytes[at] = (byte) (from + at);
        }
        return bytes;
    }

    private static String vector(String name) throws IOException {
        Matcher line = Pattern.compile("(?m)^" + name + " {2,}((?:\\p{XDigit}+\\R *)+)")
                .matcher(Files.readString(Path.of("../format-spec/encryption.md")));
        assertThat(line.find()).as(name).isTrue();
        return line.group(1).replaceAll("\\s", "");
    }

    /** The vectors were computed with the reference Argon2 and OpenSSL. */
    @Test
    void theKeysAndCiphersGiveTheVectorsOfTheSpecification() throws IOException {
        Password decomposed = Password.of("se\u0301same");
        KeySlots slots = KeySlots.wrap(counting(0, 32), decomposed, Argon2.DEFAULT, counting(0x20, 16));
        ByteWriter encoded = new ByteWriter();
        slots.write(encoded);
        assertThat(HEX.formatHex(encoded.toArray())).isEqualTo(vector("slots"));

        MasterKey master = new MasterKey(counting(0, 32), slots);
        assertThat(HEX.formatHex(master.chunkHashing().apply(Sha256.newDigest().digest("hello\n".getBytes(UTF_8)))))
                .isEqualTo(vector("hash of the chunk"));
        RunKey run = master.of(RunId.read(new ByteReader(counting(0x30, 16), 0, 16), true));
        byte[] body = new byte[RunKey.sealedLength(8)];
        run.sealBody(2, NOTHING, "hello\n".getBytes(UTF_8), 6, 8, body, 0);
        assertThat(HEX.formatHex(body)).isEqualTo(vector("sealed body"));
    }

    @Test
    void aSegmentOpensOnlyInItsOwnPlaceOfItsOwnRecord() throws IOException {
        MasterKey master = MasterKey.create(Encrypted.PASSWORD, Encrypted.CHEAP);
        RunKey run = master.newRun();
        int length = 3 * RunKey.SEGMENT;
        int size = RunKey.SEGMENT + RunKey.TAG;
        byte[] sealed = new byte[3 * size];
        run.sealBody(7, NOTHING, counting(0, length), length, length, sealed, 0);

        for (int[] order :
                new int[][] {{0, 1, 2}, {1, 0, 2}, {0, 1}, {0, 2}, {1, 2}, {0, 0, 2}, {0, 1, 2, 2}, {0, 1, 1, 2}, {}}) {
            ByteWriter forged = new ByteWriter();
            for (int segment : order) {
                forged.write(sealed, segment * size, size);
            }
            assertThat(run.openBody(7, NOTHING, forged.array(), 0, forged.size()))
                    .isEqualTo(Arrays.equals(order, new int[] {0, 1, 2}) ? length : -1);
        }
        assertThat(run.openBody(8, NOTHING, sealed.clone(), 0, sealed.length)).isEqualTo(-1);
        assertThat(run.openBody(7, new byte[] {1}, sealed.clone(), 0, sealed.length))
                .isEqualTo(-1);
        assertThat(master.newRun().openBody(7, NOTHING, sealed.clone(), 0, sealed.length))
                .isEqualTo(-1);
        assertThat(run.openBody(7, NOTHING, sealed, 0, sealed.length)).isEqualTo(length);
        assertThat(Arrays.copyOf(sealed, length)).isEqualTo(counting(0, length));
    }

    @Test
    void noChangeToTheSlotsLeavesThemOpening() throws IOException {
        ByteWriter encoded = new ByteWriter();
        MasterKey.create(Encrypted.PASSWORD, new Argon2(16, 2, 1)).slots().write(encoded);
        assertThat(new KeySlots(encoded.toArray()).unlock(Encrypted.PASSWORD)).isNotNull();
        assertThat(new KeySlots(encoded.toArray()).unlock(Password.of("another")))
                .isNull();
        for (int at = 0; at < encoded.size(); at++) {
            byte[] changed = encoded.toArray();
            changed[at] ^= 3;
            try {
                assertThat(new KeySlots(changed).unlock(Encrypted.PASSWORD)).isNull();
            } catch (ArchiveException invalid) {
                assertThat(at).isLessThan(6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1048577,1,1", "2147483647,1,1", "1048576,5,1", "8,65,1", "8,0,1", "256,1,17", "8,1,0", "31,1,4"})
    void parametersBeyondTheCapsAreRefusedBeforeThePasswordIsAskedFor(int memory, int passes, int lanes) {
        ByteWriter slot = new ByteWriter();
        new Argon2(memory, passes, lanes).write(slot);
        slot.write(new byte[96], 0, 96);
        ByteWriter slots = new ByteWriter();
        slots.write(new byte[] {1, 1}, 0, 2);
        slots.section(slot);

        assertThatThrownBy(() -> new KeySlots(slots.toArray()).unlock(Password.onDemand(() -> {
                    throw new AssertionError("asked");
                })))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining("key derivation");
    }
}
