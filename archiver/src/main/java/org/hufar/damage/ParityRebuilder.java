package org.hufar.damage;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.recovery.CauchyCode;
import org.hufar.recovery.Layout;
import org.hufar.recovery.Parity;
import org.hufar.recovery.ParityBuilder;

/** Writes a repairable stretch as it once was, with its recovery records. */
final class ParityRebuilder {
    private final ErasureMap erasures;
    private final Stretch stretch;
    private final Layout layout;
    private final Executor workers;

    ParityRebuilder(ErasureMap erasures, Executor workers) {
        this.erasures = erasures;
        this.stretch = erasures.stretch;
        this.layout = stretch.layout();
        this.workers = workers;
    }

    void write(OutputStream out) throws IOException {
        Map<Integer, byte[]> restored = restore();
        ParityBuilder builder = new ParityBuilder(workers, layout);
        erasures.forEachCell((cell, found, length) -> {
            byte[] bytes = restored.getOrDefault(cell, found);
            builder.add(bytes, length);
            out.write(bytes, 0, length);
        });
        Parity parity = builder.finish(layout);
        if (parity.checksums().digest() != stretch.digest()) {
            throw new ArchiveException(
                    "the recovery records do not match the archive; try extracting with Input.withSalvage");
        }
        stretch.writeRecords(parity, out);
        out.write(stretch.footerRecord());
    }

    /** Returns by number those lost cells that can be had. The stored parity less that of the sound cells is the parity of the lost. */
    Map<Integer, byte[]> restore() throws IOException {
        if (erasures.lostBytes() == 0) {
            return Map.of();
        }
        ParityBuilder builder = new ParityBuilder(workers, layout);
        erasures.forEachCell((cell, bytes, length) -> builder.add(bytes, length));
        Parity ofSoundCells = builder.finish(layout);
        Map<Integer, byte[]> restored = new HashMap<>();
        for (int stripe = 0; stripe < layout.stripes(); stripe++) {
            int[] cells = erasures.isMendable(stripe) ? erasures.lostCells(stripe) : new int[0];
            int[] rows = erasures.rows(stripe, cells.length);
            List<byte[]> remainders = new ArrayList<>();
            for (int index = 0; index < rows.length; index++) {
                remainders.add(
                        ofSoundCells.stripes().get(stripe).remainder(rows[index], erasures.parityCell(stripe, index)));
            }
            List<byte[]> contents = cells.length == 0 ? List.of() : CauchyCode.solve(cells, rows, remainders);
            for (int index = 0; index < cells.length; index++) {
                if (erasures.isCell(cells[index], contents.get(index))) {
                    restored.put(cells[index], contents.get(index));
                }
            }
        }
        return restored;
    }
}
