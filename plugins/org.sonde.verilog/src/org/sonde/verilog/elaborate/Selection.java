package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Select;

/** The indices, part-selects and fields after a name, as words of a signal and a stretch of their bits. */
final class Selection {
    /**
     * One step towards a word or a bit.
     *
     * @param size how many positions there are; 0 if the position needs no check
     */
    private record Level(Supplier<Expr> position, long stride, long size) {}

    private final Expressions expressions;
    private final Reference reference;
    private Type root;
    private final List<Level> wordLevels = new ArrayList<>();
    private final List<Level> bitLevels = new ArrayList<>();
    private Type type;
    private int openDimensions;
    private boolean endsInPart;
    private boolean isElement;
    private Segment method;

    /** The string or the container in whose element this selects, and the index of that; otherwise null. */
    private Selection outer;

    private Select inOuter;

    /**
     * @param first the segment that names the constant or variable
     * @param rank how many of the type's dimensions are stored as words
     */
    Selection(Expressions expressions, Reference reference, int first, Type root, int rank) {
        this.expressions = expressions;
        this.reference = reference;
        this.root = root;
        this.type = root;
        this.openDimensions = rank;
        List<Segment> segments = reference.getSegments();
        for (int i = first; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (i > first) {
                field(segment, i == segments.size() - 1);
            }
            for (Select select : segment.getSelects()) {
                select(select, segment.getName());
            }
        }
    }

    static Selection whole(Symbol.Variable variable) {
        return new Selection(
                variable.type(), variable.signal().shape().unpacked().size());
    }

    private Selection(Type root, int rank) {
        this.expressions = null;
        this.reference = null;
        this.root = root;
        this.type = root;
        this.openDimensions = rank;
    }

    /** What another has selected so far. */
    private Selection(Selection other) {
        expressions = other.expressions;
        reference = other.reference;
        root = other.root;
        type = other.type;
        outer = other.outer;
        inOuter = other.inOuter;
        wordLevels.addAll(other.wordLevels);
        bitLevels.addAll(other.bitLevels);
    }

    /** Goes on inside an element of a string or a container, which is one word whatever its type. */
    private void enter(Select select) {
        if (select.getOperator() != null && type instanceof Type.Text) {
            throw invalid("a string has no part-select; call its substr()");
        }
        outer = new Selection(this);
        inOuter = select;
        root = type instanceof Type.Container container
                ? select.getOperator() == null ? container.element() : container
                : Type.BYTE;
        type = root;
        isElement = false;
        wordLevels.clear();
        bitLevels.clear();
    }

    private Expr indexIn(Expr handle) {
        return outer.type instanceof Type.Container container
                ? new Containers(container).index(inOuter.getLeft(), handle, expressions)
                : expressions.of(inOuter.getLeft()).assignedTo(32);
    }

    private Expr elementOf(Expr handle, Expr index) {
        return outer.type instanceof Type.Container container
                ? new Containers(container).element(handle, index)
                : Strings.character(handle, index);
    }

    /** A select of a concatenation. */
    static Operand of(Operand whole, Select select, Expressions expressions) {
        Selection selection = new Selection(
                expressions,
                expressions.shared.library.reference("{}", expressions.shared.place(select)),
                0,
                Type.vector(whole.width(), false),
                0);
        selection.select(select, "{}");
        return selection.read(word -> whole.selfDetermined());
    }

    Type type() {
        return type;
    }

    /** The last segment, if it is no field; otherwise null. */
    Segment method() {
        return method;
    }

    private void field(Segment segment, boolean last) {
        Type.Field field = type instanceof Type.Struct struct && !endsInPart ? struct.field(segment.getName()) : null;
        if (field != null) {
            bitLevels.add(new Level(() -> Expr.Const.index(field.offset()), 1, 0));
            type = field.type();
            isElement = false;
        } else if (last
                && segment.getSelects().isEmpty()
                && (type instanceof Type.Enumeration || type.isUnpackedArray() || type.isHandle())) {
            method = segment;
        } else if (segment.getName().equals("triggered")) {
            throw expressions.shared.unsupported(segment, "'triggered'");
        } else {
            throw expressions.shared.invalid(
                    segment, "what stands before this has no field '" + segment.getName() + "'");
        }
    }

