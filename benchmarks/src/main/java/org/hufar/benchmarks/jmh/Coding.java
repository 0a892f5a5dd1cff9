package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.codec.BlockDecoder;
import org.hufar.model.Compression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Encodes or decodes a whole sample in blocks of the default size, table building included. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Coding {
    @Param({"source", "text", "binaries"})
    public String corpus;

    @Param
    public Contender contender;

    private final List<byte[]> stored = new ArrayList<>();
    private final byte[] decoded = new byte[Compression.DEFAULT.blockSize() + BlockDecoder.SLACK];
    private List<byte[]> blocks;
    private Coder coder;

    /** Returns the file in which a fork leaves the compressed size of its sample. */
    static Path sizeFile(Path samples, String corpus, Contender contender) {
        return samples.resolve(corpus + "." + contender);
    }

    /** Compresses the sample, and checks that it comes back. */
    @Setup
    public void prepare() throws IOException {
        coder = contender.newCoder();
        blocks = Sample.read(corpus, Compression.DEFAULT.blockSize());
        long size = 0;
        for (int index = 0; index < blocks.size(); index++) {
            byte[] block = blocks.get(index);
            int length = coder.encode(block);
            size += length;
            stored.add(Arrays.copyOf(coder.buffer(), length + BlockDecoder.SLACK));
            decodeBlock(index);
            if (!Arrays.equals(block, 0, block.length, decoded, 0, block.length)) {
                throw new IOException(contender + " does not give " + corpus + " back");
            }
        }
        Files.writeString(sizeFile(Path.of(System.getProperty(Sample.FOLDER)), corpus, contender), Long.toString(size));
    }

    /** Compresses the sample. */
    @Benchmark
    public long encode() {
        long size = 0;
        for (byte[] block : blocks) {
            size += coder.encode(block);
        }
        return size;
    }

    /** Decompresses the sample. */
    @Benchmark
    public byte[] decode() throws IOException {
        for (int index = 0; index < blocks.size(); index++) {
            decodeBlock(index);
        }
        return decoded;
    }

    private void decodeBlock(int index) throws IOException {
        byte[] bytes = stored.get(index);
        coder.decode(bytes, bytes.length - BlockDecoder.SLACK, decoded, blocks.get(index).length);
    }
}
