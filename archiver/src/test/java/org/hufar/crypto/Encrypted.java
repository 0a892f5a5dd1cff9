package org.hufar.crypto;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.hufar.entry.Content;
import org.hufar.entry.OperationContext;
import org.hufar.format.SampleArchive;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.pipeline.BlockPlanner;

/** Encrypted archives whose key costs next to nothing to derive. */
public final class Encrypted {
    public static final String TEXT = "s\u00e9same, ouvre-toi";
    public static final Password PASSWORD = Password.of(TEXT);
    public static final Argon2 CHEAP = new Argon2(8, 1, 1);

    private Encrypted() {}

    public static byte[] archive(Map<String, byte[]> files, Compression compression) throws IOException {
        return archive(files, compression, MasterKey.create(PASSWORD, CHEAP));
    }

    public static byte[] archive(Map<String, byte[]> files, Compression compression, MasterKey key) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (BlockPlanner planner = BlockPlanner.open(
                out, false, compression, key, new OperationContext(SampleArchive.ONE_THREAD), entry -> {})) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Content content =
                        planner.begin(Entry.file(Name.of(file.getKey())).withSize(Entry.UNKNOWN_SIZE));
                content.write(0, file.getValue(), 0, file.getValue().length);
                content.complete(file.getValue().length, false);
            }
            planner.finish();
        }
        return out.toByteArray();
    }

    public static Input file(Path archive) {
        return Input.of(archive).withPassword(PASSWORD);
    }

    public static Input pipe(byte[] archive) {
        return Input.of(new ByteArrayInputStream(archive)).withPassword(PASSWORD);
    }
}
