package org.hufar.commons;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamProvider;
import org.jspecify.annotations.Nullable;

/** Gives {@code ArchiveStreamFactory} the format {@code hufar}. Names are UTF-8, whatever encoding is asked for. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The interface lets the caller pick the type.
public final class HufarStreamProvider implements ArchiveStreamProvider {
    private static final Set<String> NAMES = Set.of("hufar");

    /** Makes the provider, which the service loader does. */
    public HufarStreamProvider() {}

    @Override
    public <I extends ArchiveInputStream<? extends ArchiveEntry>> I createArchiveInputStream(
            String name, InputStream in, @Nullable String encoding) {
        return (I) new HufarArchiveInputStream(in);
    }

    @Override
    public <O extends ArchiveOutputStream<? extends ArchiveEntry>> O createArchiveOutputStream(
            String name, OutputStream out, @Nullable String encoding) throws ArchiveException {
        try {
            return (O) new HufarArchiveOutputStream(out);
        } catch (IOException failure) {
            throw new ArchiveException("the archive cannot be started", (Throwable) failure);
        }
    }

    @Override
    public Set<String> getInputStreamArchiveNames() {
        return NAMES;
    }

    @Override
    public Set<String> getOutputStreamArchiveNames() {
        return NAMES;
    }
}
