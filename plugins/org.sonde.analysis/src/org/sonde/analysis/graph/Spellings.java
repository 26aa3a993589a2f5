package org.sonde.analysis.graph;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sonde.core.files.Table;

/** The names in a table. A slip in one would silently make a second vertex, test or monitor, so near twins are refused. */
public final class Spellings {
    private record First(String name, int line) {}

    private final Map<String, First> seen = new HashMap<>();

    /** The name, with its accents composed. */
    public String checked(String typed, Table.Row row) {
        String name = Normalizer.normalize(typed, Normalizer.Form.NFC);
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        First first = seen.computeIfAbsent(
                plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain,
                key -> new First(name, row.range().line()));
        if (!first.name.equals(name)) {
            throw row.refusal("'" + name + "' is nearly '" + first.name + "' of line " + first.line
                    + "; spell them alike, or make them differ more");
        }
        return name;
    }
}
