package org.sonde.verilog.parse;

import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.syntax.Skipped;

/** Where each node of the syntax trees was written. */
public final class Places {
    private Map<EObject, SourceRange> ranges = new IdentityHashMap<>();
    private final Map<Skipped, Gap> gaps = new IdentityHashMap<>();

    public SourceRange of(EObject node) {
        return ranges.get(node);
    }

    public Gap gapOf(Skipped node) {
        return gaps.get(node);
    }

    void put(EObject node, SourceRange range) {
        ranges.put(node, range);
    }

    void putGap(Skipped node, Gap gap) {
        gaps.put(node, gap);
    }

    /** Takes over the others' entries. A netlist is one huge module, so the smaller table moves into the larger. */
    void absorb(Places others) {
        Map<EObject, SourceRange> smaller = ranges.size() < others.ranges.size() ? ranges : others.ranges;
        ranges = smaller == ranges ? others.ranges : ranges;
        ranges.putAll(smaller);
        gaps.putAll(others.gaps);
    }
}
