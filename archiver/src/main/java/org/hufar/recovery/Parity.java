package org.hufar.recovery;

import java.util.List;

/**
 * All that protects a stretch.
 *
 * @param stripes the parity of each stripe
 * @param checksums the checksums of the data cells
 */
public record Parity(List<ParityRows> stripes, CellChecksums checksums) {}
