package org.sonde.verilog.runtime;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * An operation on an associative array. The operands are its handle and, where they are needed, a key and a value. One
 * that changes the array gives a new handle. One that looks for a key gives a bit for whether it found one, above it.
 *
 * @param blank what is read where there is no element
 */
public record AssociativeMethod(String name, Argument index, Argument element, Value blank) implements Builtin {
    @Override
    public Value apply(List<Value> operands, Host host) {
        Tree tree = host.object(Values.number(operands.get(0))) instanceof Tree known ? known : null;
        Object key = operands.size() > 1 ? key(operands.get(1), host) : null;
        Value found = key == null ? null : Tree.get(tree, key, null);
        return switch (name) {
            case "size" -> Values.ofInteger(Tree.size(tree));
            case "get" -> found == null ? blank : found;
            case "exists" -> Values.ofInteger(found == null ? 0 : 1);
            case "set" -> handle(key == null ? tree : Tree.put(tree, key, operands.get(2)), host);
            case "delete" -> handle(found == null ? tree : Tree.remove(tree, key), host);
            case "first" -> keyOf(Tree.at(tree, 0), host);
            case "last" -> keyOf(Tree.at(tree, Tree.size(tree) - 1), host);
            case "next" ->
                keyOf(key == null ? null : Tree.at(tree, Tree.rank(tree, key) + (found == null ? 0 : 1)), host);
            case "prev" -> keyOf(key == null ? null : Tree.at(tree, Tree.rank(tree, key) - 1), host);
            default ->
                Values.ofText(
                        IntStream.range(0, Tree.size(tree))
                                .mapToObj(rank -> Tree.at(tree, rank))
                                .map(entry -> index.pattern(bits(entry.key, host), host) + ":"
                                        + element.pattern(entry.value, host))
                                .collect(Collectors.joining(", ", "'{", "}")),
                        host);
        };
    }

    /** Null for a number with x or z, which is never a key. */
    private Object key(Value bits, Host host) {
        return index.isHandle() ? Values.text(bits, host) : bits.isKnown() ? bits.toInteger(index.signed()) : null;
    }

    private Value bits(Object key, Host host) {
        return key instanceof String text ? Values.ofText(text, host) : Value.of(index.width(), (BigInteger) key);
    }

    private Value keyOf(Tree entry, Host host) {
        return entry == null
                ? Value.of(index.width() + 1, 0)
                : Values.joined(List.of(Values.ofTruth(true), bits(entry.key, host)));
    }

    private static Value handle(Tree tree, Host host) {
        return Value.of(Values.HANDLE, tree == null ? 0 : host.handle(tree));
    }
}
