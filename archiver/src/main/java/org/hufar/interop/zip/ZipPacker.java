package org.hufar.interop.zip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.hufar.bits.ByteWriter;
import org.hufar.deflate.DeflateEncoder;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.Losses;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.hufar.pipeline.PartSink;
import org.hufar.tasks.Recycler;
import org.jspecify.annotations.Nullable;

/** Writes a zip. Workers compress each part by itself, and the parts of a large file join to one DEFLATE stream. */
public final class ZipPacker implements PartSink {
    private final ZipWriter writer;
    private final ZoneId zone;
    private final boolean stores;
    private final Recycler<Encoder> encoders;
    private final CRC32 crc = new CRC32();
    private ZipWriter.@Nullable Member open;

    private record Encoder(DeflateEncoder deflate, ByteWriter out) {}

    /** Starts a zip whose DOS times are those of a zone. */
    public ZipPacker(OutputStream out, Compression compression, ZoneId zone, OperationContext context) {
        writer = new ZipWriter(out);
        this.zone = zone;
        stores = compression.method() == Method.STORE;
        encoders = context.workers()
                .recycler(
                        "zip encoders " + compression.level(),
                        () -> new Encoder(new DeflateEncoder(compression.level()), new ByteWriter()));
    }

    /** Counts what a zip cannot hold of an entry. */
    public static void countLosses(Entry entry, Losses losses) {
        Owner owner = entry.owner();
        losses.count(
                entry.type() == EntryType.HARD_LINK || (!losses.converts && entry.linked()),
                "hard links, so each is a copy of its file");
        losses.count(!entry.attributes().isEmpty(), "extended attributes");
        losses.count(
                losses.converts && owner != null && !(owner.user() + owner.group()).isEmpty(),
                "owners' names, only their numbers");
        losses.count(!ZipFields.time(entry).equals(entry.modified()), "times outside the years 1601 to 9999");
        losses.count(
                entry.modified().get(ChronoField.NANO_OF_SECOND) % ZipFields.TICK != 0,
                "times finer than 100 nanoseconds");
    }

    @Override
    public byte @Nullable [] prepare(byte[] block, int offset, int length, boolean last) {
        if (stores) {
            return null;
        }
        Encoder encoder = encoders.take();
        encoder.out.setSize(0);
        encoder.deflate.encode(block, offset, offset, offset + length, last, encoder.out);
        byte[] deflated = encoder.out.toArray();
        encoders.give(encoder);
        return deflated;
    }

    @Override
    public void write(Part part) throws IOException {
        Name target = part.entry().linkTarget();
        byte[] bytes = target == null ? part.block() : target.bytes();
        int offset = target == null ? part.offset() : 0;
        int length = target == null ? part.length() : bytes.length;
        byte[] deflated = part.prepared();
        if (part.first()) {
            crc.reset();
        }
        crc.update(bytes, offset, length);
        if (part.first()) {
            ZipFields fields = new ZipFields(part.entry(), zone);
            // What is known to be all of a file need not be deflated in vain, and needs no descriptor.
            deflated = part.last() && deflated != null && deflated.length >= length ? null : deflated;
            int method = deflated == null ? ZipEntry.STORED : ZipEntry.DEFLATED;
            open = part.last()
                    ? writer.start(fields, method, crc.getValue(), deflated == null ? length : deflated.length, length)
                    : writer.startUnsized(fields, method);
        }
        if (deflated == null) {
            writer.data().write(bytes, offset, length);
        } else {
            writer.data().write(deflated);
        }
        if (part.last()) {
            writer.end(
                    requireNonNull(open),
                    crc.getValue(),
                    part.first() ? length : part.entry().size());
        }
    }

    @Override
    public void finish() throws IOException {
        writer.finish();
    }

    @Override
    public void close() {}
}
