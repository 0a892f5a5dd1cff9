package org.hufar.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordWriter;
import org.hufar.format.Records;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallHeapIT {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"DATA, 2000000000", "ENTR, 67108864"})
    void aRecordAboveItsLimitIsRefusedInSixtyFourMegabytes(String type, int length) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        new RecordWriter(archive, new FileHeader(Limits.BLOCK));
        archive.writeBytes(
                new RecordHeader(Records.type(type), 2, length, length, FileHeader.SIZE, 0, 0, 0, 0, 0).encode());
        archive.writeBytes(new byte[100]);
        Files.write(directory.resolve("a.hufar"), archive.toByteArray());

        for (String command : List.of("verify a.hufar", "extract a.hufar", "extract - < a.hufar")) {
            new Shell(directory).run("HUFAR_OPTS=-Xmx64m hufar " + command).exits(3, "above the limit");
        }
    }

    @Test
    void levelNineTakesSmallerBlocksInASmallHeap() throws IOException {
        new Shell(directory).run("""
                head -c 70M /dev/zero > zeros; flags=-Xmx200m
                hufar create -9 -T 4 a.hufar zeros; hufar cat a.hufar | cmp - zeros
                """).exits(0, "the heap is small for this level");
    }
}