    private void select(Select select, String name) {
        if (endsInPart) {
            throw invalid("expected one index here, not a range");
        }
        if (type.isHandle()) {
            enter(select);
            return;
        }
        if (type instanceof Type.Floating) {
            throw invalid("a real number has no bits to select");
        }
        if (type instanceof Type.Bit && isElement) {
            throw invalid("'" + name + "' does not have so many dimensions");
        }
        Type indexed = type instanceof Type.Enumeration enumeration ? enumeration.base() : type;
        Type.Array array = indexed instanceof Type.Array known
                ? known
                : new Type.Array(new Type.Bit(false, type.twoState()), new Dimension(type.width() - 1, 0), true, false);
        Dimension range = array.range();
        endsInPart = select.getOperator() != null;
        long count = count(select);
        if (openDimensions > 0) {
            wordLevels.add(new Level(
                    () -> lowestWord(select, range), wordsOf(array.element()), endsInPart ? 0 : range.size()));
            openDimensions -= endsInPart ? 0 : 1;
        } else {
            DesignBuilder.checkedWidth(count * array.element().bits(), expressions.shared.place(reference));
            bitLevels.add(
                    new Level(() -> lowEnd(select, range), array.element().bits(), endsInPart ? 0 : range.size()));
        }
        int top = (int) Math.min(Integer.MAX_VALUE, count) - 1;
        type = !endsInPart
                ? array.element()
                : new Type.Array(
                        array.element(),
                        range.ascending() ? new Dimension(0, top) : new Dimension(top, 0),
                        array.packed(),
                        false);
        isElement = array.packed();
    }

    private static long wordsOf(Type type) {
        return type instanceof Type.Array array && !array.packed()
                ? Math.min(Integer.MAX_VALUE, array.range().size() * wordsOf(array.element()))
                : 1;
    }

    /** @param source gives a word's value */
    Operand read(UnaryOperator<Expr> source) {
        return outer == null
                ? readFrom(source)
                : readFrom(word -> {
                    Expr handle = outer.read(source).bits();
                    return inOuter.getOperator() == null
                            ? elementOf(handle, indexIn(handle))
                            : new Containers((Type.Container) outer.type).slice(handle, inOuter, expressions);
                });
    }

    private Operand readFrom(UnaryOperator<Expr> source) {
        return Operand.stored(type, () -> {
            if (bitLevels.isEmpty()) {
                return Exprs.concat(words().stream().map(source).toList());
            }
            Expr bits = Exprs.slice(source.apply(words().get(0)), flatten(bitLevels), type.width());
            return type.twoState() && !root.twoState() ? Exprs.unary(Operator.TWO_STATE, bits) : bits;
        });
    }

    Destination destination(Signal signal) {
        if (outer == null) {
            return new Destination(targets(signal), type, false);
        }
        if (inOuter.getOperator() != null) {
            throw invalid("a part of a queue cannot be assigned to");
        }
        Destination whole = outer.destination(signal);
        Expr handle = whole.read();
        Expr index = indexIn(handle);
        Expr offset = bitLevels.isEmpty() ? null : Exprs.resize(flatten(bitLevels), 64, false);
        Expr present =
                offset == null ? elementOf(handle, index) : Exprs.slice(elementOf(handle, index), offset, type.width());
        return new Destination(whole.targets(), type, false, new Destination.Update(present, value -> {
            Expr element = offset == null
                    ? value
                    : Real.computed(
                            root.width(),
                            parts -> parts.get(1).isKnown()
                                    ? parts.get(0).with(parts.get(1).bits(0), parts.get(2))
                                    : parts.get(0),
                            elementOf(handle, index),
                            offset,
                            value);
            Expr changed = outer.type instanceof Type.Container container
                    ? new Containers(container).with(handle, index, element)
                    : Strings.withCharacter(handle, index, element);
            return whole.update() == null ? changed : whole.update().handle().apply(changed);
        }));
    }

    List<Target> targets(Signal signal) {
        return bitLevels.isEmpty()
                ? words().stream().map(word -> Target.whole(signal, word)).toList()
                : List.of(new Target(signal, words().get(0), flatten(bitLevels), type.width()));
    }

    /** Leftmost first. The one word of what is no array is null. */
    private List<Expr> words() {
        if (openDimensions == 0) {
            return Collections.singletonList(wordLevels.isEmpty() ? null : flatten(wordLevels));
        }
        Aggregates.checkSize(type, reference == null ? null : expressions.shared.place(reference));
        List<Expr> words = new ArrayList<>();
        addWords(
                type,
                0,
                wordLevels.isEmpty() ? Expr.Const.index(0) : Exprs.resize(flatten(wordLevels), 64, false),
                words);
        return words;
    }

