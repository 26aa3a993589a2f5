package org.sonde.verilog.elaborate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.EmptyItem;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.GenerateArm;
import org.sonde.verilog.syntax.GenerateBlock;
import org.sonde.verilog.syntax.GenerateCase;
import org.sonde.verilog.syntax.GenerateFor;
import org.sonde.verilog.syntax.GenerateIf;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Reference;

/** Unfolds one generate construct into blocks, named as in IEEE 1364-2005, 12.4.3. */
final class Generates {
    private static final int MAX_ROUNDS = 100_000;

    private final Namespace names;
    private final Elaboration shared;
    private final String defaultName;
    private final BiConsumer<Namespace, List<Item>> populate;

    /** @param number the construct's position among those of its scope, from 1 */
    Generates(Namespace names, int number, BiConsumer<Namespace, List<Item>> populate) {
        this.names = names;
        this.shared = names.shared;
        this.populate = populate;
        String digits = String.valueOf(number);
        while (names.declaresHere("genblk" + digits)) {
            digits = "0" + digits;
        }
        this.defaultName = "genblk" + digits;
    }

    static boolean isConstruct(Item item) {
        return item instanceof GenerateIf || item instanceof GenerateCase || item instanceof GenerateFor;
    }

    void unfold(Item construct) {
        Expressions constants = Expressions.constants(names);
        if (construct instanceof GenerateIf branch) {
            choose(constants.holds(branch.getCondition()) ? branch.getThen() : branch.getOtherwise());
        } else if (construct instanceof GenerateCase selection) {
            List<List<Expression>> labels = selection.getArms().stream()
                    .<List<Expression>>map(GenerateArm::getLabels)
                    .toList();
            int arm = CaseOperands.of(selection.getSelector(), labels, constants)
                    .chosenArm(selection.getSelector(), constants);
            choose(arm < 0 ? null : selection.getArms().get(arm).getBody());
        } else {
            loop((GenerateFor) construct);
        }
    }

    /** A conditional directly inside another, as in {@code else if}, makes no scope of its own. */
    private void choose(Item body) {
        if (body instanceof GenerateIf || body instanceof GenerateCase) {
            unfold(body);
        } else if (body != null && !(body instanceof EmptyItem)) {
            populate.accept(names.block(nameOf(body), shared.place(body)), itemsOf(body));
        }
    }

    private void loop(GenerateFor loop) {
        Assignment step = loop.getStep();
        if (step.getOperator() == null
                || !(step.getTarget() instanceof Reference stepped)
                || !Expressions.lastSegment(stepped).getName().equals(loop.getVariable())) {
            throw shared.invalid(step, "expected an assignment to '" + loop.getVariable() + "'");
        }
        // All rounds are counted first, so that a loop without end makes no blocks.
        Set<Integer> rounds = new LinkedHashSet<>();
        Operand next = Expressions.constants(names).of(loop.getStart());
        while (true) {
            Value value = ((Expr.Const) next.assignedTo(32)).value();
            if (!value.isKnown()) {
                throw shared.invalid(step, "genvar '" + loop.getVariable() + "' holds x or z");
            }
            int index = (int) value.bits(0);
            Expressions round = Expressions.constants(bind(names.local(names.scope, null), loop, index));
            if (!round.holds(loop.getCondition())) {
                break;
            }
            if (!rounds.add(index)) {
                throw shared.invalid(step, "this loop never ends: '" + loop.getVariable() + "' is " + index + " twice");
            }
            if (rounds.size() > MAX_ROUNDS) {
                throw Problem.LIMIT
                        .at(shared.place(loop.getCondition()), "the length of this loop", MAX_ROUNDS + " rounds")
                        .refusal();
            }
            next = round.assignedBy(step, null);
        }
        for (int index : rounds) {
            populate.accept(
                    bind(
                            names.block(nameOf(loop.getBody()) + "[" + index + "]", shared.place(loop.getBody())),
                            loop,
                            index),
                    itemsOf(loop.getBody()));
        }
    }

    private Namespace bind(Namespace round, GenerateFor loop, int index) {
        round.declare(
                loop.getVariable(),
                shared.place(loop),
                () -> new Symbol.Constant(Exprs.constant(32, index), Type.INTEGER));
        return round;
    }

    private String nameOf(Item body) {
        return body instanceof GenerateBlock block && block.getName() != null ? block.getName() : defaultName;
    }

    private static List<Item> itemsOf(Item body) {
        return body instanceof GenerateBlock block ? block.getItems() : List.of(body);
    }
}
