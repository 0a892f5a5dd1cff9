package org.hufar.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import org.hufar.catalog.Index;
import org.hufar.format.ArchiveBytes;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code update}, {@code snapshots}, {@code diff}, {@code prune} and {@code --snapshot}. */
class HistoryCommandsTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh("mkdir -p d/sub; echo one > d/a; echo one > d/twin; echo top-secret > d/sub/key; echo old > d/gone");
    }

    private Outcome update(String... options) {
        return hufar.run("update @a.hufar -C @ d", options);
    }

    private void packAndUpdate(String... options) throws IOException {
        pack(options);
        sh("echo two > d/a; rm d/gone; echo new > d/sub/new");
        update().exits(0, "snapshot 2 added");
    }

    @Test
    void everyReadingCommandTakesASnapshot() throws IOException {
        packAndUpdate();

        assertThat(names("--snapshot=1")).contains("d/gone").doesNotContain("d/sub/new");
        assertThat(hufar.run("cat @a.hufar d/a --snapshot 1").exits(0).out()).isEqualTo("one\n");
        assertThat(hufar.reading(read("a.hufar")).run("cat - d/a").exits(0).out())
                .isEqualTo("two\n");
        hufar.run("verify @a.hufar --against @ --covers @d").exits(0);
        hufar.run("verify @a.hufar --against @ --snapshot 1").exits(1);
        hufar.reading(read("a.hufar")).run("verify - --covers @d --snapshot 1").exits(1, "do not delete");
        hufar.run("convert @a.hufar @old.tar --snapshot 1").exits(0);
        assertThat(sh("tar -xOf old.tar d/gone")).contains("old");
        hufar.run("convert @a.hufar @b.hufar").exits(0, "only the last snapshot");
        hufar.run("list @old.tar --snapshot 1").exits(2, "only hufar archives");
        unpack("--snapshot=3").exits(2, "no snapshot 3");
        unpack("--snapshot=0").exits(2, "from 1");
        assertThat(directory.resolve("out")).doesNotExist();
        unpack().exits(0);
        assertRestored();
    }

    @Test
    void snapshotsAndDiffSayWhatHappened() throws IOException {
        packAndUpdate();

        assertThat(hufar.run("diff @a.hufar").exits(0).lines())
                .containsExactly("added    d/sub/new", "removed  d/gone", "changed  d/a");
        assertThat(hufar.run("diff @a.hufar 2 1 --json").exits(0).out())
                .isEqualToIgnoringWhitespace(
                        "{\"added\":[\"d/gone\"],\"removed\":[\"d/sub/new\"],\"changed\":[\"d/a\"]}");
        JsonArray snapshots = JsonParser.parseString(
                        hufar.run("snapshots @a.hufar --json").exits(0).out())
                .getAsJsonObject()
                .getAsJsonArray("snapshots");
        long added = 0;
        for (int number = 1; number <= 2; number++) {
            JsonObject snapshot = snapshots.get(number - 1).getAsJsonObject();
            assertThat(snapshot.get("number").getAsInt()).isEqualTo(number);
            assertThat(snapshot.get("entries").getAsInt()).isEqualTo(6);
            assertThat(snapshot.get("content_bytes").getAsInt()).isEqualTo(23);
            assertThat(Instant.parse(snapshot.get("time").getAsString()))
                    .isAfter(Instant.now().minusSeconds(600));
            added += snapshot.get("added_bytes").getAsLong();
        }
        assertThat(added).isEqualTo(read("a.hufar").length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-3", "-6", "--dedup"})
    void nothingIsWrittenIfNothingHasChangedOrAPathIsMissing(String option) throws IOException {
        pack(option);
        byte[] before = read("a.hufar");

        update().exits(0, "nothing has changed");
        sh("cp -a d e; rm -r d; mv e d");
        update().exits(0, "nothing has changed");
        update("missing").exits(2, "missing");
        sh("mv d/a d/b; mkdir d/a; touch d/a/x");
        hufar.run("update @a.hufar -C @ d/a/x").exits(2, "nothing can go beneath it");

        assertThat(read("a.hufar")).isEqualTo(before);
    }

    @Test
    void aChangeThatKeepsSizeAndTimeIsRecorded() throws IOException {
        sh("sleep 0.05");
        pack("--dedup");
        sh("touch -r d/a time; echo two > d/a; touch -r time d/a");

        update().exits(0, "1 change;");

        assertThat(hufar.run("diff @a.hufar").exits(0).lines()).containsExactly("changed  d/a");
    }

    @Test
    void theArchiveKeepsItsLevelAndRecoveryUnlessToldOtherwise() throws IOException {
        packAndUpdate("-9", "--no-dedup", "--recovery=5");
        sh("echo three > d/a");
        update("-1").exits(0);

        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(directory.resolve("a.hufar")))) {
            assertThat(new Index(bytes).commits().all().subList(1, 3))
                    .map(segment -> segment.heading().compression().level() + " "
                            + segment.heading().compression().recoveryPercent())
                    .containsExactly("9 5.0", "1 5.0");
        }
    }

    @Test
    void anArchiveInsideTheTreeIsLeftOutAndSurvivesRemovingTheOriginals() throws IOException {
        hufar.run("create @d/in.hufar -C @ d").exits(0);
        sh("echo two > d/a");

        hufar.run("update @d/in.hufar -C @ d --remove-originals").exits(0);

        assertThat(sh("find d -type f").strip()).isEqualTo("d/in.hufar");
        assertThat(hufar.run("cat @d/in.hufar d/a").exits(0).out()).isEqualTo("two\n");
        hufar.run("cat @d/in.hufar d/in.hufar").exits(1);
    }

    @Test
    void pruneLeavesNoTraceOfWhatItDropsAndNumbersAreNotReused() throws IOException {
        packAndUpdate("--method=store");
        sh("chmod 664 a.hufar");
        assertThat(new String(read("a.hufar"), ISO_8859_1)).contains("top-secret", "key");

        hufar.run("prune @a.hufar --exclude key --snapshot 2").exits(0);

        assertThat(new String(read("a.hufar"), ISO_8859_1))
                .contains("old\n")
                .doesNotContain("top-secret", "key", "two\n");
        assertThat(sh("stat -c %a a.hufar; ls -A").lines()).containsExactly("664", "a.hufar", "d");
        update().exits(0, "snapshot 3 added");
    }

    @Test
    void whatCannotBeDoneIsRefusedAndChangesNothing() throws IOException {
        packAndUpdate();
        byte[] before = read("a.hufar");
        sh("tar -cf a.tar d");

        hufar.run("prune @a.hufar").exits(2, "say what to drop");
        hufar.run("prune @a.hufar --keep-last 0").exits(2);
        hufar.run("prune @a.hufar --keep-last 1 --snapshot 2").exits(2, "no snapshot would be left");
        hufar.run("prune @a.hufar --snapshot 7").exits(2, "no snapshot 7");
        hufar.run("prune @a.hufar --exclude typo").exits(1, "matched nothing");
        hufar.run("prune @a.hufar --keep-last 2").exits(0, "nothing to drop");
        hufar.run("update @b.hufar @d").exits(2, "hufar create");
        hufar.run("update - @d").exits(2, "in a file");
        hufar.run("update @a.tar @d").exits(3, "hufar convert");
        hufar.run("diff @a.hufar 1 5").exits(2, "no snapshot 5");

        assertThat(read("a.hufar")).isEqualTo(before);
    }
}
