package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.EntryJson;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.OperationContext;
import org.hufar.model.Changes;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Snapshot;
import org.hufar.operation.DiffOperation;

/** {@code hufar diff}. */
final class DiffCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe("Names what was added, removed and changed. A directory's time alone is no change.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive, or - for standard input.");
        syntax.operand(Operand.OLD, false, "A snapshot's number (default: the one before the last).");
        syntax.operand(Operand.NEW, false, "Another's (default: the last).");
        syntax.password();
        syntax.json();
        syntax.threads();
        syntax.example("hufar diff photos.hufar", "Show what the last update recorded");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        String older = arguments.text(Operand.OLD);
        String newer = arguments.text(Operand.NEW);
        Input input = console.input(arguments.required(Operand.ARCHIVE), arguments)
                .withSnapshot(newer == null ? Snapshot.LAST : Quantities.snapshot("NEW", newer));
        OperationContext context = new OperationContext(console.execution(arguments, false));
        Changes changes = DiffOperation.run(input, older == null ? null : Quantities.snapshot("OLD", older), context);
        Map<String, List<Name>> groups = new LinkedHashMap<>();
        groups.put("added", changes.added());
        groups.put("removed", changes.removed());
        groups.put("changed", changes.changed());
        JsonWriter json = arguments.has(Option.JSON) ? console.beginJson() : null;
        for (Map.Entry<String, List<Name>> group : groups.entrySet()) {
            if (json != null) {
                EntryJson.names(json, group.getKey(), group.getValue());
                continue;
            }
            for (Name name : group.getValue()) {
                console.out()
                        .line(group.getKey() + " ".repeat(9 - group.getKey().length()) + name);
            }
        }
        if (json != null) {
            console.endJson(json);
        }
        return Exit.of(context.report(-1));
    }
}
