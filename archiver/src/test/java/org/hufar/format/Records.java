package org.hufar.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;

/** An archive taken apart into decoded records, so that a test can change them and have every checksum made anew. */
public final class Records {
    /** A record with its payload decoded. */
    public record Plain(int type, long sequence, byte[] payload) {}

    private Records() {}

    public static int type(String letters) {
        return Words.getInt(letters.getBytes(UTF_8), 0);
    }

    /** Returns a header that differs only in the position that it states. */
    public static RecordHeader claiming(long position, RecordHeader header) {
        return header.placed(position, header.link());
    }

    public static List<Span> spans(byte[] archive) throws IOException {
        List<Span> spans = new ArrayList<>();
        RecordScanner scanner = scanner(archive);
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            spans.add(span);
        }
        return spans;
    }

    private static RecordScanner scanner(byte[] archive) {
        return new RecordScanner(
                new ByteArrayInputStream(archive, FileHeader.SIZE, archive.length), FileHeader.SIZE, Limits.BLOCK);
    }

    /** Returns the records of an intact archive, but for its list of blocks and its footer. */
    public static List<Plain> of(byte[] archive) throws IOException {
        List<Plain> records = new ArrayList<>();
        RecordScanner scanner = scanner(archive);
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            RecordHeader header = span.intact();
            if (header.type() != RecordType.BLOCKS && header.type() != RecordType.FOOTER) {
                byte[] payload = new RecordDecoder().decode(header, scanner).array();
                records.add(
                        new Plain(header.type(), header.sequence(), Arrays.copyOf(payload, header.decodedLength())));
            }
        }
        return records;
    }

    /** Writes the records, stored, followed by a true list of their blocks and a footer that claims so many entries. */
    public static byte[] assemble(List<Plain> records, long entries) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = new RecordWriter(out, new FileHeader(1 << 20));
        List<Block> blocks = new ArrayList<>();
        long index = Long.MAX_VALUE;
        for (Plain record : records) {
            RecordHeader header = writer.write(
                    record.type(),
                    record.sequence(),
                    Payload.stored(record.payload().clone(), record.payload().length));
            if (record.type() == RecordType.DATA) {
                blocks.add(Block.at(header.position(), header));
            } else if (record.type() == RecordType.INDEX || record.type() == RecordType.BLOCKS) {
                index = Math.min(index, header.position());
            }
        }
        ByteWriter list = BlockList.encode(blocks);
        index = Math.min(
                index,
                writer.write(RecordType.BLOCKS, 0, Payload.stored(list.array(), list.size()))
                        .position());
        writer.finish(new Footer(
                index, entries, blocks.stream().mapToLong(Block::length).sum()));
        return out.toByteArray();
    }
}
