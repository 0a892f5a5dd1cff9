package org.hufar.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import org.hufar.analysis.AdaptiveTrace;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.Node;
import org.hufar.codec.ContextSavings;

/** What {@code analyze --json} prints. */
public final class AnalysisJson {
    private AnalysisJson() {}

    public static void print(Analysis analysis, boolean withMerges, Console console) throws IOException {
        JsonWriter json = console.beginJson();
        json.name("symbols").value(analysis.symbols());
        json.name("distinct_symbols").value(analysis.codes().size());
        json.name("entropy_bits_per_symbol").value(analysis.entropy());
        json.name("huffman_bits").value(analysis.huffmanBits());
        json.name("canonical_bits").value(analysis.canonicalBits());
        json.name("fixed_bits").value(analysis.fixedBits());
        json.name("bits_per_symbol").value(analysis.bitsPerSymbol());
        json.name("ratio").value(analysis.ratio());
        json.name("redundancy").value(analysis.redundancy());
        ContextSavings savings = analysis.savings().orElse(null);
        if (savings != null) {
            json.name("contexts").beginObject().name("input_bytes").value(savings.input());
            json.name("bytes_with_one_code").value(savings.withOneCode());
            json.name("bytes_with_contexts").value(savings.withContexts()).endObject();
        }
        writeCodes(analysis.codes(), json);
        if (withMerges) {
            writeMerges(analysis.tree().merges(), json);
        }
        AdaptiveTrace trace = analysis.trace().orElse(null);
        if (trace != null) {
            json.name("adaptive_bits").value(trace.totalBits());
            json.name("bits").value(trace.bits());
            json.name("bits_complete").value(trace.symbols() <= AdaptiveTrace.MOST_SPELLED);
        }
        console.endJson(json);
    }

    private static void writeCodes(List<Analysis.Code> codes, JsonWriter json) throws IOException {
        json.name("codes").beginArray();
        for (Analysis.Code code : codes) {
            json.beginObject();
            json.name("symbol").value(code.symbol().name());
            json.name("count").value(code.symbol().count());
            json.name("code").value(code.classic());
            json.name("canonical_code").value(code.canonical());
            json.endObject();
        }
        json.endArray();
    }

    private static void writeMerges(List<Node.Merge> merges, JsonWriter json) throws IOException {
        json.name("merges").beginArray();
        for (Node.Merge merge : merges) {
            json.beginObject();
            json.name("zero_weight").value(merge.zero().weight());
            json.name("one_weight").value(merge.one().weight());
            json.name("weight").value(merge.weight());
            json.endObject();
        }
        json.endArray();
    }
}
