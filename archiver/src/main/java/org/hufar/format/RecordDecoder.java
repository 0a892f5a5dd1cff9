package org.hufar.format;

import java.io.IOException;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.codec.BlockDecoder;
import org.hufar.codec.WireMethod;
import org.hufar.model.ArchiveException;

/** Checks and decodes payloads. For one thread at a time. */
public final class RecordDecoder {
    private final BlockDecoder decoder = new BlockDecoder();
    private final ByteWriter stored = new ByteWriter();
    private final ByteWriter decoded = new ByteWriter();

    /** Returns the decoded payload of the intact record that the scanner just returned, valid until the next call. */
    public ByteReader decode(RecordHeader header, RecordScanner scanner) throws ArchiveException {
        scanner.copyPayload(header, stored);
        return decode(header, stored.array());
    }

    /** Returns the decoded payload of the record at {@code offset}, valid until the next call. */
    public ByteReader read(ArchiveBytes archive, long offset, RecordHeader header) throws IOException {
        return archive.healing(() -> readOnce(archive, offset, header));
    }

    private ByteReader readOnce(ArchiveBytes archive, long offset, RecordHeader header) throws IOException {
        stored.setSize(0);
        byte[] payload = stored.reserve(header.storedLength() + BlockDecoder.SLACK);
        archive.read(offset + RecordHeader.SIZE, payload, 0, header.storedLength());
        if (Checksum.of(payload, 0, header.storedLength()) != header.storedChecksum()
                || SyncMark.find(payload, 0, header.storedLength()) >= 0) {
            throw new ArchiveException(RecordType.describe(header.type()) + " is damaged");
        }
        return decode(header, payload);
    }

    /** Returns an array that starts with the block's bytes, valid until the next call. */
    public byte[] read(ArchiveBytes archive, Block block) throws IOException {
        return archive.healing(() -> {
            RecordHeader header = block.header(archive);
            if (header == null) {
                throw new ArchiveException("a data block is damaged or out of place");
            }
            return readOnce(archive, block.offset(), header).array();
        });
    }

    /** Decodes a payload whose stored checksum is known to be right. Its array has the decoder's slack, and may change. */
    public ByteReader decode(RecordHeader header, byte[] payload) throws ArchiveException {
        int length = header.decodedLength();
        Seal seal = header.seal();
        if (seal == null && header.isSealed()) {
            throw new ArchiveException(
                    RecordType.describe(header.type()) + " is encrypted, and no key for it was found");
        }
        SyncMark.toggleMask(payload, header.storedLength(), header.mask());
        if (seal != null && !seal.openBody(payload, header.storedLength())) {
            throw new ArchiveException(RecordType.describe(header.type()) + " " + RecordScanner.NOT_AUTHENTIC);
        }
        WireMethod method = WireMethod.of(header.method());
        int encodedLength = seal == null ? header.storedLength() : seal.encodedLength();
        byte[] bytes = payload;
        if (method != WireMethod.STORE || encodedLength != length) {
            bytes = decoded.reserve(length + BlockDecoder.SLACK);
            try {
                decoder.decode(method, payload, encodedLength, bytes, length);
            } catch (ArchiveException flaw) {
                throw new ArchiveException(RecordType.describe(header.type()) + " is invalid: " + flaw.getMessage());
            }
        }
        if (Checksum.of(bytes, 0, length) != header.decodedChecksum()) {
            throw new ArchiveException(RecordType.describe(header.type()) + " does not decode to its checksum");
        }
        return new ByteReader(bytes, 0, length);
    }
}