    private static void addWords(Type type, long offset, Expr base, List<Expr> words) {
        if (type instanceof Type.Array array && !array.packed()) {
            long size = array.range().size();
            for (long i = 0; i < size; i++) {
                addWords(
                        array.element(),
                        offset + (array.range().ascending() ? i : size - 1 - i) * wordsOf(array.element()),
                        base,
                        words);
            }
        } else {
            words.add(
                    base instanceof Expr.Const && base.constantIndex().isPresent()
                            ? Expr.Const.index(base.constantIndex().getAsLong() + offset)
                            : Exprs.binary(Operator.ADD, base, Expr.Const.index(offset)));
        }
    }

    private BadInputException invalid(String message) {
        return expressions.shared.invalid(reference, message);
    }

    private long count(Select select) {
        if (select.getOperator() == null) {
            return 1;
        }
        long right = expressions.integer(select.getRight());
        if (select.getOperator().equals(":")) {
            return Math.abs(expressions.integer(select.getLeft()) - right) + 1;
        }
        if (right <= 0) {
            throw expressions.shared.invalid(
                    select.getRight(), "the width of a part must be positive, but it is " + right);
        }
        return right;
    }

    private Dimension part(Select select, Dimension dimension) {
        Dimension part = new Dimension(expressions.integer(select.getLeft()), expressions.integer(select.getRight()));
        if (part.size() > 1 && part.ascending() != dimension.ascending()) {
            throw invalid("the part " + part + " runs against the declared " + dimension);
        }
        return part;
    }

    /** Words are numbered from the lowest index. */
    private Expr lowestWord(Select select, Dimension dimension) {
        if (":".equals(select.getOperator())) {
            return Expr.Const.index((long) part(select, dimension).low() - dimension.low());
        }
        return distance(
                select.getLeft(), dimension.low() + ("-:".equals(select.getOperator()) ? count(select) - 1 : 0), false);
    }

    /** How far the least significant element of a select lies from that of its dimension. */
    private Expr lowEnd(Select select, Dimension dimension) {
        boolean ascending = dimension.ascending();
        if (":".equals(select.getOperator())) {
            return new Expr.Const(
                    Value.of(64, dimension.offsetOf(part(select, dimension).right())),
                    expressions.constant(select.getRight()).origins());
        }
        long reach = (ascending ? "+:" : "-:").equals(select.getOperator()) ? count(select) - 1 : 0;
        return distance(select.getLeft(), dimension.right() + (ascending ? -reach : reach), ascending);
    }

    private Expr distance(Expression index, long base, boolean downwards) {
        Operand operand = expressions.of(index);
        Expr value = operand.selfDetermined();
        if (base == 0 && !downwards && !operand.signed() && value.width() < 64 && !(value instanceof Expr.Const)) {
            return value;
        }
        Expr wide = Exprs.resize(value, 64, operand.signed());
        if (downwards) {
            return Exprs.binary(Operator.SUBTRACT, Expr.Const.index(base), wide);
        }
        return base == 0 ? wide : Exprs.binary(Operator.SUBTRACT, wide, Expr.Const.index(base));
    }

    /** One position from several. It is unknown if an inner one is out of range, lest it reach into a neighbour. */
    private static Expr flatten(List<Level> levels) {
        if (levels.size() == 1 && levels.get(0).stride() == 1) {
            return levels.get(0).position().get();
        }
        Expr sum = null;
        Expr inRange = null;
        for (Level level : levels) {
            Expr position = Exprs.resize(level.position().get(), 64, false);
            Expr scaled = level.stride() == 1
                    ? position
                    : Exprs.binary(Operator.MULTIPLY, position, Expr.Const.index(level.stride()));
            if (sum != null && level.size() > 0) {
                Expr fits = Exprs.binary(Operator.LESS, position, Expr.Const.index(level.size()));
                inRange = inRange == null ? fits : Exprs.binary(Operator.AND, inRange, fits);
            }
            sum = sum == null ? scaled : Exprs.binary(Operator.ADD, sum, scaled);
        }
        return inRange == null ? sum : Exprs.choice(inRange, sum, Exprs.filled(64, 'x'));
    }
}
