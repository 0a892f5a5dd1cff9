package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.hufar.format.Block;
import org.hufar.model.ArchiveException;
import org.hufar.model.CreateOptions;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ArchiveReaderTest {
    private final Map<String, byte[]> files = SampleFiles.mixed();

    @TempDir
    Path scratch;

    private Path archive;

    @BeforeEach
    void pack() throws IOException {
        archive = SampleFiles.pack(scratch.resolve("a.hufar"), files);
    }

    private static byte[] read(ArchiveReader reader, String name) throws IOException {
        try (InputStream in = reader.newInputStream(reader.find(Name.of(name)).orElseThrow())) {
            return in.readAllBytes();
        }
    }

    @Test
    void entriesComeInOrderWithoutTheRoot() throws IOException {
        Path tree = SampleFiles.write(scratch.resolve("tree"), Map.of("b/c", new byte[3], "a", new byte[1]));
        Path dotted = scratch.resolve("dot.hufar");
        Hufar.create(
                Output.of(dotted), List.of(Path.of(".")), CreateOptions.DEFAULT.withDirectory(tree), Execution.DEFAULT);
        try (ArchiveReader reader = ArchiveReader.open(dotted)) {
            assertThat(reader.entries())
                    .map(entry -> entry.name() + " " + entry.size())
                    .containsExactly("a 1", "b 0", "b/c 3");
            assertThat(reader.find(Name.of("."))).isEmpty();
            assertThatThrownBy(() -> read(reader, "b")).isInstanceOf(RefusedException.class);
            assertThatThrownBy(() -> reader.newByteChannel(Entry.file(Name.of("a"))))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void threadsThatAllReadEverythingDecodeEachBlockOnce() throws Exception {
        CountingChannel channel = new CountingChannel(archive);
        ExecutorService pool = Executors.newFixedThreadPool(6);
        try (ArchiveReader reader = ArchiveReader.open(channel)) {
            Callable<Object> readAll = () -> {
                for (String name : files.keySet()) {
                    assertThat(read(reader, name)).isEqualTo(files.get(name));
                }
                return null;
            };
            for (Future<Object> result : pool.invokeAll(Collections.nCopies(6, readAll))) {
                result.get();
            }
        } finally {
            pool.shutdown();
        }
        assertThat(channel.readsOfEachBlock()).hasSizeGreaterThan(5).containsOnly(1);
    }

    @Test
    void aChannelReadsAtAnyPosition() throws IOException {
        byte[] big = files.get("d1/f21");
        Random random = new Random(1);
        try (ArchiveReader reader = ArchiveReader.open(archive);
                SeekableByteChannel channel =
                        reader.newByteChannel(reader.find(Name.of("d1/f21")).orElseThrow())) {
            for (int round = 0; round < 100; round++) {
                int from = random.nextInt(big.length);
                int to = Math.min(big.length, from + random.nextInt(70_000));
                assertThat(Channels.newInputStream(channel.position(from)).readNBytes(to - from))
                        .isEqualTo(Arrays.copyOfRange(big, from, to));
                assertThat(channel.position()).isEqualTo(to);
            }
            assertThat(channel.position(Long.MAX_VALUE).read(ByteBuffer.allocate(1)))
                    .isEqualTo(-1);
            assertThatThrownBy(() -> channel.position(-1)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> channel.write(ByteBuffer.allocate(1)))
                    .isInstanceOf(NonWritableChannelException.class);
        }
    }

    @Test
    void aDamagedBlockCostsExactlyTheFilesInIt() throws IOException {
        for (Block block : CountingChannel.blocks(archive)) {
            for (long offset : new long[] {block.offset() + 9, block.end() - 1}) {
                SampleFiles.flip(archive, offset);
                try (ArchiveReader reader = ArchiveReader.open(archive)) {
                    long start = 0;
                    for (String name : files.keySet()) {
                        long end = start + files.get(name).length;
                        if (Math.max(start, block.contentOffset()) < Math.min(end, block.contentEnd())) {
                            assertThatThrownBy(() -> read(reader, name))
                                    .isInstanceOf(ArchiveException.class)
                                    .hasMessageStartingWith(name);
                        } else {
                            assertThat(read(reader, name)).isEqualTo(files.get(name));
                        }
                        start = end;
                    }
                }
                SampleFiles.flip(archive, offset);
            }
        }
    }

    @Test
    void noChangedByteGivesWrongContentOrAShortList() throws IOException {
        Map<String, byte[]> few = new TreeMap<>(Map.of("a", SampleFiles.text(40, 1), "b", SampleFiles.text(9, 2)));
        Path small = SampleFiles.pack(scratch.resolve("small.hufar"), few);
        int noticed = 0;
        for (int offset = 0; offset < Files.size(small); offset++) {
            SampleFiles.flip(small, offset);
            try (ArchiveReader reader = ArchiveReader.open(small)) {
                assertThat(reader.entries()).hasSize(2);
                assertThat(read(reader, "a")).isEqualTo(few.get("a"));
                assertThat(read(reader, "b")).isEqualTo(few.get("b"));
            } catch (ArchiveException damage) {
                noticed++;
            }
            SampleFiles.flip(small, offset);
        }
        assertThat(noticed).isGreaterThan(100);
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }

    @Test
    void aThreadInterruptedInsideAReadDisturbsNoOther() throws Exception {
        CountingChannel channel = new CountingChannel(archive);
        CountDownLatch inside = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        try (ArchiveReader reader = ArchiveReader.open(channel)) {
            channel.beforeRead = () -> {
                inside.countDown();
                return release.await(1, TimeUnit.MINUTES);
            };
            FutureTask<byte[]> victim = new FutureTask<>(() -> read(reader, "d1/f21"));
            FutureTask<byte[]> bystander = new FutureTask<>(() -> read(reader, "d1/f21"));
            Thread interrupted = new Thread(victim);
            interrupted.start();
            inside.await();
            Thread waiting = new Thread(bystander);
            waiting.start();
            while (waiting.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            interrupted.interrupt();
            assertThatThrownBy(victim::get).hasCauseInstanceOf(InterruptedIOException.class);
            release.countDown();
            assertThat(bystander.get()).isEqualTo(files.get("d1/f21"));
        }
    }

    @Test
    void aPassingFailureOfTheChannelIsNotRemembered() throws IOException {
        CountingChannel channel = new CountingChannel(archive);
        try (ArchiveReader reader = ArchiveReader.open(channel)) {
            channel.beforeRead = () -> {
                throw new IOException("unplugged");
            };
            assertThatThrownBy(() -> read(reader, "d1/f1")).hasRootCauseMessage("unplugged");
            channel.beforeRead = () -> null;
            assertThat(read(reader, "d1/f1")).isEqualTo(files.get("d1/f1"));
        }
    }

    @Test
    void aHardLinkHasTheContentAndTheDoubtOfTheLatestFileBeforeIt() throws IOException {
        Path linked = scratch.resolve("linked.hufar");
        Entry file = Entry.file(Name.of("f")).withLinked(true);
        try (ArchiveWriter writer = ArchiveWriter.open(linked)) {
            writer.add(file, new ByteArrayInputStream(new byte[] {1}));
            writer.add(Entry.hardLink(Name.of("early"), file.name()));
            writer.add(file.withSuspect(true), new ByteArrayInputStream(new byte[] {2}));
            writer.add(Entry.hardLink(Name.of("late"), file.name()));
            writer.finish();
        }
        try (ArchiveReader reader = ArchiveReader.open(linked)) {
            assertThat(reader.entries()).map(Entry::suspect).containsExactly(false, false, true, true);
            assertThat(read(reader, "f")).containsExactly(1);
            assertThat(read(reader, "early")).containsExactly(1);
            assertThat(read(reader, "late")).containsExactly(2);
            assertThat(reader.newInputStream(reader.entries().get(2)).readAllBytes())
                    .containsExactly(2);
        }
    }

    @Test
    void aHardLinkWithoutItsFileIsDamage() throws IOException {
        Path forged = SampleFiles.forge(scratch.resolve("forged"), Entry.hardLink(Name.of("link"), Name.of("gone")));
        try (ArchiveReader reader = ArchiveReader.open(forged)) {
            assertThatThrownBy(() -> read(reader, "link")).isInstanceOf(ArchiveException.class);
        }
    }

    @Test
    void closingEndsItsStreamsItsThreadAndItsFile() throws IOException {
        ArchiveReader reader = ArchiveReader.open(archive);
        InputStream in = reader.newInputStream(reader.entries().get(1));
        assertThat(in.read()).isPositive();
        assertThat(SampleFiles.leftOpen(scratch)).isNotEmpty();
        reader.close();
        assertThatThrownBy(in::read).isInstanceOf(ClosedChannelException.class);
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }

    @Test
    void whatIsNoArchiveIsRefusedAndClosed() throws IOException {
        CountingChannel channel = new CountingChannel(Files.writeString(scratch.resolve("note"), "hello"));
        assertThatThrownBy(() -> ArchiveReader.open(channel))
                .isInstanceOfSatisfying(
                        ArchiveException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(Damage.Kind.NOT_AN_ARCHIVE));
        assertThat(channel.isOpen()).isFalse();
        assertThatThrownBy(() -> ArchiveReader.open(scratch)).isInstanceOf(RefusedException.class);
    }
}
