package org.sonde.simulation.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Turns a process into linked ops. */
final class RoutineCompiler {
    private final Store store;
    private final LiveStore live;
    private final Agenda agenda;
    private final BenchHost host;
    private final Set<Signal> supplied;
    private final ExprCompiler expressions;
    private final AssignmentOps assignments;
    private final Map<Integer, Op> exits = new HashMap<>();
    private final Map<Integer, Integer> labelDepths = new HashMap<>();

    /** Null until a process is replaced. */
    private CompiledStatements known;

    private int depth;

    /** The least depth that the statements compiled so far refer to: 0 for one that is noted in the routine, or that of a label. */
    private int reach;

    private Routine routine;
    private SuppliedOutputs suppliedOutputs;
    private List<Op> resumePoints;

    /** @param supplied the outputs of opaque blocks whose values come from outside */
    RoutineCompiler(Store store, LiveStore live, Agenda agenda, BenchHost host, Set<Signal> supplied) {
        this.host = host;
        this.store = store;
        this.live = live;
        this.agenda = agenda;
        this.supplied = supplied;
        expressions = new ExprCompiler(store);
        assignments = new AssignmentOps(store, live, agenda, expressions);
    }

    void compile(Routine target) {
        routine = target;
        Process process = routine.process;
        suppliedOutputs = new SuppliedOutputs(process, supplied);
        resumePoints = new ArrayList<>();
        routine.awaited = new ArrayList<>();
        routine.inertia = null;
        routine.acts = false;
        routine.waits = new ArrayList<>();
        resumePoint(null, null, process.triggers());
        resumePoints.set(0, compile(process.body(), null));
        routine.resumePoints = resumePoints.toArray(Op[]::new);
        routine.stateful = !routine.logic
                || resumePoints.size() > 1
                || !routine.driver && !process.unlistedReads().isEmpty();
    }

    /** Compiles a process in the place of another, with the ops of the original wherever they fit. */
    void recompile(Routine target, Process original) {
        known = known != null ? known : new CompiledStatements();
        Process edited = target.process;
        if (known.isFirstUseOf(original)) {
            target.process = original;
            compile(target);
            target.process = edited;
        }
        compile(target);
    }

    /** Carries out an assignment that belongs to no routine. */
    void write(Stmt.Assign assign) {
        assignments.compile(assign, null, null).run();
    }

    private int resumePoint(Stmt wait, Op next, List<Trigger> triggers) {
        routine.waits.add(wait);
        resumePoints.add(next);
        routine.awaited.add(triggers);
        return resumePoints.size() - 1;
    }

    private Op compile(Stmt statement, Op next) {
        Op op = known == null ? null : known.find(statement, next);
        if (op != null) {
            return op;
        }
        int outer = reach;
        reach = ++depth;
        op = compileAfresh(statement, next);
        if (known != null && reach >= depth) {
            known.keep(statement, next, op);
        }
        depth--;
        reach = Math.min(outer, reach);
        return op;
    }

    private Op compileAfresh(Stmt statement, Op next) {
        if (statement instanceof Stmt.Assign assign) {
            reach = routine.driver ? 0 : reach;
            return suppliedOutputs.supersede(assign) ? next : assign(assign, next);
        }
        if (statement instanceof Stmt.Sequence) {
            Op first = next;
            for (int i = statement.children().size() - 1; i >= 0; i--) {
                first = compile(statement.children().get(i), first);
            }
            return first;
        }
        if (statement instanceof Stmt.If branch) {
            return branch(branch, compile(branch.then(), next), compile(branch.otherwise(), next));
        }
        if (statement instanceof Stmt.Case choice) {
            return CaseOps.compile(
                    choice,
                    choice.children().stream().map(body -> compile(body, next)).toArray(Op[]::new),
                    expressions);
        }
        if (statement instanceof Stmt.Loop loop) {
            return loop(loop, next);
        }
        if (statement instanceof Stmt.Labelled labelled) {
            exits.put(labelled.label(), next);
            labelDepths.put(labelled.label(), depth);
            return compile(labelled.body(), next);
        }
        if (statement instanceof Stmt.Exit exit) {
            reach = labelDepths.getOrDefault(exit.label(), 0);
            return exits.get(exit.label());
        }
        if (statement instanceof Stmt.Effect effect) {
            reach = 0;
            return effect(effect, next);
        }
        if (statement instanceof Stmt.Pause || statement instanceof Stmt.Await) {
            reach = 0;
            return suspension(statement, next);
        }
        return new Op(statement) {
            @Override
            Op run() {
                fill(statement);
                return next;
            }
        };
    }

