package org.hufar.interop;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.hufar.transfer.Causes;
import org.hufar.transfer.Run;

/** Files that only this user can read, and that vanish when closed. On Unix they have no name even while open. */
final class TemporaryFile {
    private TemporaryFile() {}

    static FileChannel open() throws IOException {
        try {
            return FileChannel.open(
                    Files.createTempFile("hufar", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            throw new IOException("cannot make a temporary file: " + Causes.of(failure), failure);
        }
    }

    /** Returns a file with the rest of the stream, positioned at its start. */
    static FileChannel copyOf(InputStream stream, Run run) throws IOException {
        FileChannel file = open();
        try {
            OutputStream copy = Channels.newOutputStream(file);
            byte[] buffer = new byte[1 << 16];
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                run.checkCancelled();
                copy.write(buffer, 0, count);
            }
            return file.position(0);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }
}
