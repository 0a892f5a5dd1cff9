package org.hufar.sink;

import java.security.MessageDigest;
import java.util.function.BiConsumer;
import org.hufar.bits.Sha256;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/** Hands each intact file, hard links included, to a consumer along with its SHA-256. */
public final class DigestSink implements EntrySink {
    private final BiConsumer<Entry, byte[]> consumer;
    private final MessageDigest digest = Sha256.newDigest();

    /** Makes a sink for a consumer. */
    public DigestSink(BiConsumer<Entry, byte[]> consumer) {
        this.consumer = consumer;
    }

    @Override
    public Demand demand() {
        return Demand.FILES_AND_LINKS;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        if (entry.type() != EntryType.FILE && entry.type() != EntryType.HARD_LINK) {
            return null;
        }
        return new Content() {
            @Override
            public void write(long position, byte[] bytes, int offset, int length) {
                digest.update(bytes, offset, length);
            }

            @Override
            public void complete(long size, boolean suspect) {
                consumer.accept(entry.type() == EntryType.FILE ? entry.withSize(size) : entry, digest.digest());
            }

            @Override
            public void abandon() {
                digest.reset();
            }
        };
    }
}