    private Op effect(Stmt.Effect effect, Op next) {
        List<Wide> operands =
                effect.expressions().stream().map(expressions::wide).toList();
        boolean shows = effect.action().kind() != Action.Kind.QUIET;
        routine.acts |= shows;
        boolean ends = effect.action().kind().endsRun();
        return new Op(effect) {
            @Override
            Op run() {
                if (agenda.discards) {
                    return ends ? null : next;
                }
                if (host.ending == null || host.completesStep) {
                    host.console.acting(effect);
                    effect.action().run(Wide.values(operands), host);
                    if (ends && (host.ending == null || effect.action().kind() == Action.Kind.FATAL)) {
                        host.ending = effect;
                    }
                }
                return ends || shows && host.completesStep && host.ending != null ? null : next;
            }
        };
    }

    private Op assign(Stmt.Assign assign, Op next) {
        LongSupplier delay = assign.delays().isEmpty() ? null : ticks(assign);
        if (routine.driver && delay != null) {
            routine.inertia = delay;
            return assignments.compile(assign, null, next);
        }
        Delay first = delay == null ? null : assign.delays().get(0);
        if (first != null && first.rejection() != null) {
            LongSupplier limit = ticks(new Delay(first.rejection(), first.exponent(), first.relative()));
            return assignments.compile(
                    assign, () -> agenda.transactions.after(delay.getAsLong(), limit.getAsLong()), next);
        }
        return assignments.compile(assign, delay == null ? null : () -> agenda.deferredAfter(delay.getAsLong()), next);
    }

    /** The rising, falling or turn-off delay, as the new value asks. */
    private LongSupplier ticks(Stmt.Assign assign) {
        LongSupplier[] delays = assign.delays().stream().map(this::ticks).toArray(LongSupplier[]::new);
        if (delays.length == 1) {
            return delays[0];
        }
        Wide value = expressions.wide(assign.value());
        Wide floating = expressions.wide(Exprs.filled(value.width, 'z'));
        return () -> {
            value.evaluate();
            floating.evaluate();
            long rise = delays[0].getAsLong();
            long fall = delays[1].getAsLong();
            long off = delays.length > 2 ? delays[2].getAsLong() : Math.min(rise, fall);
            if (Words.isZero(value.bits)) {
                return Words.isZero(value.unknown) ? fall : Arrays.equals(value.unknown, floating.unknown) ? off : rise;
            }
            return value.width == 1 && value.unknown[0] != 0 ? Math.min(off, Math.min(rise, fall)) : rise;
        };
    }

    private LongSupplier ticks(Delay delay) {
        Narrow count = expressions.narrow(Exprs.resize(delay.count(), 64, false));
        return () -> {
            long number = count.evaluate();
            return count.unknown != 0 ? 0 : agenda.timing.ticks(number, delay);
        };
    }

    private Op branch(Stmt.If branch, Op then, Op otherwise) {
        Narrow condition = expressions.narrow(branch.condition());
        return new Op(branch) {
            @Override
            Op run() {
                boolean holds = condition.isTrue();
                taken = holds ? 0 : 1;
                return holds ? then : otherwise;
            }
        };
    }

    private Op loop(Stmt.Loop loop, Op next) {
        Narrow condition = expressions.narrow(loop.condition());
        Op[] body = new Op[1];
        Op test = new Op(loop) {
            @Override
            Op run() {
                boolean holds = condition.isTrue();
                taken = holds ? 0 : 1;
                return holds ? body[0] : next;
            }
        };
        body[0] = compile(loop.body(), test);
        return test;
    }

    private Op suspension(Stmt statement, Op next) {
        Routine owner = routine;
        Runnable alarm = statement instanceof Stmt.Pause pause ? alarm(pause.delay(), owner) : null;
        int point = resumePoint(
                statement,
                next,
                statement instanceof Stmt.Pause pause ? pause.interrupts() : ((Stmt.Await) statement).triggers());
        return new Op(statement) {
            @Override
            Op run() {
                owner.resumePoint = point;
                if (alarm != null && !agenda.discards) {
                    alarm.run();
                }
                return null;
            }
        };
    }

    private Runnable alarm(Delay delay, Routine owner) {
        if (delay == Delay.END_OF_STEP) {
            return () -> agenda.postpone(owner);
        }
        if (delay == Delay.END_OF_RUN) {
            return () -> owner.alarm = Routine.END_OF_RUN;
        }
        if (delay == Delay.YIELD) {
            return () -> owner.alarm = Routine.YIELDING;
        }
        LongSupplier ticks = ticks(delay);
        return () -> agenda.wakeAfter(ticks.getAsLong(), owner);
    }

    private void fill(Stmt statement) {
        if (statement instanceof Stmt.Load load) {
            load.words().forEach((word, value) -> live.writeValue(store.position(load.memory(), word), value));
            return;
        }
        for (Signal output : ((Stmt.Opaque) statement).outputs()) {
            if (!supplied.contains(output) && !output.shape().isArray()) {
                live.writeValue(store.position(output, 0), Value.filled(output.width(), 'x'));
            }
        }
    }
}
