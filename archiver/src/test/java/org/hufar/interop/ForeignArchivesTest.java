package org.hufar.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignArchivesTest {
    private Scratch scratch;

    @BeforeEach
    void makeTree(@TempDir Path directory) throws IOException {
        scratch = new Scratch(directory).withTree();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tar cf out --format=v7 t",
                "tar cf out --format=ustar t",
                "tar cf out --format=oldgnu t",
                "tar cf out --format=gnu --label=tape ./t/",
                "tar cf out --format=gnu --listed-incremental=snapshot t",
                "tar cf out --format=pax --pax-option=comment=global t",
                "tar czf out t",
                "tar cjf out t",
                "tar cJf out t",
                "tar cz t > out; head -c 777 /dev/zero >> out",
                "tar c t | split -b 5000 --filter=gzip > out",
                "tar c t | split -b 5000 --filter=bzip2 > out",
                "tar c t | split -b 5000 --filter='xz -1' > out",
                "zip -qry o.zip t; mv o.zip out",
                // Info-ZIP refuses to write a link to a pipe.
                "zip -qr - t -x t/link | cat > o.zip; zip -qgy o.zip t/link; mv o.zip out",
                "zip -qry -0 -fz o.zip t; mv o.zip out",
                "zip -qry -Z bzip2 o.zip t; mv o.zip out",
                "7z a -snl -mm=Deflate64 o.zip t; mv o.zip out",
                "7z a -snl -mm=LZMA o.zip t; mv o.zip out",
                "7z a -snl o.7z t; mv o.7z out",
                "7z a -snl -ms=off -m0=bzip2 o.7z t; mv o.7z out"
            })
    void whatTheRealToolsWriteIsReadFromAFileAndFromAPipe(String script) throws IOException {
        byte[] archive = scratch.make(script);

        assertThat(ForeignArchives.recognises(archive)).isTrue();
        for (Received received : List.of(scratch.read(archive), Received.piped(archive))) {
            assertThat(received.damage()).isEmpty();
            assertThat(received.problems).isEmpty();
            assertThat(received.summary()).isEqualTo(Scratch.tree());
            assertThat(received.entry("t/run").modified()).isEqualTo(Instant.ofEpochSecond(1_600_000_001));
        }
        Received listed = Received.from(scratch.path("out"), EntrySink.Demand.METADATA);
        assertThat(listed.entries).isEqualTo(scratch.read(archive).entries);
        assertThat(listed.damage()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tar cf out -T /dev/null",
                "tar czf out -T /dev/null",
                "printf 'PK\\5\\6' > out; truncate -s 22 out",
                "7z a o.7z t/run; 7z d o.7z t/run; mv o.7z out"
            })
    void anEmptyArchiveHasNoEntriesAndNoDamage(String script) throws IOException {
        Received received = Received.piped(scratch.make(script));

        assertThat(received.entries).isEmpty();
        assertThat(received.damage()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            : > out # NOT_AN_ARCHIVE # not a hufar, zip, 7z or tar archive
            seq 5000 > out # NOT_AN_ARCHIVE # not a hufar, zip, 7z or tar archive
            truncate -s 1M out # NOT_AN_ARCHIVE # not a hufar, zip, 7z or tar archive
            printf 'Rar!\\x1a\\x07\\x01' > out # UNSUPPORTED # rar
            tar c t | xz -F lzma > out # UNSUPPORTED # lzma
            7z a o.7z t; head -c -9 o.7z > out # TRUNCATED # ends too early
            zip -qr o.zip t; head -c -9 o.zip > out # TRUNCATED # no central directory
            seq 30000 > n; zip -q0 -s 64k o.zip n; mv o.zip out # UNSUPPORTED # split zip
            seq 30000 > n; zip -q0 -s 64k o.zip n; mv o.z01 out # UNSUPPORTED # split zip
            """)
    void whatCannotBeReadAtAllIsRefusedWithItsCause(String script, Damage.Kind kind, String cause) throws IOException {
        byte[] archive = scratch.make(script);

        assertThatThrownBy(() -> scratch.read(archive))
                .isInstanceOfSatisfying(
                        ArchiveException.class, e -> assertThat(e.kind()).isEqualTo(kind))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            seq 999 > t/a.txt; 7z a -mm=PPMd o.zip t/sub/numbers t/a.txt; mv o.zip out # PPMd
            7z a -m0=PPMd o.7z t/sub/numbers t/a.txt; mv o.7z out # PPMd
            """)
    void membersThatCannotBeDecodedAreListedButNeverCompleted(String script, String cause) throws IOException {
        Received received = scratch.read(scratch.make(script));
        Received listed = Received.from(scratch.path("out"), EntrySink.Demand.METADATA);

        assertThat(received.abandoned).containsExactlyInAnyOrder("t/a.txt", "t/sub/numbers");
        assertThat(received.damage()).hasSize(2).allMatch(line -> line.matches("UNSUPPORTED \\[t/.*" + cause + ".*"));
        assertThat(listed.names()).hasSize(2);
        assertThat(listed.damage()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"zip -q0 o.zip t/a.txt t/run; mv o.zip out", "7z a -m0=copy o.7z t/a.txt t/run; mv o.7z out"})
    void aMemberWithAWrongChecksumIsAbandonedAndTheNextIsRead(String script) throws IOException {
        byte[] archive = scratch.make(script + "; LC_ALL=C sed -i s/hello/jello/ out");

        Received received = scratch.read(archive);

        assertThat(received.abandoned).containsExactly("t/a.txt");
        assertThat(received.completed).containsExactly(Map.entry("t/run", "run"));
        assertThat(received.damage()).singleElement().asString().startsWith("CORRUPT [t/a.txt]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar cf out t", "tar czf out t", "tar cjf out t", "tar cJf out t"})
    void aFailedReadIsNotTakenForDamage(String script) throws IOException {
        byte[] archive = scratch.make("head -c 300000 /dev/urandom > t/noise; " + script);
        IOException failure = new IOException("input/output error");
        InputStream failing = new ByteArrayInputStream(archive, 0, 200_000);
        InputStream stream = new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (failing.available() == 0) {
                    throw failure;
                }
                return failing.read(bytes, offset, length);
            }
        };
        Received sink = new Received(EntrySink.Demand.FILES);

        assertThatThrownBy(() -> ForeignArchives.open(stream, Input.of(stream), sink.context)
                        .transferTo(sink))
                .isSameAs(failure);
        assertThat(sink.damage()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar czf out t", "zip -qr - t > out", "7z a o.7z t; mv o.7z out"})
    void aSinksFailureAndACancellationPassUnchanged(String script) throws IOException {
        scratch.make(script);
        IOException failure = new ArchiveException("the sink's own");
        AtomicBoolean cancelled = new AtomicBoolean();
        OperationContext context = new OperationContext(Execution.DEFAULT.withCancellation(cancelled::get));
        EntrySink failing = new EntrySink() {
            @Override
            public boolean isOrdered() {
                return true;
            }

            @Override
            public Content begin(Entry entry) throws IOException {
                throw failure;
            }
        };

        try (EntrySource first = ForeignArchives.open(Input.of(scratch.path("out")), context);
                EntrySource second = ForeignArchives.open(Input.of(scratch.path("out")), context)) {
            assertThatThrownBy(() -> first.transferTo(failing)).isSameAs(failure);
            cancelled.set(true);
            assertThatThrownBy(() -> second.transferTo(failing)).isInstanceOf(InterruptedIOException.class);
        }
        assertThat(context.damage()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar cf out t", "zip -qry - t > out", "7z a -snl o.7z t; mv o.7z out"})
    void anArchiveMayLieOnAnotherFileSystem(String script) throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            Path archive = Files.write(memory.getPath("/archive"), scratch.make(script));

            assertThat(Received.from(archive, EntrySink.Demand.FILES).summary()).isEqualTo(Scratch.tree());
        }
    }
}
