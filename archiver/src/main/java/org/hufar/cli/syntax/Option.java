package org.hufar.cli.syntax;

import java.util.List;

/** Every option of every command. Scripts depend on the names. What one means to a command is that command's to say. */
public enum Option implements Parameter {
    ADAPTIVE("UPDATE", Use.LAST_COUNTS, "--adaptive"),
    AGAINST("DIR", Use.LAST_COUNTS, "--against"),
    ALL("--all"),
    ALPHABET("RANGES", Use.LAST_COUNTS, "--alphabet"),
    BITS("BITS", Use.LAST_COUNTS, "--bits"),
    BLOCK_SIZE("SIZE", Use.LAST_COUNTS, "--block-size"),
    CODE("LIST", Use.LAST_COUNTS, "--code"),
    CONTEXTS("--contexts"),
    COVERS("PATH", Use.REPEATED, "--covers"),
    DEBUG("--debug"),
    DECRYPT("--decrypt"),
    DEDUP("--dedup"),
    DIRECTORY("DIR", Use.REPEATED, "-C", "--directory"),
    DOT("--dot"),
    DRY_RUN("-n", "--dry-run"),
    EACH("--each"),
    ENCODING("NAME", Use.LAST_COUNTS, "--encoding"),
    ENCRYPT("--encrypt"),
    EXCLUDE("GLOB", Use.REPEATED, "--exclude"),
    EXCLUDE_FROM("FILE", Use.REPEATED, "--exclude-from"),
    EXCLUDE_VCS("--exclude-vcs"),
    EXTERNAL("--external"),
    FILES_FROM("FILE", Use.REPEATED, "--files-from"),
    FOLDER("--folder"),
    FOLLOW_LINKS("--follow-links"),
    FORMAT("FORMAT", Use.LAST_COUNTS, "--format"),
    FORCE("-f", "--force"),
    GITIGNORE("--gitignore"),
    HELP("-h", "--help"),
    HTML("FILE", Use.LAST_COUNTS, "--html"),
    JSON("--json"),
    KEEP_DIRECTORY_SYMLINK("--keep-directory-symlink"),
    KEEP_LAST("N", Use.LAST_COUNTS, "--keep-last"),
    KEEP_PARTIAL("--keep-partial"),
    LEVEL("N", Use.LAST_COUNTS, "--level"),
    LEVEL_1("-1"),
    LEVEL_2("-2"),
    LEVEL_3("-3"),
    LEVEL_4("-4"),
    LEVEL_5("-5"),
    LEVEL_6("-6"),
    LEVEL_7("-7"),
    LEVEL_8("-8"),
    LEVEL_9("-9"),
    LONG("-l", "--long"),
    MAX_SIZE("SIZE", Use.LAST_COUNTS, "--max-size"),
    METHOD("METHOD", Use.LAST_COUNTS, "--method"),
    NEW_PASSWORD_FILE("FILE", Use.LAST_COUNTS, "--new-password-file"),
    NO_DEDUP("--no-dedup"),
    NO_RECURSION("--no-recursion"),
    NO_SAME_OWNER("--no-same-owner"),
    NO_SPARSE("--no-sparse"),
    NULL("--null"),
    NUMERIC_OWNER("--numeric-owner"),
    ONE_FILE_SYSTEM("--one-file-system"),
    OUTPUT("OUT", Use.LAST_COUNTS, "-o", "--output"),
    OUTPUT_DIR("DIR", Use.LAST_COUNTS, "--output-dir"),
    OVERWRITE("--overwrite"),
    PASSWORD_FILE("FILE", Use.LAST_COUNTS, "--password-file"),
    QUIET("-q", "--quiet"),
    RECOVERY("PERCENT", Use.LAST_COUNTS, "--recovery"),
    REMOVE_ORIGINALS("--remove-originals"),
    REPRODUCIBLE("--reproducible"),
    RUNS("N", Use.LAST_COUNTS, "--runs"),
    SALVAGE("--salvage"),
    SAME_PERMISSIONS("-p", "--same-permissions"),
    SCRATCH("DIR", Use.LAST_COUNTS, "--scratch"),
    SHA256("--sha256"),
    SHORT_CODES_FIRST("--short-codes-first"),
    SKIP_EXISTING("--skip-existing"),
    SNAPSHOT("N", Use.REPEATED, "--snapshot"),
    SPLIT("SIZE", Use.LAST_COUNTS, "--split"),
    STEPS("--steps"),
    STRIP_COMPONENTS("N", Use.LAST_COUNTS, "--strip-components"),
    SVG("FILE", Use.LAST_COUNTS, "--svg"),
    TEXT("STRING", Use.LAST_COUNTS, "--text"),
    THREADS("N", Use.LAST_COUNTS, "-T", "--threads"),
    TREE("--tree"),
    VERBOSE("-v", "--verbose"),
    VERSION("-V", "--version"),
    WEIGHTS("LIST", Use.LAST_COUNTS, "--weights"),
    XATTRS("--xattrs");

    /** What it means to give an option with a value more than once. */
    private enum Use {
        LAST_COUNTS,
        REPEATED
    }

    private final String label;
    private final Use use;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Option(String... names) {
        this("", Use.LAST_COUNTS, names);
    }

    Option(String label, Use use, String... names) {
        this.label = label;
        this.use = use;
        this.names = List.of(names);
    }

    /** Returns what its value is called, or nothing for a flag. */
    public String label() {
        return label;
    }

    /** Returns its spellings, the longest last. */
    public List<String> names() {
        return names;
    }

    /** Returns the values that completion offers, if they are few. Two such options cannot share a label. */
    List<String> choices() {
        return switch (this) {
            case ADAPTIVE -> List.of("fgk", "vitter");
            case BLOCK_SIZE -> List.of("64K", "256K", "1M", "4M", "16M", "64M");
            case ENCODING ->
                List.of("big5", "cp437", "cp850", "cp866", "cp1251", "euc-kr", "gbk", "shift_jis", "utf-8");
            case FORMAT -> List.of("hufar", "zip", "tar", "tar.gz", "tar.zst", "tar.xz");
            case LEVEL -> List.of("1", "2", "3", "4", "5", "6", "7", "8", "9");
            case METHOD -> List.of("lz", "huffman", "adaptive", "store");
            case RECOVERY -> List.of("0", "1%", "5%", "10%", "25%");
            default -> List.of();
        };
    }

    boolean repeats() {
        return use == Use.REPEATED;
    }

    @Override
    public String toString() {
        return names.get(0);
    }
}
