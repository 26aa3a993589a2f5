package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.ParameterDeclaration;

/** Declares the parameters of one namespace, with the values that are given for them from outside. */
final class Parameters {
    /** A value from outside: its expression, the names that it sees, and its place, which is null on the command line. */
    record Given(Expression value, Namespace names, SourceRange place) {}

    private final Namespace names;
    private final Function<String, Given> given;

    /** @param given null for a parameter that keeps its default */
    Parameters(Namespace names, Function<String, Given> given) {
        this.names = names;
        this.given = given;
    }

    /** The names of the parameters that an instance can set, in order. */
    static List<String> settable(ModuleDeclaration module) {
        List<String> settable = new ArrayList<>();
        List<Item> items = new ArrayList<>(module.getParameters());
        items.addAll(module.getItems());
        String kind = "parameter";
        for (Item item : items) {
            if (item instanceof ParameterDeclaration declaration) {
                kind = declaration.getKind() == null ? kind : declaration.getKind();
                if (kind.equals("parameter")) {
                    declaration.getDeclarators().forEach(declarator -> settable.add(declarator.getName()));
                }
            }
        }
        return settable;
    }

    /** The values that an instantiation gives, by name or by position. */
    static Map<String, Given> givenBy(Instantiation item, Definition definition, Namespace parent) {
        Elaboration shared = parent.shared;
        List<String> settable =
                item.getDelay() == null && item.getParameters().isEmpty() ? List.of() : settable(definition.syntax());
        Map<String, Given> values = new HashMap<>();
        if (item.getDelay() != null && !settable.isEmpty()) {
            values.put(settable.get(0), new Given(item.getDelay(), parent, shared.place(item.getDelay())));
        }
        for (int i = 0; i < item.getParameters().size(); i++) {
            Connection connection = item.getParameters().get(i);
            String name =
                    connection.getName() != null ? connection.getName() : i < settable.size() ? settable.get(i) : null;
            if (connection.getValue() == null) {
                continue;
            }
            if (name != null && settable.contains(name)) {
                values.put(name, new Given(connection.getValue(), parent, shared.place(connection)));
            } else {
                String lack = name == null ? "only " + settable.size() + " parameters" : "no parameter '" + name + "'";
                shared.report(shared.invalid(connection, "module '" + definition.name() + "' has " + lack + " to set")
                        .diagnostic());
            }
        }
        return values;
    }

    /** In a module's head, a bare name has the type of the one before it. */
    void declareHead(List<ParameterDeclaration> declarations) {
        DataType type = null;
        for (ParameterDeclaration declaration : declarations) {
            type = declaration.getKind() == null && declaration.getType() == null ? type : declaration.getType();
            declare(declaration.getDeclarators(), type);
        }
    }

    void declare(List<Declarator> declarators, DataType type) {
        for (Declarator declarator : declarators) {
            Given outside = given.apply(declarator.getName());
            names.declare(
                    declarator.getName(),
                    names.shared.placeOfName(declarator, declarator.getName()),
                    () -> evaluate(
                            declarator,
                            type,
                            outside != null ? outside : new Given(declarator.getValue(), names, null)));
        }
    }

    private Symbol evaluate(Declarator declarator, DataType type, Given source) {
        if (!declarator.getDimensions().isEmpty()) {
            throw names.shared.unsupported(declarator, "an array parameter");
        }
        if (source.value() == null) {
            throw names.shared.invalid(declarator, "parameter '" + declarator.getName() + "' has no value");
        }
        SourceRange place = source.place() != null ? source.place() : names.shared.place(declarator);
        Operand operand = Expressions.constants(source.names()).of(source.value());
        boolean sized =
                type != null && (type.getBase() != null || !type.getRanges().isEmpty());
        boolean real = sized ? Types.isReal(type.getBase()) : operand.isReal();
        Shape shape = sized
                ? Types.shape(type, List.of(), Expressions.constants(names))
                : Shape.vector(operand.width(), type == null ? operand.signed() : "signed".equals(type.getSigning()));
        Expr value = real ? operand.toReal(place).bits() : operand.assignedTo(shape.width());
        Expr.Const constant = (Expr.Const) (shape.twoState() ? Exprs.unary(Operator.TWO_STATE, value) : value);
        Parameter origin = new Parameter(names.scope.pathOf(declarator.getName()), place, constant.origins());
        return new Symbol.Constant(new Expr.Const(constant.value(), List.of(origin)), shape, real);
    }
}
