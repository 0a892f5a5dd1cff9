package org.hufar.format;

import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.WalkRules;
import org.hufar.model.ArchiveException;
import org.hufar.model.Name;

/** The entry field that holds an archive's {@link WalkRules}. */
public final class WalkRulesField {
    private static final int FOLLOWS_LINKS = 1;
    private static final int ATTRIBUTES = 2;

    private static final int PARTIAL = 4;
    private static final int LONGEST = 256 << 10;

    private WalkRulesField() {}

    public static ByteWriter encode(WalkRules rules) {
        ByteWriter out = new ByteWriter();
        out.u8((rules.followsLinks() ? FOLLOWS_LINKS : 0)
                | (rules.attributes() ? ATTRIBUTES : 0)
                | (rules.partial() ? PARTIAL : 0));
        for (Name exclude : rules.excludes()) {
            out.bytes(exclude.bytes());
        }
        return out;
    }

    static WalkRules decode(ByteReader in) throws ArchiveException {
        if (in.remaining() > LONGEST) {
            throw new ArchiveException("the rules of the walk are above the limit of " + LONGEST + " bytes");
        }
        int flags = in.u8();
        List<Name> excludes = new ArrayList<>();
        while (in.remaining() > 0) {
            excludes.add(Name.of(in.bytes(LONGEST, "the length of an exclude")));
        }
        return new WalkRules((flags & FOLLOWS_LINKS) != 0, (flags & ATTRIBUTES) != 0, (flags & PARTIAL) != 0, excludes);
    }
}
