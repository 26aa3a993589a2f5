package org.sonde.rtl.edit;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;

/** A front end's knowledge of how its language can be edited. It changes no file, and serves one thread. */
public interface Editor {
    /** The design before any edit. Each editor has its own copy, with the same numbers for signals and processes. */
    Design design();

    /**
     * The edits of the statement or declaration at a place.
     *
     * @param mismatches pairs of an actual and an expected number, which suggest other values for constants
     */
    List<Edit> editsAt(SourceRange place, List<Map.Entry<BigInteger, BigInteger>> mismatches);

    /**
     * The ways to assign a signal in a branch that now leaves it alone.
     *
     * @param place that of a decision or, with branch 0, of a process
     * @param branch a number among the decision's children
     */
    List<Edit> insertions(SourceRange place, int branch, Signal signal);

    /** The processes that a local edit changes, by their numbers. Empty if that takes {@link #elaborate}. */
    Optional<Map<Integer, Process>> lower(Edit edit);

    /** Whether {@link #lower} gives the statements beside an edit back as they were, and so is quick on a large process. */
    default boolean keepsStatements() {
        return false;
    }

    /** The edited design; empty if it has an error. */
    Optional<Design> elaborate(Edit edit);

    /** Like {@link #elaborate}, but from the edited text, with no short cut. */
    Optional<Design> reread(Edit edit);
}
