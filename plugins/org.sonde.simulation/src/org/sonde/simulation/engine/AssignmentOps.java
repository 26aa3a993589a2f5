package org.sonde.simulation.engine;

import java.util.function.Supplier;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Words;

/** Compiles assignments. */
final class AssignmentOps {
    /** A target whose place is found at run time. */
    private record Place(long base, long stride, int words, int size, int width, Narrow word, Narrow offset) {}

    private final Store store;
    private final LiveStore live;
    private final Agenda agenda;
    private final ExprCompiler expressions;

    AssignmentOps(Store store, LiveStore live, Agenda agenda, ExprCompiler expressions) {
        this.store = store;
        this.live = live;
        this.agenda = agenda;
        this.expressions = expressions;
    }

    /** @param delay gives the queue for a later time; null to write in this time step */
    Op compile(Stmt.Assign assign, Supplier<Writes> delay, Op next) {
        Target first = assign.targets().get(0);
        if (assign.targets().size() == 1 && liesInOneSlot(first)) {
            return oneSlot(assign, first, delay, next);
        }
        Wide value = expressions.wide(assign.value());
        Place[] places = assign.targets().stream().map(this::place).toArray(Place[]::new);
        long[] indices = new long[2 * places.length];
        Writes immediate = assign.deferred() ? agenda.deferred : live;
        return new Op(assign) {
            @Override
            Op run() {
                value.evaluate();
                // One part may be another's index, so find every place before writing any.
                for (int i = 0; i < places.length; i++) {
                    indices[2 * i] = places[i].word.index();
                    indices[2 * i + 1] = places[i].offset.index();
                }
                Writes writes = delay == null ? immediate : delay.get();
                int source = value.width;
                for (int i = 0; i < places.length; i++) {
                    Place place = places[i];
                    source -= place.width;
                    long word = indices[2 * i];
                    long low = indices[2 * i + 1];
                    long from = Math.max(low, 0);
                    long count = Math.min(low + place.width, place.size) - from;
                    if (word >= 0 && word < place.words && count > 0) {
                        writes.copy(
                                value.bits,
                                value.unknown,
                                source + from - low,
                                place.base + word * place.stride + from,
                                (int) count);
                    }
                }
                return next;
            }
        };
    }

    private static boolean liesInOneSlot(Target target) {
        if (!target.isStatic()) {
            return false;
        }
        long offset = target.staticOffset();
        return target.staticWord() >= 0
                && target.staticWord() < target.signal().shape().words()
                && offset >= 0
                && offset <= target.signal().width() - target.width()
                && (offset & 63) + target.width() <= 64;
    }

    private Op oneSlot(Stmt.Assign assign, Target target, Supplier<Writes> delay, Op next) {
        Narrow value = expressions.narrow(assign.value());
        int slot = store.slot(target.signal(), (int) target.staticWord()) + (int) (target.staticOffset() >>> 6);
        int shift = (int) target.staticOffset() & 63;
        long mask = Words.mask(target.width()) << shift;
        if (assign.deferred() || delay != null) {
            return new Op(assign) {
                @Override
                Op run() {
                    long bits = value.evaluate();
                    (delay == null ? agenda.deferred : delay.get())
                            .write(slot, mask, bits << shift, value.unknown << shift);
                    return next;
                }
            };
        }
        return new Op(assign) {
            @Override
            Op run() {
                long bits = value.evaluate();
                live.write(slot, mask, bits << shift, value.unknown << shift);
                return next;
            }
        };
    }

    private Place place(Target target) {
        Signal signal = target.signal();
        return new Place(
                store.position(signal, 0),
                64L * Words.count(signal.width()),
                signal.shape().words(),
                signal.width(),
                target.width(),
                expressions.narrow(target.word() == null ? Expr.Const.index(0) : target.word()),
                expressions.narrow(target.offset()));
    }
}
