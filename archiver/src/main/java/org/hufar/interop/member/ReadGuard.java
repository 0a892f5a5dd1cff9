package org.hufar.interop.member;

import java.io.IOException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.io.function.IOSupplier;
import org.hufar.entry.OperationContext;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * Sorts what a decoder throws. Decoders wrap a failed read in the same exceptions that they use for bad data, so every
 * real read passes through {@link #read}, which remembers a failure for {@link #decode} to throw unchanged.
 */
public final class ReadGuard {
    private final OperationContext context;
    private @Nullable Exception failure;

    public ReadGuard(OperationContext context) {
        this.context = context;
    }

    /** Returns the most that a decoder may take for a dictionary or an index: three quarters of the heap. */
    public static int memoryLimitKiB() {
        return (int) Math.min(Runtime.getRuntime().maxMemory() / 4 * 3 / 1024, Integer.MAX_VALUE);
    }

    /** Does something to the real file or pipe. */
    public <T> T read(IOSupplier<T> access) throws IOException {
        try {
            context.checkCancelled();
            return access.get();
        } catch (IOException | RuntimeException e) {
            failure = e;
            throw e;
        }
    }

    /** Runs a parser or a decoder over untrusted bytes; {@code subject} says what they are. */
    public <T> T decode(String subject, IOSupplier<T> decoder) throws IOException, MalformedInput {
        context.checkCancelled();
        try {
            return decoder.get();
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
            if (failure instanceof IOException real) {
                throw real;
            }
            if (failure instanceof RuntimeException real) {
                throw real;
            }
            throw explain(subject, thrown);
        }
    }

    private static String sevenZipMethod(String message) {
        String id = message.replaceAll("^[^\\[]*\\[|].*$", "");
        return message.startsWith("Multi")
                ? "the BCJ2 filter"
                : switch (id) {
                    case "3, 4, 1" -> "PPMd";
                    case "10" -> "the ARM64 filter";
                    case "11" -> "the RISC-V filter";
                    case "4, -9, 17, 1" -> "zstd";
                    default -> "number " + id;
                };
    }

    private static MalformedInput explain(String subject, Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof ArchiveException own) {
                return new MalformedInput(own.kind(), message);
            }
            if (cause instanceof PasswordRequiredException) {
                return MalformedInput.encrypted();
            }
            if (cause instanceof OutOfMemoryError
                    || cause instanceof MemoryLimitException
                    || cause instanceof org.tukaani.xz.MemoryLimitException
                    || message.contains("requires too much memory")) {
                return MalformedInput.unsupported(subject + " needs more memory than Java was given; raise -Xmx");
            }
            // The 7z reader has no types for these.
            if (message.startsWith("Unsupported compression method") || message.startsWith("Multi input/output")) {
                return MalformedInput.unsupported(
                        subject + " uses a method that hufar does not read: " + sevenZipMethod(message));
            }
            if (message.startsWith("nextHeader") && message.endsWith("out of bounds")) {
                return MalformedInput.truncated();
            }
        }
        return MalformedInput.corrupt(subject + " is damaged");
    }
}
