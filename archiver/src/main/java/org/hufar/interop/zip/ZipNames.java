package org.hufar.interop.zip;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.CodePages;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads the names of a zip's members as the system that wrote them meant them. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers wrap whole arrays.
final class ZipNames {
    private final @Nullable Charset chosen;

    /** That of the names from DOS and Windows, or null if all of them are UTF-8. */
    private final @Nullable Charset guessed;

    ZipNames(List<ZipMember> members, @Nullable Charset chosen, OperationContext context) {
        this.chosen = chosen;
        List<Name> legacy = new ArrayList<>();
        for (ZipMember member : members) {
            if (member.isFromDos() && !member.name().isUtf8() && inUnicode(member, member.extra()) == null) {
                legacy.add(member.name());
            }
        }
        guessed = chosen != null || legacy.isEmpty() ? null : CodePages.guess(legacy);
        if (guessed != null && !guessed.equals(CodePages.DOS)) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "the zip's names are read as " + guessed.name().replaceFirst("^x-", "")
                            + "; if they look wrong, Input.withEncoding names another code page");
        }
    }

    /** Returns a member's name, with slashes. The second byte of a character may look like a backslash, so those come last. */
    Name of(ZipMember member, byte[] localExtra) {
        Name name = inUnicode(member, localExtra);
        name = name != null ? name : inUnicode(member, member.extra());
        name = name != null ? name : decoded(member);
        return member.isFromDos() ? MemberNames.withSlashes(name) : name;
    }

    private static @Nullable Name inUnicode(ZipMember member, byte[] extra) {
        if (member.has(ZipLayout.UTF8_NAME)) {
            return member.name();
        }
        // After a version, the checksum shows whether a tool that does not know the field has renamed the member since.
        ByteBuffer field = ZipLayout.field(extra, ZipLayout.UNICODE_PATH_FIELD);
        if (field.limit() <= 5) {
            return null;
        }
        CRC32 crc = new CRC32();
        crc.update(member.name().bytes());
        return field.getInt(1) == (int) crc.getValue()
                ? Name.of(Arrays.copyOfRange(field.array(), 5, field.limit()))
                : null;
    }

    /** A short name in another script can be valid UTF-8 by chance, unlike a western one. What does not decode keeps its bytes. */
    private Name decoded(ZipMember member) {
        boolean guess = guessed != null
                && member.isFromDos()
                && !(guessed.equals(CodePages.DOS) && member.name().isUtf8());
        Charset charset = guess ? guessed : chosen;
        String text = charset == null ? null : CodePages.decode(member.name().bytes(), charset);
        return text == null ? member.name() : Name.of(text);
    }
}
