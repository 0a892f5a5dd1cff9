package org.hufar.sink;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.io.Spool;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Supplies the content of hard links for a source that cannot go back, by keeping a copy of linked files. */
public final class LinkSpool implements EntrySink {
    private record Kept(long position, long size, boolean suspect) {}

    private final EntrySink sink;
    private final OperationContext context;
    private final boolean keeps;
    private final Spool spool;
    private final Map<Name, Kept> kept = new HashMap<>();

    /** Wraps a sink. Nothing is kept unless it demands the content of links. */
    public LinkSpool(EntrySink sink, OperationContext context) {
        this.sink = sink;
        this.context = context;
        spool = new Spool(context);
        this.keeps = sink.demand() == Demand.FILES_AND_LINKS;
    }

    @Override
    public Demand demand() {
        return sink.demand();
    }

    @Override
    public boolean selects(Entry entry) {
        return (keeps && entry.linked()) || sink.selects(entry);
    }

    @Override
    public boolean isOrdered() {
        return keeps || sink.isOrdered();
    }

    @Override
    public void walkedBy(WalkRules rules) {
        sink.walkedBy(rules);
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        Content content = sink.begin(entry);
        if (entry.type() == EntryType.HARD_LINK) {
            if (content != null) {
                replay(entry, content);
            }
            return null;
        }
        kept.remove(entry.name());
        return keeps && entry.linked() ? new Tee(entry.name(), content == null ? Content.DISCARD : content) : content;
    }

    private void replay(Entry link, Content content) throws IOException {
        Kept file = kept.get(link.linkTarget());
        if (file == null) {
            content.abandon();
            context.problem(
                    Problem.Kind.SKIPPED,
                    link.name(),
                    "it is a hard link to " + link.linkTarget() + ", whose content is not at hand");
        } else {
            spool.copyTo(content, file.position(), file.size());
            content.complete(file.size(), file.suspect());
        }
    }

    @Override
    public void finish() throws IOException {
        sink.finish();
    }

    /** Releases the copies, and leaves the sink open. */
    @Override
    public void close() throws IOException {
        spool.close();
    }

    private final class Tee implements Content {
        private final Name name;
        private final Content content;
        private final long start = spool.size();

        Tee(Name name, Content content) {
            this.name = name;
            this.content = content;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            spool.append(bytes, offset, length);
            content.write(position, bytes, offset, length);
        }

        @Override
        public void complete(long size, boolean suspect) throws IOException {
            kept.put(name, new Kept(start, size, suspect));
            content.complete(size, suspect);
        }

        @Override
        public void abandon() throws IOException {
            content.abandon();
        }
    }
}
