package org.sonde.verilog.runtime;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * An operation on a queue or a dynamic array, whose handle is the first operand. One that changes it gives a new
 * handle. An index has 64 bits.
 *
 * @param blank what an element holds before it is written
 * @param bound the most elements that it may hold
 */
public record QueueMethod(String name, Argument element, Value blank, int bound) implements Builtin {
    private static final int MOST_LEFT_OVER = 16;

    /** The elements have the keys from {@code first} on. Others are left over from before, and those that lack are blank. */
    private record Elements(Tree tree, long first, int size) implements Host.Sized {
        static final Elements NONE = new Elements(null, 0, 0);

        Elements with(long index, Value value) {
            return new Elements(
                    Tree.put(tree, first + index, value),
                    first + Math.min(0, index),
                    index < 0 || index == size ? size + 1 : size);
        }

        @Override
        public long bytes() {
            return tree == null ? 0 : tree.bytes();
        }

        Elements part(long from, long end) {
            return from >= end ? NONE : new Elements(tree, first + from, (int) (end - from));
        }
    }

    private static Elements of(Value handle, Host host) {
        return host.object(Values.number(handle)) instanceof Elements elements ? elements : Elements.NONE;
    }

    private Value get(Elements elements, long index) {
        return index < 0 || index >= elements.size ? blank : Tree.get(elements.tree, elements.first + index, blank);
    }

    private List<Value> all(Elements elements) {
        return IntStream.range(0, elements.size)
                .mapToObj(index -> get(elements, index))
                .toList();
    }

    private static Elements appended(Elements elements, List<Value> values) {
        Elements longer = elements;
        for (Value value : values) {
            longer = longer.with(longer.size, value);
        }
        return longer;
    }

    private static long index(List<Value> operands, int position) {
        return position < operands.size() && operands.get(position).isKnown()
                ? operands.get(position).bits(0)
                : -1;
    }

    @Override
    public Value apply(List<Value> operands, Host host) {
        Elements elements = of(operands.get(0), host);
        return switch (name) {
            case "size" -> Values.ofInteger(elements.size);
            case "get" -> get(elements, index(operands, 1));
            case "equals" -> Values.ofTruth(all(elements).equals(all(of(operands.get(1), host))));
            case "contains" -> Values.ofTruth(all(elements).contains(operands.get(1)));
            case "pattern" ->
                Values.ofText(
                        all(elements).stream()
                                .map(value -> element.pattern(value, host))
                                .collect(Collectors.joining(", ", "'{", "}")),
                        host);
            case "sum", "product", "and", "or", "xor" -> reduced(all(elements));
            default -> {
                Elements changed = changed(elements, operands, host);
                if (Tree.size(changed.tree) > 2L * changed.size + MOST_LEFT_OVER) {
                    changed = appended(Elements.NONE, all(changed));
                }
                yield Value.of(
                        Values.HANDLE,
                        changed.size == 0 ? 0 : host.handle(changed.part(0, Math.min(bound, changed.size))));
            }
        };
    }

    private Elements changed(Elements elements, List<Value> operands, Host host) {
        long index = index(operands, 1);
        int size = elements.size;
        return switch (name) {
            case "set" -> index >= 0 && index < size ? elements.with(index, operands.get(2)) : elements;
            case "set_or_push" -> index >= 0 && index <= size ? elements.with(index, operands.get(2)) : elements;
            case "push_back" -> appended(elements, operands.subList(1, operands.size()));
            case "push_front" -> elements.with(-1, operands.get(1));
            case "pop_back" -> elements.part(0, size - 1);
            case "pop_front" -> elements.part(1, size);
            case "slice" -> elements.part(Math.max(0, index), Math.min(size - 1, index(operands, 2)) + 1);
            case "append" -> size == 0 ? of(operands.get(1), host) : appended(elements, all(of(operands.get(1), host)));
            case "new" -> {
                if (index < 0 || index > Integer.MAX_VALUE) {
                    throw Problem.INVALID
                            .nowhere("the bench asks 'new' for an array of a negative or unknown size")
                            .refusal();
                }
                yield new Elements(appended(Elements.NONE, all(elements.part(0, Math.min(size, index)))).tree, 0, (int)
                        index);
            }
            case "insert" -> {
                if (index <= 0 || index > size) {
                    yield index == 0 ? elements.with(-1, operands.get(2)) : elements;
                }
                yield appended(elements.part(0, index).with(index, operands.get(2)), all(elements.part(index, size)));
            }
            case "delete" -> {
                if (index <= 0 || index >= size) {
                    yield index == 0 ? elements.part(1, size) : elements;
                }
                yield appended(elements.part(0, index), all(elements.part(index + 1, size)));
            }
            default -> appended(Elements.NONE, ordered(new ArrayList<>(all(elements)), host));
        };
    }

    private List<Value> ordered(List<Value> values, Host host) {
        if (!name.equals("reverse")) {
            values.sort(
                    element.isHandle()
                            ? Comparator.comparing(value -> Values.text(value, host))
                            : element.isReal()
                                    ? Comparator.comparingDouble(Values::real)
                                    : Comparator.comparing(value -> Values.whole(value, element.signed())));
        }
        if (!name.equals("sort") && !name.equals("min")) {
            Collections.reverse(values);
        }
        return name.equals("min") || name.equals("max") ? values.subList(0, Math.min(1, values.size())) : values;
    }

    private Value reduced(List<Value> values) {
        if (!values.stream().allMatch(Value::isKnown)) {
            return Value.filled(blank.width(), 'x');
        }
        BinaryOperator<BigInteger> operator =
                switch (name) {
                    case "sum" -> BigInteger::add;
                    case "product" ->
                        (first, second) ->
                                Value.of(blank.width(), first.multiply(second)).toInteger(false);
                    case "and" -> BigInteger::and;
                    case "or" -> BigInteger::or;
                    default -> BigInteger::xor;
                };
        return Value.of(
                blank.width(),
                values.stream()
                        .map(value -> value.toInteger(false))
                        .reduce(operator)
                        .orElse(BigInteger.ZERO));
    }
}
