package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Arm;
import org.sonde.vhdl.syntax.Assert;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Branch;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Case;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.If;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.Leave;
import org.sonde.vhdl.syntax.Loop;
import org.sonde.vhdl.syntax.Return;
import org.sonde.vhdl.syntax.Skipped;
import org.sonde.vhdl.syntax.Wait;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;

/** Lowers sequential statements. One that fails becomes opaque, and the rest of its process is kept. */
final class Statements {
    /** The name of a subprogram's region. */
    static final String RETURN = "return";

    private final Context context;
    private final Body body;

    Statements(Context context) {
        this.context = context;
        this.body = context.body();
    }

    static Item unlabelled(Item item) {
        return item instanceof Labelled labelled ? labelled.getStatement() : item;
    }

    void addAll(List<Item> items) {
        for (int i = 0; i < items.size() && !body.isLeaving(); i++) {
            add(items.get(i));
        }
    }

    void add(Item item) {
        try {
            body.add(body.collect(() -> lower(unlabelled(item))));
        } catch (Fault fault) {
            fault.at(context.place(item));
            if (!body.calls.isEmpty() || body.attempts > 0) {
                throw fault;
            }
            context.shared().report(fault.diagnostic());
            body.variables.forgetAll();
            body.add(new Mentions(context, item).opaque());
        }
    }

    private void lower(Item item) {
        if (item instanceof Assignment assignment) {
            new Assignments(context, assignment).add();
        } else if (item instanceof If choice) {
            chain(choice.getBranches(), 0, () -> addAll(choice.getOtherwise()));
        } else if (item instanceof Case choice) {
            new Cases(context, choice.getSelector(), choice.isMatching())
                    .add(
                            choice.getArms().stream().map(Arm::getChoices).toList(),
                            arm -> addAll(choice.getArms().get(arm).getStatements()));
        } else if (item instanceof Loop loop) {
            new Loops(context, loop).add();
        } else if (item instanceof Leave leave) {
            String prefix = leave.getKind() + " " + (leave.getLoop() == null ? "" : Library.key(leave.getLoop()) + " ");
            Runnable exit = () -> body.leave(name -> name.startsWith(prefix), context.place(leave));
            if (leave.getCondition() == null) {
                exit.run();
            } else {
                decide(leave.getCondition(), exit, () -> {});
            }
        } else if (item instanceof Return result) {
            addReturn(result);
        } else if (item instanceof Call call) {
            addCall(call);
        } else if (item instanceof Assert check) {
            if (context.isBench()) {
                new Reports(context).add(check);
            } else {
                new Assertions(context, check).add();
            }
        } else if (item instanceof Wait wait) {
            new Waits(context, wait).add();
            body.variables.forgetAll();
        } else if (item instanceof Skipped skipped) {
            throw Fault.of(context.shared().library.causeOf(skipped));
        }
    }

    void chain(List<Branch> branches, int first, Runnable otherwise) {
        if (first == branches.size()) {
            otherwise.run();
        } else {
            Branch branch = branches.get(first);
            decide(
                    branch.getCondition(),
                    () -> addAll(branch.getStatements()),
                    () -> chain(branches, first + 1, otherwise));
        }
    }

    void decide(Expression condition, Runnable then, Runnable otherwise) {
        decide(context.condition(condition), context.place(condition), then, otherwise);
    }

    /** A branch that a constant rules out is not lowered at all. */
    void decide(Expr condition, SourceRange place, Runnable then, Runnable otherwise) {
        if (condition instanceof Expr.Const) {
            (Bits.isTrue(condition) ? then : otherwise).run();
        } else {
            body.add(new Stmt.If(Bits.asCondition(condition), body.branch(then), body.branch(otherwise), place));
        }
    }

    private void addReturn(Return syntax) {
        Calls.Frame frame = body.calls.peek();
        if (frame == null || frame.returns == null != (syntax.getValue() == null)) {
            throw Fault.invalid("only a function returns a value, and only a procedure returns none");
        }
        Operand value = frame.returns == null ? null : context.checked(syntax.getValue(), frame.returns);
        Stmt exit = body.collect(() -> body.leave(RETURN::equals, context.place(syntax)));
        if (value != null) {
            frame.give(value, exit == Stmt.NOTHING, context.isBench(), body, context.place(syntax));
        }
        body.add(exit);
    }

    private void addCall(Call call) {
        Expression name = call.getCallee() instanceof Applied applied ? applied.getPrefix() : call.getCallee();
        if (!Names.isName(name) || !(context.resolve(name, null) instanceof Symbol.Overloads overloads)) {
            throw Fault.invalid("expected an assignment, or the call of a procedure");
        }
        new Calls(context, call.getCallee())
                .procedure(overloads, call.getCallee() instanceof Applied applied ? applied.getArguments() : List.of());
    }
}
