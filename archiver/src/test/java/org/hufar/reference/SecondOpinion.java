package org.hufar.reference;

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
}
