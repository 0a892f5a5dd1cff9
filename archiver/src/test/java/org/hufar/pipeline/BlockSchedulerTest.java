package org.hufar.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hufar.catalog.Fault;
import org.hufar.catalog.Faults;
import org.hufar.codec.Shapes;
import org.hufar.crypto.RunId;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.format.Block;
import org.hufar.format.Extent;
import org.hufar.format.RecordDecoder;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.tasks.TaskGroup;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BlockSchedulerTest {
    private static final int BLOCK = 1000;
    private static final int BLOCKS = 40;
    private static final byte[] STREAM = Shapes.RANDOM.make(BLOCK * BLOCKS, 1);

    private final Map<Integer, AtomicInteger> decodings = new ConcurrentHashMap<>();
    private final Map<Name, byte[]> completed = new ConcurrentHashMap<>();
    private final List<Name> endings = new CopyOnWriteArrayList<>();
    private final Set<Name> abandoned = ConcurrentHashMap.newKeySet();
    private final Faults faults = new Faults();
    private int damagedBlock = -1;
    private TaskGroup.Task onLoad = () -> {};
    private TaskGroup.Task onWrite = () -> {};
    private TaskGroup.Task onComplete = () -> {};

    /** Files of up to four extents each, from anywhere. Some have none. */
    private static List<List<Extent>> scattered(long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> Stream.generate(
                                () -> new Extent(random.nextInt(STREAM.length - 1500), 1 + random.nextInt(1500)))
                        .limit(random.nextInt(5))
                        .toList())
                .limit(400)
                .toList();
    }

    private static List<List<Extent>> sequential() {
        return IntStream.range(0, STREAM.length / 40)
                .mapToObj(number -> List.of(new Extent(number * 40L, 40)))
                .toList();
    }

    private static byte[] expected(List<Extent> file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        file.forEach(extent -> bytes.write(STREAM, (int) extent.offset(), (int) extent.length()));
        return bytes.toByteArray();
    }

    private final class Loader implements BlockLoader {
        private final int number;

        Loader(int number) {
            this.number = number;
        }

        @Override
        public Block block() {
            return new Block(100 + number, 1, (long) number * BLOCK, BLOCK, 0, RunId.NONE);
        }

        @Override
        public byte[] load(RecordDecoder decoder) throws IOException {
            onLoad.run();
            decodings.computeIfAbsent(number, unused -> new AtomicInteger()).incrementAndGet();
            if (number == damagedBlock) {
                throw new ArchiveException("damaged");
            }
            return Arrays.copyOfRange(STREAM, number * BLOCK, (number + 1) * BLOCK);
        }

        @Override
        public Fault fault(ArchiveException cause) throws ArchiveException {
            return faults.add(number, 1, cause);
        }

        @Override
        public void release() {}
    }

    private EntrySink sink(boolean ordered) {
        Thread caller = Thread.currentThread();
        return new EntrySink() {
            @Override
            public boolean isOrdered() {
                return ordered;
            }

            @Override
            public Content begin(Entry entry) {
                byte[] bytes = new byte[(int) entry.size()];
                AtomicInteger written = new AtomicInteger();
                return new Content() {
                    @Override
                    public void write(long position, byte[] source, int offset, int length) throws IOException {
                        onWrite.run();
                        int before = written.getAndAdd(length);
                        assertThat(!ordered || (before == position && caller.equals(Thread.currentThread())))
                                .isTrue();
                        System.arraycopy(source, offset, bytes, (int) position, length);
                    }

                    @Override
                    public void complete(long size, boolean suspect) throws IOException {
                        onComplete.run();
                        assertThat(written).hasValue((int) size);
                        completed.put(entry.name(), bytes);
                        endings.add(entry.name());
                    }

                    @Override
                    public void abandon() {
                        abandoned.add(entry.name());
                        endings.add(entry.name());
                    }
                };
            }
        };
    }

    private void transfer(List<List<Extent>> files, boolean ordered, boolean reachesBack, Execution execution)
            throws IOException {
        try (BlockScheduler scheduler =
                new BlockScheduler(sink(ordered), BLOCK, reachesBack, new OperationContext(execution))) {
            for (int number = 0; number < files.size(); number++) {
                Entry entry = Entry.file(Name.of("" + number)).withSize(expected(files.get(number)).length);
                Delivery delivery = scheduler.begin(entry);
                long position = 0;
                for (Extent extent : files.get(number)) {
                    for (int at = (int) extent.offset(); at < extent.end(); ) {
                        int length = (int) Math.min(extent.end() - at, BLOCK - at % BLOCK);
                        scheduler.read(delivery, position, new Loader(at / BLOCK), at % BLOCK, length);
                        at += length;
                        position += length;
                    }
                }
                scheduler.end(delivery, entry);
            }
            scheduler.finish();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, false, 1, 2",
        "true, false, 16, 2",
        "false, false, 16, 2",
        "false, true, 1, 1",
        "false, true, 16, 1"
    })
    void scatteredExtentsCostEachBlockOneDecodingOrTwo(boolean ordered, boolean announced, int threads, int most)
            throws IOException {
        List<List<Extent>> files = scattered(threads);
        transfer(files, ordered, announced, Execution.DEFAULT.withThreads(threads));

        assertThat(endings).hasSameSizeAs(files).doesNotHaveDuplicates();
        for (int number = 0; number < files.size(); number++) {
            assertThat(completed.get(Name.of("" + number))).isEqualTo(expected(files.get(number)));
            assertThat(!ordered || endings.get(number).text().equals("" + number))
                    .isTrue();
        }
        assertThat(decodings.values()).allMatch(count -> count.get() <= most);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void contentInOrderCostsEachBlockOneDecoding(boolean ordered) throws IOException {
        transfer(sequential(), ordered, false, Execution.DEFAULT.withThreads(16));
        assertThat(completed).hasSameSizeAs(sequential());
        assertThat(decodings.values()).hasSize(BLOCKS).allMatch(count -> count.get() == 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void damagedBlockCostsExactlyTheFilesThatTouchIt(boolean ordered) throws IOException {
        damagedBlock = 7;
        List<List<Extent>> files = scattered(3);
        transfer(files, ordered, false, Execution.DEFAULT.withThreads(16));

        List<Name> touching = IntStream.range(0, files.size())
                .filter(number -> files.get(number).stream()
                        .anyMatch(extent -> extent.offset() < 8 * BLOCK && extent.end() > 7 * BLOCK))
                .mapToObj(number -> Name.of("" + number))
                .toList();
        assertThat(faults.toDamage()).singleElement().extracting(Damage::files).isEqualTo(touching);
        assertThat(abandoned).isNotEmpty().containsExactlyInAnyOrderElementsOf(touching);
        assertThat(endings).hasSameSizeAs(files).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"load, true", "load, false", "write, true", "write, false", "complete, true", "complete, false"})
    void failureOrCancellationAtAnyStageEndsTheTransfer(String stage, boolean ordered) {
        IOException full = new IOException("full");
        for (boolean fails : new boolean[] {true, false}) {
            AtomicInteger calls = new AtomicInteger();
            TaskGroup.Task mishap = () -> {
                if (calls.incrementAndGet() == 5 && fails) {
                    throw full;
                }
            };
            onLoad = stage.equals("load") ? mishap : onLoad;
            onWrite = stage.equals("write") ? mishap : onWrite;
            onComplete = stage.equals("complete") ? mishap : onComplete;
            completed.clear();
            Execution execution = Execution.DEFAULT.withThreads(16).withCancellation(() -> !fails && calls.get() >= 5);

            assertThatThrownBy(() -> transfer(sequential(), ordered, false, execution))
                    .matches(thrown -> fails ? thrown.equals(full) : thrown instanceof InterruptedIOException);
            assertThat(completed.size()).isLessThan(sequential().size());
        }
    }
}
