package org.hufar.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.hufar.ArchiveWriter;
import org.hufar.cli.output.Console;
import org.hufar.codec.WarmUp;
import org.hufar.crypto.Argon2;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.OperationContext;
import org.hufar.format.Limits;
import org.hufar.fs.PathBytes;
import org.hufar.io.Spool;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.pipeline.BlockPlanner;

/** Runs the common commands once on a scratch tree, so that the launcher can archive the classes that they load. */
public final class CdsTrainingRun {
    private static final int LINES = 20_000;

    /** Enough to fill several tasks. */
    private static final int SMALL_FILES = 100;

    private CdsTrainingRun() {}

    /** Runs the commands, and exits through {@link Main}. */
    public static void main(String[] unused) throws IOException {
        Path scratch = Files.createTempDirectory(Spool.directory(), "hufar-rehearsal");
        try {
            Path tree = Files.createDirectories(scratch.resolve("tree"));
            Files.write(
                    tree.resolve("text"),
                    IntStream.range(0, LINES).mapToObj(line -> "line " + line).toList());
            for (int file = 0; file < SMALL_FILES; file++) {
                Files.writeString(
                        Files.createDirectories(tree.resolve("d" + file % 2)).resolve("f" + file),
                        "x".repeat(file % 16));
            }
            Files.createFile(tree.resolve(PathBytes.toPath(tree.getFileSystem(), Name.of("é"))));
            Files.createSymbolicLink(tree.resolve("link"), Path.of("text"));
            Files.createLink(tree.resolve("same"), tree.resolve("text"));
            String archive = scratch.resolve("tree.hufar").toString();
            String out = scratch.resolve("out").toString();
            run("create", archive, "-C", scratch.toString(), "tree", "-T2", "--block-size=64K", "--recovery=5");
            run("verify", archive, "-T2");
            run("create", "-f", archive, "-C", scratch.toString(), "tree", "-T2");
            run(
                    "create",
                    "--each",
                    "--output-dir",
                    scratch.toString(),
                    tree.resolve("d0").toString(),
                    tree.resolve("text").toString(),
                    "-T2");
            try (ArchiveWriter writer = ArchiveWriter.open(scratch.resolve("pieces.hufar"))) {
                for (int entry = 0; entry <= Limits.PIECE_ITEMS; entry++) {
                    writer.add(Entry.directory(Name.of("d")));
                }
                writer.finish();
            }
            run("list", scratch.resolve("pieces.hufar").toString(), "-T2");
            run("list", archive);
            run("list", archive, "-l");
            run("verify", archive);
            run("list", archive, "--json");
            run("cat", archive, "tree/text");
            run("extract", archive, "-C", out, "-T2");
            run(
                    "extract",
                    "--each",
                    scratch.resolve("text.hufar").toString(),
                    scratch.resolve("d0.hufar").toString(),
                    "-C",
                    out,
                    "-T2",
                    "--overwrite");
            run("verify", archive, "--against", out);
            for (String ending : List.of(".zip", ".tgz")) {
                run("create", archive + ending, "-C", scratch.toString(), "tree", "-T2");
                run("extract", archive + ending, "-C", out + ending, "-T2");
            }
            run("create", "-f", "--dedup", archive, "-C", scratch.toString(), "tree", "-T2");
            Files.writeString(tree.resolve("text"), "changed");
            run("update", archive, "-C", scratch.toString(), "tree", "-T2");
            run("snapshots", archive);
            String password = "--password-file=" + Files.writeString(scratch.resolve("password"), "x");
            trainOnEncrypted(scratch.resolve("sealed.hufar"), password);
            run("verify", archive);
            run("extract", archive, "-C", scratch.resolve("later").toString(), "-T2");
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
        Main.startDaemon(WarmUp::decoder);
        Main.main(new String[] {"--version"});
    }

    /** A key at the usual cost would add a second. */
    private static void trainOnEncrypted(Path archive, String password) throws IOException {
        MasterKey key = MasterKey.create(Password.of("x"), new Argon2(8, 1, 1));
        try (OutputStream out = Files.newOutputStream(archive);
                BlockPlanner planner = BlockPlanner.open(
                        out, true, Compression.DEFAULT, key, new OperationContext(Execution.DEFAULT), entry -> {})) {
            planner.begin(Entry.directory(Name.of("d")));
            planner.finish();
        }
        run("verify", archive.toString(), password);
    }

    private static void run(String... words) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, Set.of(), Map.of());
        console.useIdleCore(Runnable::run);
        new Invocation(console).run(List.of(words));
    }
}
