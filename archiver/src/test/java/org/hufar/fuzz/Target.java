package org.hufar.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hufar.Hufar;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockDecoder;
import org.hufar.codec.BlockEncoder;
import org.hufar.codec.Shapes;
import org.hufar.codec.WireMethod;
import org.hufar.crypto.Encrypted;
import org.hufar.format.BlockList;
import org.hufar.format.ChunkHashes;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.PieceDecoder;
import org.hufar.format.PieceEncoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.format.SampleArchive;
import org.hufar.format.StoredEntry;
import org.hufar.huffman.CodeLengths;
import org.hufar.huffman.DecodeTable;
import org.hufar.huffman.Histogram;
import org.hufar.huffman.LengthHeader;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.EntryType;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.hufar.model.Verification;
import org.hufar.reference.SecondOpinion;

/**
 * The parsers, each reached behind its checksums. An input may end in a result or an {@link ArchiveException}; anything
 * else is a fault.
 */
enum Target {
    /** The input spells records, which get true checksums and links: type, sequence, length, payload. */
    RECORDS {
        @Override
        void parse(byte[] input) throws IOException {
            ByteReader in = new ByteReader(input, 0, input.length);
            int entries = in.u8();
            List<Records.Plain> records = new ArrayList<>();
            while (in.remaining() > 0 && records.size() < 20) {
                records.add(new Records.Plain(
                        TYPES.get(in.u8() % TYPES.size()), in.signedVarint(), in.bytes(input.length, "a payload")));
            }
            readEveryWay(Records.assemble(records, entries));
        }

        @Override
        List<byte[]> seeds() throws IOException {
            List<byte[]> seeds = new ArrayList<>();
            for (byte[] archive : Seeds.archives(0)) {
                ByteWriter script = new ByteWriter();
                script.u8((int) Hufar.verify(Input.of(new ByteArrayInputStream(archive)), SampleArchive.ONE_THREAD)
                        .entries());
                for (Records.Plain record : Records.of(archive)) {
                    script.u8(TYPES.indexOf(record.type()));
                    script.signedVarint(record.sequence());
                    script.bytes(record.payload());
                }
                seeds.add(script.toArray());
            }
            return seeds;
        }
    },

    /** The input is an archive whose headers are free to lie, and get true checksums wherever they stand. */
    HEADERS {
        @Override
        void parse(byte[] input) throws IOException {
            readEveryWay(Seeds.resealed(input));
        }

        @Override
        List<byte[]> seeds() throws IOException {
            return Stream.concat(Seeds.archives(0).stream(), Seeds.archives(20).stream())
                    .toList();
        }
    },

