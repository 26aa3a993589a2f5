package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.ValueRange;

/**
 * The selector and the labels of a case, all in one width.
 *
 * @param labels one list for each arm; that of the default is empty
 */
record CaseOperands(Expr selector, List<List<Expr>> labels, Stmt.Wildcards wildcards) {
    static CaseOperands of(Case statement, Expressions expressions) {
        List<List<Expression>> labels = statement.getArms().stream()
                .<List<Expression>>map(CaseArm::getLabels)
                .toList();
        if (statement.isInside()) {
            return inside(statement.getSelector(), labels, expressions);
        }
        CaseOperands plain = of(statement.getSelector(), labels, expressions);
        return new CaseOperands(plain.selector, plain.labels, wildcardsOf(statement));
    }

    /** Single values stay labels, which is how a machine's states are found. With ranges, each label becomes a test. */
    private static CaseOperands inside(Expression selector, List<List<Expression>> labels, Expressions expressions) {
        if (labels.stream()
                .flatMap(List::stream)
                .noneMatch(label -> label instanceof ValueRange
                        || expressions.any(label, null).isArray())) {
            CaseOperands plain = of(selector, labels, expressions);
            return new CaseOperands(
                    plain.selector,
                    plain.labels.stream()
                            .map(arm -> arm.stream()
                                    .map(CaseOperands::withWildcards)
                                    .toList())
                            .toList(),
                    Stmt.Wildcards.Z);
        }
        Operand tested = expressions.of(selector).remembering();
        return new CaseOperands(
                Exprs.TRUE,
                labels.stream()
                        .map(arm -> arm.stream()
                                .map(label ->
                                        Membership.test(label, expressions).apply(tested))
                                .toList())
                        .toList(),
                Stmt.Wildcards.NONE);
    }

    private static Expr withWildcards(Expr label) {
        return label instanceof Expr.Const constant
                ? new Expr.Const(Value.parse(constant.value().binary().replace('x', 'z')), constant.origins())
                : label;
    }

    static CaseOperands of(Expression selector, List<List<Expression>> labels, Expressions expressions) {
        Operand tested = expressions.of(selector);
        List<List<Operand>> arms = labels.stream()
                .map(arm -> arm.stream().map(expressions::of).toList())
                .toList();
        List<Operand> all = new ArrayList<>(List.of(tested));
        arms.forEach(all::addAll);
        if (all.stream().anyMatch(operand -> operand.isReal() || operand.isString())) {
            if (expressions.shared.bench == null) {
                throw expressions.shared.unsupported(selector, "a case over real numbers");
            }
            SourceRange place = expressions.shared.place(selector);
            // Equal strings have equal handles, and equal reals have equal bits once adding 0 has made -0 into 0.
            Function<Operand, Expr> bits = all.stream().anyMatch(Operand::isReal)
                    ? operand -> operand.toReal(place).map(value -> value + 0.0).bits()
                    : operand -> Exprs.unary(Operator.TWO_STATE, operand.toText());
            return new CaseOperands(
                    bits.apply(tested),
                    arms.stream().map(arm -> arm.stream().map(bits).toList()).toList(),
                    Stmt.Wildcards.NONE);
        }
        int width = all.stream().mapToInt(Operand::width).max().orElseThrow();
        boolean signed = all.stream().allMatch(Operand::signed);
        return new CaseOperands(
                tested.at(width, signed),
                arms.stream()
                        .map(arm -> arm.stream()
                                .map(label -> label.at(width, signed))
                                .toList())
                        .toList(),
                Stmt.Wildcards.NONE);
    }

    private static Stmt.Wildcards wildcardsOf(Case statement) {
        return switch (statement.getKind()) {
            case "casez" -> Stmt.Wildcards.Z;
            case "casex" -> Stmt.Wildcards.X_AND_Z;
            default -> Stmt.Wildcards.NONE;
        };
    }

    /** The arm that a constant case takes, or -1. */
    int chosenArm(Expression written, Expressions expressions) {
        Value tested = expressions.required(selector, written).value();
        for (int arm = 0; arm < labels.size(); arm++) {
            for (Expr label : labels.get(arm)) {
                if (Exprs.matches(tested, expressions.required(label, written).value(), wildcards)) {
                    return arm;
                }
            }
        }
        return labels.indexOf(List.of());
    }
}
