package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instantiation;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.TypeExpression;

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
                // Simulators only warn of it, so a bench that has it still runs.
                shared.report((shared.bench == null ? Problem.INVALID : Problem.BENCH)
                        .at(shared.place(connection), "module '" + definition.name() + "' has " + lack + " to set"));
            }
        }
        return values;
    }

    /** In a module's head, a bare name has the type of the one before it. */
    void declareHead(List<ParameterDeclaration> declarations) {
        ParameterDeclaration typed = null;
        for (ParameterDeclaration declaration : declarations) {
            boolean bare = declaration.getKind() == null && declaration.getType() == null && !declaration.isOfTypes();
            typed = bare && typed != null ? typed : declaration;
            declare(declaration, typed);
        }
    }

    void declare(ParameterDeclaration declaration) {
        declare(declaration, declaration);
    }

    private void declare(ParameterDeclaration declaration, ParameterDeclaration typed) {
        Enumerations.declareIn(declaration.getType(), names);
        for (Declarator declarator : declaration.getDeclarators()) {
            Given outside = given.apply(declarator.getName());
            Given source = outside != null ? outside : new Given(declarator.getValue(), names, null);
            if (declarator.getValue() instanceof TypeExpression written) {
                Enumerations.declareIn(written.getType(), names);
            }
            names.declare(
                    declarator.getName(),
                    names.shared.placeOfName(declarator, declarator.getName()),
                    () -> typed.isOfTypes() ? type(declarator, source) : evaluate(declarator, typed.getType(), source));
        }
    }

    private Expression required(Declarator declarator, Given source) {
        if (source.value() == null) {
            throw names.shared.invalid(declarator, "parameter '" + declarator.getName() + "' has no value");
        }
        return source.value();
    }

    private Symbol type(Declarator declarator, Given source) {
        Type type = new Types(source.names()).namedBy(required(declarator, source));
        if (type == null) {
            throw names.shared.invalid(source.value(), "expected a type for parameter '" + declarator.getName() + "'");
        }
        return new Symbol.TypeName(type);
    }

    Symbol evaluate(Declarator declarator, DataType written, Given source) {
        Expression value = required(declarator, source);
        Types types = new Types(names);
        // A string is as long as its value.
        boolean sized = written != null
                && !"string".equals(written.getBase())
                && (Types.isNamed(written) || !written.getRanges().isEmpty());
        Type type = sized
                ? types.of(written, declarator.getDimensions())
                : declarator.getDimensions().isEmpty()
                        ? null
                        : types.withUnpacked(
                                written == null ? Type.INTEGER : types.of(written), declarator.getDimensions());
        Expressions constants = Expressions.constants(source.names());
        Operand operand = type != null ? constants.of(value, type) : constants.any(value, null);
        if (type == null) {
            boolean keepsType = operand.isReal()
                    || written == null
                            && operand.type() != null
                            && (operand.isArray()
                                    || !(operand.type() instanceof Type.Array || operand.type() instanceof Type.Bit));
            type = keepsType
                    ? operand.type()
                    : Type.vector(
                            operand.width(),
                            written == null ? operand.signed() : "signed".equals(written.getSigning()));
        }
        Symbol symbol = constant(
                names.scope.pathOf(declarator.getName()),
                type,
                operand,
                source.place() != null ? source.place() : names.shared.place(declarator));
        return symbol instanceof Symbol.Constant constant && !type.holdsReals() && Strings.isWritten(value, constants)
                ? new Symbol.Constant(constant.value(), type, true)
                : symbol;
    }

    static Symbol constant(String path, Type type, Operand operand, SourceRange place) {
        Aggregates.checkSize(type, place);
        Expr fitted = type.fit(operand, place);
        if (!(fitted instanceof Expr.Const value)) {
            return new Symbol.Computed(fitted, type);
        }
        return new Symbol.Constant(
                new Expr.Const(value.value(), List.of(new Parameter(path, place, value.origins()))), type);
    }
}
