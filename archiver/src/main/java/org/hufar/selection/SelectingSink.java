package org.hufar.selection;

import java.io.IOException;
import java.util.List;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every source and its sink: applies the selection, keeps the tally, names suspect files and, where
 * names will be used as paths, lets only plain ones through.
 */
public final class SelectingSink implements EntrySink {
    private final EntrySink sink;
    private final Selector selector;
    private final OperationContext context;
    private final boolean namesArePaths;
    private final int stripComponents;
    private boolean anyStripped;
    private boolean anyLeft;

    private SelectingSink(
            EntrySink sink, Selection selection, OperationContext context, boolean namesArePaths, int stripComponents) {
        this.sink = sink;
        this.selector = new Selector(selection);
        this.context = context;
        this.namesArePaths = namesArePaths;
        this.stripComponents = stripComponents;
    }

    /** Wraps a sink that takes names as the archive has them. */
    public static SelectingSink forShowing(EntrySink sink, Selection selection, OperationContext context) {
        return new SelectingSink(sink, selection, context, false, 0);
    }

    /** Wraps a sink whose entries all have names that are {@link Names#isPlain plain} or {@link Names#ROOT}. */
    public static SelectingSink forWriting(
            EntrySink sink, Selection selection, int stripComponents, OperationContext context) {
        return new SelectingSink(sink, selection, context, true, stripComponents);
    }

    /** A link that is taken needs the content of a file that is not. */
    @Override
    public Demand demand() {
        boolean selective = selector.isSelective() || stripComponents > 0;
        return selective && sink.demand() == Demand.FILES ? Demand.FILES_AND_LINKS : sink.demand();
    }

    @Override
    public List<Name> prefixes() {
        return selector.prefixes();
    }

    @Override
    public boolean missesSome() {
        return selector.missesSome();
    }

    @Override
    public boolean selects(Entry entry) {
        return selector.takes(entry.name(), entry.type() == EntryType.DIRECTORY);
    }

    @Override
    public boolean discards() {
        return sink.discards();
    }

    @Override
    public boolean isOrdered() {
        return sink.isOrdered();
    }

    @Override
    public void walkedBy(WalkRules rules) {
        sink.walkedBy(rules);
    }

    @Override
    public @Nullable Content begin(Entry offered) throws IOException {
        context.checkCancelled();
        Entry entry = !selects(offered) ? null : namesArePaths ? asPath(offered) : offered;
        if (entry == null) {
            return null;
        }
        if (!entry.name().equals(Names.ROOT)) {
            anyLeft = true;
            context.entry(entry);
        }
        Content content = sink.begin(entry);
        return content == null ? null : new Counted(entry.name(), content);
    }

    private @Nullable Entry asPath(Entry entry) {
        Name target = entry.type() == EntryType.HARD_LINK ? entry.linkTarget() : null;
        if (stripComponents == 0 && target == null && Names.isPlain(entry.name())) {
            return entry;
        }
        if (escapes(entry.name()) || (target != null && escapes(target))) {
            String what = escapes(entry.name()) ? "its name" : "its hard link to " + target;
            context.problem(Problem.Kind.UNSAFE, entry.name(), "refused: " + what + " leads outside the destination");
            return null;
        }
        Name name = stripped(entry.name());
        if (name.equals(Names.ROOT) && (stripComponents > 0 || entry.type() != EntryType.DIRECTORY)) {
            if (stripComponents == 0) {
                context.problem(Problem.Kind.UNSAFE, entry.name(), "refused: it would replace the destination itself");
            }
            anyStripped |= stripComponents > 0;
            return null;
        }
        if (Names.isAbsolute(entry.name())) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "the leading / is dropped from its name");
        }
        if (target == null) {
            return entry.withName(name);
        }
        // A target that is stripped away keeps a name that no entry can have.
        Name newTarget =
                stripped(target).equals(Names.ROOT) ? RawText.toName("/" + RawText.of(target)) : stripped(target);
        return Entry.hardLink(name, newTarget)
                .withMode(entry.mode())
                .withModified(entry.modified())
                .withOwner(entry.owner())
                .withAttributes(entry.attributes());
    }

    private static boolean escapes(Name name) {
        return Names.parts(name).contains("..") || name.text().indexOf(0) >= 0;
    }

    private Name stripped(Name name) {
        List<String> parts = Names.parts(name);
        return Names.join(parts.subList(Math.min(stripComponents, parts.size()), parts.size()));
    }

    @Override
    public void finish() throws IOException {
        sink.finish();
        selector.reportUnmatched(context);
        if (anyStripped && !anyLeft) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "nothing is left to extract: ExtractOptions.withStripComponents(" + stripComponents
                            + ") drops every name whole");
        }
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }

    private final class Counted implements Content {
        private final Name name;
        private final Content content;

        Counted(Name name, Content content) {
            this.name = name;
            this.content = content;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            context.checkCancelled();
            content.write(position, bytes, offset, length);
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            content.complete(size, suspect);
            context.content(size);
            if (suspect) {
                context.problem(
                        Problem.Kind.CHANGED, name, "it changed while it was archived, so its content may be wrong");
            }
        }

        @Override
        public boolean wantsParts() {
            return content.wantsParts();
        }

        @Override
        public void abandon() throws IOException {
            content.abandon();
        }
    }
}
