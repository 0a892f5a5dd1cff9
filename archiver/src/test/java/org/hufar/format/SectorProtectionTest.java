package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hufar.format.ProtectedArchives.BY_DEFAULT;
import static org.hufar.format.ProtectedArchives.assertRepairs;
import static org.hufar.format.ProtectedArchives.withHoles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SectorProtectionTest {
    private static final int SECTOR = 4096;

    private static List<Span> parity(byte[] archive) throws IOException {
        return ProtectedArchives.records(archive).stream()
                .filter(span -> span.header().type() == RecordType.RECOVERY)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"999000,0", "1000000,40000", "1100000,40000", "9950000,40000", "10000000,50000", "32500000,162500"})
    void itCostsNoMoreThanPromised(int size, long most) throws IOException {
        assertThat(parity(ProtectedArchives.of(size, BY_DEFAULT)).stream()
                        .mapToLong(Span::length)
                        .sum())
                .isBetween(Math.min(1, most), most);
    }

    /** Around the recovery records, holes take both the data and what would locate its loss. */
    @ParameterizedTest
    @ValueSource(ints = {1_010_000, 1_105_700})
    void anyTwoSectorsAndAnyBurstOfTwoAreRepaired(int size) throws IOException {
        byte[] archive = ProtectedArchives.of(size, BY_DEFAULT);
        int records = (int) parity(archive).get(0).offset();
        List<Integer> places = new ArrayList<>(List.of(0, SECTOR + 1, size / 2, archive.length - SECTOR));
        for (int at = records - 2 * SECTOR; at < archive.length; at += 3500) {
            places.add(at);
        }
        for (int first : places) {
            assertRepairs(withHoles(archive, 2 * SECTOR, first), archive);
            for (int second : places) {
                if (second > first) {
                    assertRepairs(withHoles(archive, SECTOR, first, second), archive);
                }
            }
        }
    }

    @Test
    void aStretchThatLiesInTwoSpansMendsTwoSectorsOfEach() throws IOException {
        byte[] archive = ProtectedArchives.of(34_000_000, BY_DEFAULT);
        List<Span> records = parity(archive);
        int second = (int) records.get(5).end();
        int step = 3 * SECTOR;
        int beyond = second + 100 * step;
        assertThat(second).isLessThan(32_000_000 - 2 * step);

        assertRepairs(
                withHoles(archive, SECTOR, second + 9, second + 9 + step, beyond + 9, beyond + 9 + step), archive);
        assertRepairs(
                withHoles(
                        archive,
                        SECTOR,
                        second + 9,
                        (int) records.get(6).offset() + 99,
                        (int) records.get(9).offset() + 99,
                        (int) records.get(12).offset() + 99),
                archive);
    }
}
