package org.hufar.cli.output;

import java.util.Optional;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;

/**
 * What is shown of a verified result. A figure is NaN where it has no meaning: without input bytes, or without a zip.
 *
 * @param ratio input bytes for each byte of the archive
 * @param bitsPerByte bits of the archive for each input byte
 * @param createSpeed in millions of input bytes a second
 * @param extractSpeed likewise
 * @param sizeToZip the size as a multiple of zip's
 * @param createToZip the speed as a multiple of zip's
 * @param extractToZip likewise
 */
record BenchFigures(
        double ratio,
        double bitsPerByte,
        double createSpeed,
        double extractSpeed,
        double sizeToZip,
        double createToZip,
        double extractToZip) {
    static BenchFigures of(Result result, Standings standings) {
        double input = standings.inputBytes() == 0 ? Double.NaN : (double) standings.inputBytes();
        Optional<Result> zip = standings.zipFor(result);
        return new BenchFigures(
                input / result.bytes(),
                Byte.SIZE * result.bytes() / input,
                input / 1e6 / result.createSeconds(),
                input / 1e6 / result.extractSeconds(),
                zip.map(other -> (double) result.bytes() / other.bytes()).orElse(Double.NaN),
                zip.map(other -> other.createSeconds() / result.createSeconds()).orElse(Double.NaN),
                zip.map(other -> other.extractSeconds() / result.extractSeconds())
                        .orElse(Double.NaN));
    }
}
