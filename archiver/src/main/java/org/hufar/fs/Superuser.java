package org.hufar.fs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.io.Spool;

/** Whether this process is root. That is a matter of its id: root may have any name, and anybody may claim that one. */
final class Superuser {
    static final boolean IS_US = effectiveId() == 0;

    private Superuser() {}

    private static long effectiveId() {
        try (InputStream in = new FileInputStream("/proc/self/status")) {
            String status = new String(in.readAllBytes(), ISO_8859_1);
            int line = status.indexOf("\nUid:\t");
            return line < 0
                    ? ownerOfNewFile()
                    : Long.parseLong(status.substring(line + 1).split("\t", 4)[2]);
        } catch (IOException notLinux) {
            return ownerOfNewFile();
        }
    }

    private static long ownerOfNewFile() {
        try {
            Path probe = Files.createTempFile(Spool.directory(), "hufar-", null);
            try {
                Long ids = Stat.of(probe, Stat.NO_FOLLOW).ids();
                return ids == null ? -1 : ids >>> Integer.SIZE;
            } finally {
                Files.delete(probe);
            }
        } catch (IOException unknown) {
            return -1;
        }
    }
}
