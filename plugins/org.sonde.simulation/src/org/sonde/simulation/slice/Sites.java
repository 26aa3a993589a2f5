package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sonde.core.text.SourceRange;

/** The sites that slices have come upon so far. */
public final class Sites {
    private record Key(SourceRange range, Site.Kind kind) {}

    private final Map<Key, Site> byKey = new HashMap<>();
    private final List<Site> all = new ArrayList<>();
    private final Predicate<SourceRange> mayBeFaulty;

    public Sites(Predicate<SourceRange> mayBeFaulty) {
        this.mayBeFaulty = mayBeFaulty;
    }

    /** Null for a statement that Sonde made, or that is the bench's. */
    public Site at(SourceRange range, Site.Kind kind) {
        return range == null || !mayBeFaulty.test(range)
                ? null
                : byKey.computeIfAbsent(new Key(range, kind), key -> {
                    all.add(new Site(all.size(), range, kind));
                    return all.get(all.size() - 1);
                });
    }

    public List<Site> all() {
        return Collections.unmodifiableList(all);
    }
}