    /** The input is an archive with snapshots, treated as for {@link #HEADERS}. What passes the check must read as it says. */
    SNAPSHOTS {
        @Override
        void parse(byte[] input) throws IOException {
            Input file = Input.of(Files.write(FILE, Seeds.resealed(input)));
            boolean intact =
                    Hufar.verify(file, SampleArchive.ONE_THREAD).damage().isEmpty();
            Hufar.verify(file.withSalvage(true), SampleArchive.ONE_THREAD);
            try {
                List<Snapshot> snapshots = new ArrayList<>();
                Hufar.snapshots(file, snapshots::add, SampleArchive.ONE_THREAD);
                for (Snapshot snapshot : snapshots) {
                    Input one = file.withSnapshot(snapshot.number());
                    assertThat(Hufar.list(one, Selection.ALL, entry -> {}, SampleArchive.ONE_THREAD)
                                    .entries())
                            .isEqualTo(snapshot.entries());
                    Hufar.diff(file, snapshot.number(), SampleArchive.ONE_THREAD);
                    Hufar.info(one);
                    if (snapshot.contentBytes() < 1 << 24) {
                        Hufar.sha256(one, Selection.of("d/a", "d/b"), (entry, digest) -> {}, SampleArchive.ONE_THREAD);
                    }
                }
            } catch (ArchiveException flaw) {
                assertThat(intact && flaw.kind() != Damage.Kind.UNSAFE)
                        .as("verified, yet: " + flaw.getMessage())
                        .isFalse();
            } catch (RefusedException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }

        @Override
        List<byte[]> seeds() throws IOException {
            return Seeds.histories();
        }
    },

    /** The input is an encrypted archive, treated as for {@link #HEADERS}. Whatever is delivered, or passes, must be genuine. */
    ENCRYPTED {
        @Override
        void parse(byte[] input) throws IOException {
            byte[] archive = Seeds.resealed(input);
            Path file = Files.write(FILE, archive);
            Hufar.verify(Input.of(file), SampleArchive.ONE_THREAD);
            if (!Seeds.isCheapToUnlock(file)) {
                return;
            }
            for (Input way :
                    List.of(Encrypted.file(file), Encrypted.file(file).withSalvage(true), Encrypted.pipe(archive))) {
                List<String> sums = new ArrayList<>();
                try {
                    boolean ok = Hufar.sha256(
                                    way,
                                    Selection.ALL,
                                    (entry, sum) -> sums.add(
                                            entry.name() + " " + HexFormat.of().formatHex(sum)),
                                    SampleArchive.ONE_THREAD)
                            .ok();
                    assertThat(!ok || sums.equals(Seeds.GENUINE))
                            .as("passed with " + sums)
                            .isTrue();
                } catch (ArchiveException | RefusedException refused) {
                    assertThat(Seeds.GENUINE).containsAll(sums);
                }
            }
        }

        @Override
        List<byte[]> seeds() throws IOException {
            return Seeds.encrypted();
        }
    },

    /** The input is a heading, a commit or a list of chunk hashes, as its first byte says. */
    COMMITS {
        @Override
        void parse(byte[] input) throws ArchiveException {
            ByteReader in = new ByteReader(input, 0, input.length);
            int kind = in.u8() % 3;
            RecordHeader header = new RecordHeader(0, 0, 0, 0, kind == 0 ? FileHeader.SIZE : 1L << 40, 0, 0, 0, 0, 0);
            if (kind == 2) {
                ChunkHashes.decode(
                        in,
                        1 << 20,
                        (offset, length, hashes, at) ->
                                assertThat(offset + length).isBetween(1L, 1L << 20));
                return;
            }
            ByteWriter again = (kind == 0
                            ? Heading.decode(in, header)
                            : Commit.decode(in, header).heading())
                    .encode();
            assertThat(again.size()).isLessThan(input.length);
        }

        @Override
        List<byte[]> seeds() throws IOException {
            List<Integer> kinds = List.of(RecordType.HEADING, RecordType.COMMIT, RecordType.HASHES);
            return Records.of(Seeds.histories().get(0)).stream()
                    .filter(record -> kinds.contains(record.type()))
                    .map(record -> Seeds.after(kinds.indexOf(record.type()), 1, record.payload()))
                    .toList();
        }
    },

    /** The input is a piece of the index: of its entries, or after a zero byte of its blocks. */
    INDEX {
        @Override
        void parse(byte[] input) throws ArchiveException {
            ByteReader in = new ByteReader(input, 0, input.length);
            if (in.u8() == 0) {
                BlockList.decode(
                        in, new RecordHeader(RecordType.BLOCKS, 0, 0, 0, 1L << 40, 0, 0, 0, 0, 0), Limits.BLOCK);
                return;
            }
            List<StoredEntry> entries = PieceDecoder.decode(in, 0, true);
            PieceEncoder encoder = new PieceEncoder(entries.get(0));
            entries.stream().skip(1).forEach(encoder::add);
            assertThat(encoder.encode().size()).isLessThanOrEqualTo(3 * input.length);
        }

        @Override
        List<byte[]> seeds() throws IOException {
            List<byte[]> seeds = new ArrayList<>(List.of(HexFormat.of().parseHex("0002140509aabbccdd000707aabbccdd")));
            for (byte[] archive : Stream.concat(Seeds.archives(0).stream(), Seeds.histories().stream())
                    .toList()) {
                Records.of(archive).stream()
                        .filter(record -> record.type() == RecordType.INDEX)
                        .forEach(record -> seeds.add(Seeds.after(1, 1, record.payload())));
            }
            return seeds;
        }
    },

    /** The input is a series of code-length headers, each of which must make a table. */
    LENGTHS {
        @Override
        void parse(byte[] input) throws ArchiveException {
            ByteReader in = new ByteReader(input, 0, input.length);
            byte[] lengths = new byte[CodeLengths.SYMBOLS];
            while (in.remaining() > 0) {
                LengthHeader.read(in, lengths);
                new DecodeTable().build(lengths);
                assertThat(IntStream.range(0, lengths.length)
                                .map(symbol -> lengths[symbol] == 0 ? 0 : 2048 >> lengths[symbol])
                                .sum())
                        .isEqualTo(2048);
            }
        }

        @Override
        List<byte[]> seeds() {
            return Stream.of(Shapes.WORDS, Shapes.FIBONACCI, Shapes.RANDOM)
                    .map(shape -> {
                        byte[] lengths = new byte[CodeLengths.SYMBOLS];
                        new CodeLengths()
                                .build(new Histogram().count(shape.make(5000, 1), 0, 5000), CodeLengths.LIMIT, lengths);
                        ByteWriter headers = new ByteWriter();
                        LengthHeader.write(lengths, new byte[lengths.length], headers);
                        LengthHeader.write(lengths, lengths, headers);
                        return headers.toArray();
                    })
                    .toList();
        }
    },

    /** The input of these four is a block's length in two bytes, and then its payload. */
    CONTEXT {
        @Override
        void parse(byte[] input) throws IOException {
            super.parse(input);
            int length = (input[0] & 0xFF) | (input[1] & 0xFF) << 8;
            assertThat(decode(USED, input, length, 0))
                    .isEqualTo(SecondOpinion.onContextPayload(Arrays.copyOfRange(input, 2, input.length), length));
        }

        @Override
        List<byte[]> seeds() {
            List<byte[]> seeds = new ArrayList<>();
            BlockEncoder encoder = new BlockEncoder(Method.LZ, 7);
            for (Shapes shape : Shapes.values()) {
                ByteWriter out = new ByteWriter();
                if (encoder.encode(shape.make(17_000, 1), 17_000, out) == WireMethod.CONTEXT) {
                    seeds.add(Seeds.after(17_000, 2, out.toArray()));
                }
            }
            return seeds;
        }
    },
    HUFFMAN,
    LZ,
    ADAPTIVE;

    private static final List<Integer> TYPES = Stream.of("ENTR", "DATA", "INDX", "BLKS", "FOOT", "rcvr", "CRYP")
            .map(Records::type)
            .toList();
    /** The rules whose breach hufar passes over, since no file depends on them. */
    private static final String HARMLESS = "a type must be four letters";

    private static final Path FILE = Jimfs.newFileSystem(Configuration.unix()).getPath("/fuzz.hufar");

    /** Used again and again, so that whatever an earlier input left in it could show. */
    private static final BlockDecoder USED = new BlockDecoder();

    final void accept(byte[] input) throws IOException {
        try {
            parse(input);
        } catch (ArchiveException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    void parse(byte[] input) throws IOException {
        ByteReader in = new ByteReader(input, 0, input.length);
        int length = in.u8() | in.u8() << 8;
        assertThat(decode(USED, input, length, 0x55))
                .as("the result with dirty buffers")
                .isEqualTo(decode(new BlockDecoder(), input, length, 0));
    }

    final byte[] decode(BlockDecoder decoder, byte[] input, int length, int dirt) {
        byte[] stored = Arrays.copyOfRange(input, 2, input.length + BlockDecoder.SLACK);
        byte[] block = new byte[length + BlockDecoder.SLACK];
        Arrays.fill(stored, input.length - 2, stored.length, (byte) dirt);
        Arrays.fill(block, (byte) dirt);
        try {
            decoder.decode(WireMethod.valueOf(name()), stored, input.length - 2, block, length);
            return Arrays.copyOf(block, length);
        } catch (ArchiveException refused) {
            return null;
        }
    }

    List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (Shapes shape : Shapes.values()) {
            for (int length : new int[] {100, 3000}) {
                ByteWriter out = new ByteWriter();
                if (new BlockEncoder(Method.valueOf(name()), 8).encode(shape.make(length, 1), length, out)
                        != WireMethod.STORE) {
                    byte[] twice = Arrays.copyOf(out.toArray(), 2 * out.size());
                    System.arraycopy(twice, 0, twice, out.size(), out.size());
                    seeds.add(Seeds.after(length, 2, out.toArray()));
                    seeds.add(Seeds.after(2 * length, 2, twice));
                }
            }
        }
        return seeds;
    }

    /** Reads an archive in every way. What hufar calls intact, the reference reader must read alike; and the reverse. */
    private static void readEveryWay(byte[] archive) throws IOException {
        Input file = Input.of(Files.write(FILE, archive));
        Hufar.verify(file.withSalvage(true), SampleArchive.ONE_THREAD);
        Hufar.verify(Input.of(new ByteArrayInputStream(archive)).withSalvage(true), SampleArchive.ONE_THREAD);
        SecondOpinion opinion = SecondOpinion.on(archive);
        // The reader of a pipe cannot check that.
        boolean onlyParity = Hufar.verify(file, SampleArchive.ONE_THREAD).damage().stream()
                .anyMatch(fault -> fault.description().startsWith("the recovery records do not"));
        for (Supplier<Input> way :
                List.<Supplier<Input>>of(() -> file, () -> Input.of(new ByteArrayInputStream(archive)))) {
            Verification result = Hufar.verify(way.get(), SampleArchive.ONE_THREAD);
            if (opinion.breach() == null) {
                assertThat(result.damage()).as("valid, yet").isEmpty();
            } else if (result.ok() && !result.foreign() && !onlyParity) {
                assertThat(opinion.breach()).as("verified, yet").matches(HARMLESS);
            }
            List<String> files = new ArrayList<>();
            try {
                Hufar.sha256(
                        way.get(),
                        Selection.ALL,
                        (entry, sum) -> {
                            if (entry.type() == EntryType.FILE) {
                                files.add(new String(entry.name().bytes(), ISO_8859_1) + " "
                                        + HexFormat.of().formatHex(sum));
                            }
                        },
                        SampleArchive.ONE_THREAD);
                assertThat(opinion.breach() != null || files.equals(opinion.files()))
                        .as("%s are %s", files, opinion.files())
                        .isTrue();
            } catch (ArchiveException flaw) {
                assertThat(result.ok())
                        .as("verified, yet: " + flaw.getMessage())
                        .isFalse();
            }
        }
        Hufar.info(file);
    }
}
