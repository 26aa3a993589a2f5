package org.sonde.simulation.slice;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** How an assignment takes part in slices, when it ran and when it did not. */
final class AssignmentSlice extends StatementSlice {
    private static final int SAME_VALUE_STEPS = 16;
    private static final int OTHER_WORD_STEPS = 8;

    private final Stmt.Assign assign;
    private final Site site;
    private final Site skipped;
    private final Flow value;
    private final Flow[] words;
    private final Flow[] offsets;
    private final Site[] declarations;
    private final int cost;

    AssignmentSlice(Stmt.Assign assign, boolean connection, DecisionSlice guard, Pass pass) {
        super(guard, pass);
        this.assign = assign;
        site = pass.sites.at(assign.range(), connection ? Site.Kind.CONNECTION : Site.Kind.ASSIGNMENT);
        skipped = guard == null ? null : pass.sites.at(assign.range(), Site.Kind.SKIPPED);
        value = Flow.of(assign.value(), pass);
        words = assign.targets().stream()
                .map(target -> target.word() == null ? null : Flow.of(target.word(), pass))
                .toArray(Flow[]::new);
        offsets = assign.targets().stream()
                .map(target -> Flow.of(target.offset(), pass))
                .toArray(Flow[]::new);
        declarations = assign.targets().stream()
                .map(target -> target.signal().isTemporary()
                        ? null
                        : pass.sites.at(target.signal().range(), Site.Kind.DECLARATION))
                .toArray(Site[]::new);
        cost = site == null || connection ? 0 : 1;
    }

    @Override
    long executed(int taken) {
        long[] rows = null;
        long union = 0;
        Demands.Word nearest = null;
        int top = assign.value().width();
        for (int i = 0; i < offsets.length; i++) {
            Target target = assign.targets().get(i);
            top -= target.width();
            if (!pass.demands.onAnyWordOf(target.signal()) && !pass.beforeEdge.onAnyWordOf(target.signal())) {
                continue;
            }
            if (rows == null) {
                rows = value.scratch();
                Arrays.fill(rows, 0);
            }
            long index = words[i] == null ? 0 : words[i].index();
            Demands.Word word = pass.demands.on(target.signal(), index);
            Demands.Word early = assign.deferred() ? null : pass.beforeEdge.on(target.signal(), index);
            long met = take(pass.demands, word, i, rows, top) | take(pass.beforeEdge, early, i, rows, top);
            nearest = (met & ~union) != 0 ? word != null ? word : early : nearest;
            union |= met;
            pass.hit(declarations[i], met);
            if (met == 0 && pass.mode == Pass.Mode.DISTANCE && words[i] != null && !target.isStatic()) {
                blameIndex(i);
            }
        }
        if (union == 0) {
            return 0;
        }
        linkTo(nearest, union);
        boolean nearer = site != null && pass.mode != Pass.Mode.ROWS && (union & ~site.rows) != 0;
        pass.hit(site, union);
        if (nearer) {
            site.moment = new Moment(pass.process, pass.time, bitsIn(rows, Long.lowestOneBit(union)));
        }
        for (int bit = 0; bit < rows.length && pass.mode != Pass.Mode.ROWS; bit++) {
            rows[bit] = pass.further(rows[bit], cost);
        }
        value.demandScratch();
        for (int i = 0; i < offsets.length; i++) {
            offsets[i].demandAll(pass.further(union, 1));
            if (words[i] != null) {
                words[i].demandAll(pass.further(union, 1));
            }
        }
        return union;
    }

    /** The write went to a word that nobody asks for, and may have been meant for one that is asked for. */
    private void blameIndex(int target) {
        Demands.Word missed = pass.demands.latestOf(assign.targets().get(target).signal());
        if (missed != null) {
            pass.link = missed.link;
            words[target].demandAll(pass.further(missed.union(), OTHER_WORD_STEPS));
        }
    }

    private long take(Demands demands, Demands.Word word, int target, long[] rows, int base) {
        if (word == null) {
            return 0;
        }
        long low = offsets[target].index();
        long from = Math.max(low, 0);
        long count = Math.min(low + assign.targets().get(target).width(), word.rows.length) - from;
        return count <= 0 ? 0 : demands.take(word, (int) from, (int) count, rows, (int) (base + from - low));
    }

    @Override
    long wouldChange() {
        pass.effort++;
        long union = 0;
        int top = assign.value().width();
        for (int i = 0; i < offsets.length; i++) {
            Target target = assign.targets().get(i);
            top -= target.width();
            Demands.Word word = pass.demands.onAnyWordOf(target.signal())
                    ? pass.demands.on(target.signal(), words[i] == null ? 0 : words[i].index())
                    : null;
            long changed = word == null ? 0 : changedRows(word, offsets[i].index(), target.width(), top);
            if ((changed & ~union) != 0) {
                linkTo(word, changed);
                pass.hit(skipped, pass.further(changed, 1));
            }
            union |= changed;
        }
        return union;
    }

    private long changedRows(Demands.Word word, long low, int width, int base) {
        Wide written = value.value();
        long rows = 0;
        for (long bit = Math.max(low, 0), end = Math.min(low + width, word.rows.length); bit < end; bit += 64) {
            int count = (int) Math.min(64, end - bit);
            long source = base + bit - low;
            long differing = Words.get(written.bits, source, count) ^ Words.get(word.bits, bit, count)
                    | Words.get(written.unknown, source, count) ^ Words.get(word.unknown, bit, count);
            for (; differing != 0; differing &= differing - 1) {
                rows |= word.rows[(int) bit + Long.numberOfTrailingZeros(differing)];
            }
        }
        // Writing the same value can still matter, when the branch also feeds what it reads.
        rows |= pass.mode == Pass.Mode.DISTANCE ? pass.further(word.union(), SAME_VALUE_STEPS) : 0;
        return rows;
    }

    /** Past the greatest distance that a pass tells apart, the chain is no longer kept. */
    private void linkTo(Demands.Word word, long rows) {
        boolean shown = pass.mode != Pass.Mode.ROWS && rows != Long.MIN_VALUE && cost > 0 && !word.signal.isTemporary();
        pass.link = shown
                ? new Link(
                        assign.range(),
                        word.signal,
                        word.index,
                        Value.copyOf(word.bits, word.unknown, 0, word.rows.length),
                        pass.time,
                        word.link)
                : word.link;
    }

    private static Value bitsIn(long[] rows, long row) {
        long[] bits = new long[Words.count(rows.length)];
        IntStream.range(0, rows.length)
                .filter(bit -> (rows[bit] & row) != 0)
                .forEach(bit -> Words.put(bits, bit, 1, 1));
        return Value.copyOf(bits, new long[bits.length], 0, rows.length);
    }
}
