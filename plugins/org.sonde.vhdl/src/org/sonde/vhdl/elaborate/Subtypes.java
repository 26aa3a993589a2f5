package org.sonde.vhdl.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Constrained;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.Open;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Subtype;
import org.sonde.vhdl.syntax.TypeDeclaration;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Subtype indications, ranges and type definitions. */
final class Subtypes {
    private final Context context;

    Subtypes(Context context) {
        this.context = context;
    }

    Type of(Subtype syntax) {
        Type type = mark(syntax.getNames().get(syntax.getNames().size() - 1));
        if (context.isBench()
                && syntax.getNames().size() > 1
                && (type.isArray() ? type.element() : type).is(Standard.LOGIC)
                && !Library.unitName(syntax.getNames().get(0)).equalsIgnoreCase("resolved")) {
            throw Fault.unsupported("a resolution function of one's own for std_ulogic")
                    .at(context.place(syntax));
        }
        return syntax.getRange() == null ? type : context.at(syntax, () -> narrowed(type, syntax.getRange()));
    }

    private Type narrowed(Type type, Expression range) {
        if (!type.isScalar()) {
            throw Fault.invalid(type + " takes its bounds in parentheses");
        }
        return type.is(Standard.REAL) || type.is(Standard.LOGIC)
                ? type
                : type.with(discrete(range, type).range());
    }

    /** A type's name, with any constraints in parentheses. */
    Type mark(Expression name) {
        Deque<List<Expression>> constraints = new ArrayDeque<>();
        Expression base = name;
        for (; base instanceof Applied applied; base = applied.getPrefix()) {
            constraints.push(applied.getArguments());
        }
        Symbol symbol = context.resolve(base, null);
        if (symbol instanceof Symbol.Overloads overloads
                && !overloads.meanings().isEmpty()
                && overloads.meanings().get(0) instanceof Symbol.Builtin builtin
                && builtin.home().endsWith("textio")) {
            throw Fault.unsupported("reading and writing text").at(context.place(name));
        }
        if (symbol instanceof Symbol.Protected) {
            throw Fault.unsupported("a protected type in this place").at(context.place(name));
        }
        if (!(symbol instanceof Symbol.TypeName type)) {
            throw Fault.invalid("'" + context.place(base).text() + "' is not a type")
                    .at(context.place(base));
        }
        return context.at(
                name,
                () -> constrained(
                        type.type(), constraints.stream().flatMap(List::stream).toList()));
    }

    private Type constrained(Type type, List<Expression> constraints) {
        if (constraints.isEmpty()) {
            return type;
        }
        if (type.isRecord()) {
            List<Type.Field> fields = new ArrayList<>(type.fields());
            for (Expression constraint : constraints) {
                Deque<Expression> inner = new ArrayDeque<>();
                Expression name = constraint;
                for (; name instanceof Applied applied; name = applied.getPrefix()) {
                    for (int i = applied.getArguments().size() - 1; i >= 0; i--) {
                        inner.push(applied.getArguments().get(i));
                    }
                }
                int field = name instanceof SimpleName simple ? type.fieldIndex(simple.getName()) : -1;
                if (field < 0) {
                    throw Fault.invalid("expected the constraint of a field of " + type);
                }
                fields.set(
                        field,
                        new Type.Field(
                                fields.get(field).name(),
                                constrained(fields.get(field).type(), List.copyOf(inner))));
            }
            return Type.record(type.family(), fields);
        }
        if (!type.isArray()) {
            throw Fault.invalid(type + " is no array; a scalar is constrained with 'range'");
        }
        Range range = constraints.get(0) instanceof Open
                ? type.range()
                : indices(constraints.get(0), type.family().index()).range();
        return Type.array(
                type.family(), range, constrained(type.element(), constraints.subList(1, constraints.size())));
    }

    private Type indices(Expression node, Type expected) {
        Type type = discrete(node, expected);
        if (type.is(Standard.LOGIC)) {
            throw Fault.unsupported("an array that is indexed by std_logic");
        }
        return type;
    }

    /** Whether something in parentheses is a range, not a value. */
    boolean isRange(Expression node) {
        return node instanceof Bounds
                || node instanceof Constrained
                || Attributes.is(node instanceof Applied applied ? applied.getPrefix() : node, "range", "reverse_range")
                || (node instanceof SimpleName
                                || node instanceof Selected selected && !(selected.getPrefix() instanceof Applied))
                        && context.resolve(node, null) instanceof Symbol.TypeName;
    }

    /** A constant range, as the subtype of its values. */
    Type discrete(Expression node, Type expected) {
        return context.at(node, () -> {
            if (node instanceof Bounds bounds) {
                Operand left = context.value(bounds.getLeft(), expected);
                Operand right = context.value(bounds.getRight(), left.type());
                if (left.type().is(Standard.REAL)
                        || left.type().is(Standard.LOGIC)
                        || !left.type().is(right.type())) {
                    throw Fault.unsupported("a range from " + left.type() + " to " + right.type());
                }
                Range range = new Range(left.number(), right.number(), bounds.isAscending());
                if (left.type().isInteger()
                        && (range.left() != (int) range.left() || range.right() != (int) range.right())) {
                    throw Fault.invalid("this range has a bound that no integer holds");
                }
                return left.type().with(range);
            }
            if (node instanceof Constrained constrained && constrained.getRange() != null) {
                return narrowed(mark(constrained.getMark()), constrained.getRange());
            }
            if (!Names.isName(node)
                    || !(context.resolve(node, null) instanceof Symbol.TypeName mark)
                    || !mark.type().isScalar()
                    || mark.type().range() == null) {
                throw Fault.invalid("expected a range");
            }
            return mark.type();
        });
    }

    Type define(TypeDeclaration syntax) {
        String name = syntax.getId().getName();
        if (!syntax.getLiterals().isEmpty()) {
            return Standard.enumeration(
                    name, syntax.getLiterals().stream().map(Library::key).toList());
        }
        if (!syntax.getFields().isEmpty()) {
            List<Type.Field> fields = new ArrayList<>();
            for (ObjectDeclaration field : syntax.getFields()) {
                Type type = of(field.getType());
                field.getNames().forEach(member -> fields.add(new Type.Field(member.getName(), type)));
            }
            return Type.record(new Family(name, Family.Kind.RECORD, List.of(), null), fields);
        }
        if (context.isBench() && syntax.getOther() != null && syntax.getElement() != null) {
            boolean file = syntax.getOther().equals("file");
            Symbol element = context.names()
                    .find(Tokenizer.key(
                            Library.unitName(syntax.getElement().getNames().get(0))));
            if (element instanceof Symbol.TypeName mark
                    && (mark.type().is(Standard.STRING) || file && mark.type().is(Standard.CHARACTER))) {
                return file ? Standard.FILE : Standard.LINE;
            }
        }
        if (syntax.getOther() != null || syntax.getRange() == null && syntax.getElement() == null) {
            throw Fault.unsupported("the "
                    + (syntax.getOther() == null
                            ? "incomplete"
                            : syntax.getOther().equals("units") ? "physical" : syntax.getOther())
                    + " type '" + name + "'");
        }
        if (syntax.getRange() != null) {
            return discrete(syntax.getRange(), null);
        }
        Type type = of(syntax.getElement());
        for (int i = syntax.getIndices().size() - 1; i >= 0; i--) {
            Expression written = syntax.getIndices().get(i);
            boolean open = written instanceof Constrained constrained && constrained.getRange() == null;
            Type index = indices(open ? ((Constrained) written).getMark() : written, null);
            type = Standard.array(name, index, type).with(open ? null : index.range());
        }
        return type;
    }
}
