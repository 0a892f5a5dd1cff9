package org.hufar.interop.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberDelivery;
import org.hufar.interop.member.ReadGuard;
import org.hufar.model.Damage;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Finds out whether a password opens a zip, before anything is written. */
final class ZipPassword {
    /** The quick check of the traditional cipher passes one wrong password in a hundred, so some small files are decoded. */
    private static final int TRIED = 3;

    private ZipPassword() {}

    /**
     * Returns the password as the bytes that the zip was made with, one in each character. Zip does not say how it is encoded.
     *
     * @throws RefusedException if it is wrong
     */
    static String check(
            Password password,
            List<ZipMember> encrypted,
            @Nullable Charset encoding,
            ZipBytes file,
            OperationContext context)
            throws IOException {
        String text = new String(password.toUtf8(), UTF_8);
        Set<String> spellings = new LinkedHashSet<>();
        spellings.add(new String(text.getBytes(UTF_8), ISO_8859_1));
        spellings.add(new String(Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8), ISO_8859_1));
        for (String name : List.of(
                encoding == null ? "UTF-8" : encoding.name(),
                "IBM850",
                "windows-1252",
                "IBM866",
                "windows-1251",
                "GBK",
                "windows-31j")) {
            Charset charset = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
            if (charset.canEncode() && charset.newEncoder().canEncode(text)) {
                spellings.add(new String(text.getBytes(charset), ISO_8859_1));
            }
        }
        List<ZipMember> smallest = encrypted.stream()
                .sorted(Comparator.comparingLong(member -> member.size() == 0 ? Long.MAX_VALUE : member.size()))
                .limit(TRIED)
                .toList();
        boolean doubtful = false;
        for (String spelling : spellings) {
            int passed = 0;
            for (ZipMember member : smallest) {
                Outcome outcome = attempt(member, spelling, file, context);
                passed += outcome == Outcome.DAMAGED ? 1 : 0;
                if (outcome == Outcome.OPENS || passed == TRIED) {
                    return spelling;
                }
            }
            doubtful |= passed > 0;
        }
        throw new RefusedException(doubtful ? "wrong password, or else the zip is damaged" : "wrong password");
    }

    private enum Outcome {
        WRONG,
        DAMAGED,
        OPENS
    }

    private static Outcome attempt(ZipMember member, String spelling, ZipBytes file, OperationContext context)
            throws IOException {
        OperationContext quiet = context.quiet();
        ReadGuard guard = new ReadGuard(quiet);
        ZipDecoders decoders = new ZipDecoders(file, guard);
        ZipLocalHeader local = ZipLocalHeader.read(file, member.offset());
        try {
            if (local == null || decoders.stored(member, local.dataOffset(), spelling) == null) {
                return local == null ? Outcome.DAMAGED : Outcome.WRONG;
            }
            new MemberDelivery(guard, quiet)
                    .check(new MemberDelivery.Data(
                            member.size(),
                            ZipDecoders.crcOf(member),
                            -1,
                            () -> decoders.open(member, local.dataOffset(), spelling)));
            return Outcome.OPENS;
        } catch (MalformedInput fault) {
            // What cannot be decoded at all is reported with each member.
            return fault.kind() == Damage.Kind.UNSUPPORTED ? Outcome.OPENS : Outcome.DAMAGED;
        }
    }
}
