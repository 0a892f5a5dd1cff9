package org.hufar.reference;

import java.util.HashSet;
import java.util.List;

/**
 * What the reference reader makes of an archive.
 *
 * @param breach the rule that it breaks, or null
 * @param files otherwise each file's name, as bytes, and its SHA-256
 */
public record SecondOpinion(String breach, List<String> files) {
    public static SecondOpinion on(byte[] bytes) {
        try {
            Archive archive = new Archive(bytes);
            return new SecondOpinion(
                    null,
                    archive.entries.stream()
                            .filter(entry -> entry.type() == Description.FILE)
                            .map(entry -> entry.name() + " " + Listing.sha256(archive.content(entry)))
                            .toList());
        } catch (InvalidArchiveException invalid) {
            return new SecondOpinion(invalid.getMessage(), List.of());
        }
    }

    /** Returns what the reference reader makes of a payload of the method {@code context}, or null if it is invalid. */
    public static byte[] onContextPayload(byte[] payload, int length) {
        try {
            return ContextChunks.decode(payload, length, new HashSet<>());
        } catch (InvalidArchiveException invalid) {
            return null;
        }
    }
}
