package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.NarrowSignals;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Simulator;

/**
 * What one walk back through a run shares. A set of rows is a long. In a pass by distance, its bits are instead the
 * distances at which something is in the slice, from the least upwards, so that a union is a minimum.
 */
final class Pass {
    /** What the bits of a demand stand for. */
    enum Mode {
        ROWS,
        DISTANCE,
        /** By distance, and only through bits that are x or z. */
        UNKNOWNS
    }

    final Store store;
    final ExprCompiler expressions;
    final Sites sites;
    final Demands demands;
    /**
     * Reads of registers by clocked processes. They saw the values from before the clock edge, so they must not meet
     * the non-blocking assignments of the same edge.
     */
    final Demands beforeEdge;

    final List<Omissions> omissions = new ArrayList<>();

    final Unassigned unassigned;
    Mode mode;
    long time;
    int process;
    /** Grows with the time that the walk takes, but is the same on every machine. */
    long effort;
    /** Who demands what is being read now; null in a pass by rows. */
    Link link;

    boolean inClockedProcess;

    private final boolean[] isRegister;
    private final NarrowSignals narrow;
    private final Site[] declarations;
    private final List<Demands.Word> readBeforeEdge = new ArrayList<>();
    private final Logic logic;
    private long[] filtered = new long[64];

    Pass(Simulator simulator, Sites sites, Logic logic) {
        this.sites = sites;
        this.logic = logic;
        store = simulator.store();
        expressions = new ExprCompiler(store);
        Design design = simulator.design();
        demands = new Demands(store, design.signals().size());
        beforeEdge = new Demands(store, design.signals().size());
        declarations = new Site[design.signals().size()];
        isRegister = new boolean[design.signals().size()];
        unassigned = new Unassigned(design);
        narrow = new NarrowSignals(design);
        for (int process = 0; process < design.processes().size(); process++) {
            if (simulator.isStateful(process)) {
                design.processes().get(process).body().forEach(statement -> {
                    if (statement instanceof Stmt.Assign assign && assign.deferred()) {
                        assign.targets()
                                .forEach(target -> isRegister[target.signal().id()] = true);
                    }
                });
            }
        }
    }

    /** The same rows, some steps further from the monitor. */
    long further(long rows, int steps) {
        return mode == Mode.ROWS ? rows : rows << steps | rows & Long.MIN_VALUE;
    }

    void hit(Site site, long rows) {
        if (site != null && (rows & ~site.rows) != 0) {
            site.rows |= rows;
            site.link = link;
            site.moment = mode == Mode.ROWS ? null : new Moment(process, time, null);
        }
    }

    /** Bits or words are asked of a signal that it does not have, so it may be declared too small. */
    void lacks(Expr expr, long rows) {
        if (rows != 0 && expr instanceof Expr.Read read && !read.signal().isTemporary()) {
            int id = read.signal().id();
            if (declarations[id] == null) {
                declarations[id] = sites.at(
                        read.signal().range(),
                        narrow.fullWidth(read.signal()) > read.width() ? Site.Kind.NARROW : Site.Kind.DECLARATION);
            }
            hit(declarations[id], further(rows, 1));
        }
    }

    /** Bits that lie outside the signal are passed over. */
    void read(Signal signal, long word, long offset, int count, long[] rows, int from) {
        int low = (int) Math.max(0, Math.min(offset, signal.width()));
        int inside = (int) Math.max(0, Math.min(offset + count, signal.width()) - low);
        if (inside == 0 || word < 0 || word > 0 && word >= signal.words()) {
            return;
        }
        effort += 1 + inside / 16;
        int first = (int) (from + low - offset);
        long[] source = mode == Mode.UNKNOWNS
                ? onlyUnknown(store.position(signal, (int) word) + low, inside, rows, first)
                : rows;
        first = source == rows ? first : 0;
        if (inClockedProcess && isRegister[signal.id()]) {
            boolean listed = beforeEdge.on(signal, word) != null;
            Demands.Word added = beforeEdge.add(signal, (int) word, low, inside, source, first, link);
            if (added != null && !listed) {
                readBeforeEdge.add(added);
            }
        } else {
            Demands.Word added = demands.add(signal, (int) word, low, inside, source, first, link);
            if (added != null) {
                logic.want(added, low, inside);
            }
        }
    }

    private long[] onlyUnknown(long position, int count, long[] rows, int from) {
        filtered = filtered.length < count ? new long[count] : filtered;
        for (int i = 0; i < count; i++) {
            filtered[i] = Words.get(store.unknown, position + i, 1) != 0 ? rows[from + i] : 0;
        }
        return filtered;
    }

    /** The walk has passed the start of a clock edge. */
    void leaveEdge() {
        for (Demands.Word word : readBeforeEdge) {
            demands.add(word.signal, word.index, 0, word.rows.length, word.rows, 0, word.link);
            beforeEdge.drop(word);
        }
        readBeforeEdge.clear();
    }

    void begin(Mode newMode) {
        mode = newMode;
        link = null;
        omissions.forEach(Omissions::forget);
        omissions.clear();
        leaveEdge();
        demands.words().forEach(demands::drop);
        for (Site site : sites.all()) {
            site.rows = 0;
            site.link = null;
        }
    }
}
