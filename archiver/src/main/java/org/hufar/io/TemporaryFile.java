package org.hufar.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.hufar.entry.OperationContext;
import org.hufar.model.Name;

/** Files that only this user can read, and that vanish when closed. On Unix they have no name even while open. */
public final class TemporaryFile {
    private TemporaryFile() {}

    /** Returns where temporary files go: {@code TMPDIR}, unless the JVM was given a directory of its own. */
    public static Path directory() {
        String jvms = System.getProperty("java.io.tmpdir");
        String users = System.getenv("TMPDIR");
        boolean chosen = !jvms.equals("/tmp") && !jvms.startsWith("/var/folders/");
        return Path.of(chosen || users == null || users.isEmpty() ? jvms : users);
    }

    /** Returns a new, empty file. */
    public static FileChannel open() throws IOException {
        Path directory = directory();
        try {
            return FileChannel.open(
                    Files.createTempFile(directory, "hufar-", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            throw new IOException(
                    "cannot make a temporary file in " + Name.of(directory.toString()) + ": " + Causes.of(failure),
                    failure);
        }
    }

    /** Returns a file with the rest of the stream, positioned at its start. */
    public static FileChannel copyOf(InputStream stream, OperationContext context) throws IOException {
        FileChannel file = open();
        try {
            OutputStream copy = Channels.newOutputStream(file);
            byte[] buffer = new byte[1 << 16];
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                context.checkCancelled();
                copy.write(buffer, 0, count);
            }
            return file.position(0);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }
}
