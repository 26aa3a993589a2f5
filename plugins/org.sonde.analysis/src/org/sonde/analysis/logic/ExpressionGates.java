package org.sonde.analysis.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** Turns expressions into gates. */
final class ExpressionGates {
    /** Where the values of signals come from. */
    interface Reader {
        int[] read(Signal signal, int word);
    }

    /** A summarised memory acts as one of this many words: what counts is whether a read or a write comes first. */
    static final int SUMMARY_WORDS = 8;

    private final Network net;
    private final WordGates words;
    private final Storage storage;
    private final Reader reader;

    ExpressionGates(Network net, Storage storage, Reader reader) {
        this.net = net;
        this.words = new WordGates(net);
        this.storage = storage;
        this.reader = reader;
    }

    int[] of(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return words.constant(constant.value());
        } else if (expr instanceof Expr.Read read) {
            return read(read);
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary, of(binary.left()), of(binary.right()));
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary, of(unary.operand()));
        } else if (expr instanceof Expr.Choice choice) {
            return choice(choice);
        } else if (expr instanceof Expr.Slice slice) {
            return slice(of(slice.operand()), of(slice.offset()), slice.width());
        } else if (expr instanceof Expr.Extend extend) {
            int[] word = of(extend.operand());
            return WordGates.window(word, 0, extend.width(), extend.signed() ? word[word.length - 1] : Network.FALSE);
        }
        int[] result = new int[expr.width()];
        if (expr instanceof Expr.Repeat repeat) {
            int[] part = of(repeat.operand());
            part = part.length == 1 ? new int[] {net.steer(part[0])} : part;
            for (int i = 0; i < result.length; i++) {
                result[i] = part[i % part.length];
            }
            return result;
        }
        int end = result.length;
        for (Expr part : expr.operands()) {
            end -= part.width();
            System.arraycopy(of(part), 0, result, end, part.width());
        }
        return result;
    }

    private int[] slice(int[] word, int[] offset, int width) {
        if (!WordGates.isConstant(offset)) {
            int below = WordGates.overhang(offset, width);
            int outside = net.unknown();
            return words.shiftRight(
                    WordGates.window(word, -below, word.length + below, outside),
                    words.plus(offset, below),
                    width,
                    outside);
        }
        long from = WordGates.number(offset);
        return WordGates.window(
                word, from, width, from >= 0 && from + width <= word.length ? Network.FALSE : net.unknown());
    }

    private int[] choice(Expr.Choice choice) {
        SourceRange outer = net.origin;
        net.origin = choice.places().isEmpty() ? outer : choice.places().get(0);
        SourceRange place = net.origin;
        int condition = net.steer(of(choice.condition())[0]);
        net.origin = outer;
        if (condition <= Network.TRUE) {
            return of(condition == Network.TRUE ? choice.then() : choice.otherwise());
        }
        int[] then = of(choice.then());
        int[] otherwise = of(choice.otherwise());
        net.origin = place;
        int[] result = words.choice(condition, then, otherwise);
        net.origin = outer;
        return result;
    }

    private int[] read(Expr.Read read) {
        Signal signal = read.signal();
        if (read.word() == null) {
            return signal.shape().isArray() ? words.scramble(allWords(signal), signal.width()) : reader.read(signal, 0);
        }
        int[] index = of(read.word());
        if (storage.isSummary(signal)) {
            int address = net.steer(words.parity(index));
            int[] result = reader.read(signal, 0).clone();
            for (int i = 0; i < result.length; i++) {
                int stored = net.weighted(result[i], 1.0 / SUMMARY_WORDS);
                result[i] = net.add(Gate.CHOICE, address, stored, stored);
            }
            return result;
        }
        if (!WordGates.isConstant(index)) {
            return words.pick(allWords(signal), index);
        }
        long word = WordGates.number(index);
        return word >= 0 && word < storage.count(signal)
                ? reader.read(signal, (int) word)
                : WordGates.filled(signal.width(), net.unknown());
    }

    List<int[]> allWords(Signal signal) {
        List<int[]> all = new ArrayList<>();
        for (int word = 0; word < storage.count(signal); word++) {
            all.add(reader.read(signal, word));
        }
        return all;
    }

    private int[] unary(Expr.Unary unary, int[] word) {
        return switch (unary.operator()) {
            case NOT -> WordGates.not(word);
            case TWO_STATE -> word;
            case COUNT_ONES -> words.countOnes(word, unary.width());
            default -> new int[] {words.reduce(unary.operator(), word)};
        };
    }

    private int[] binary(Expr.Binary binary, int[] a, int[] b) {
        return switch (binary.operator()) {
            case ADD -> words.add(a, b, Network.FALSE);
            case SUBTRACT -> words.add(a, WordGates.not(b), Network.TRUE);
            case EQUAL, IDENTICAL -> new int[] {words.equal(a, b)};
            case LESS -> new int[] {words.less(a, b, binary.signed())};
            case SHIFT_LEFT -> words.shiftLeft(a, b);
            case SHIFT_RIGHT -> words.shiftRight(a, b, a.length, binary.signed() ? a[a.length - 1] : Network.FALSE);
            case MULTIPLY, DIVIDE, REMAINDER, POWER -> arithmetic(binary, a, b);
            default -> words.bitwise(binary.operator(), a, b);
        };
    }

    private int[] arithmetic(Expr.Binary binary, int[] a, int[] b) {
        Operator operator = binary.operator();
        if (WordGates.isConstant(a) && WordGates.isConstant(b)) {
            return of(Exprs.binary(operator, constant(a), constant(b), binary.signed()));
        }
        if (operator == Operator.MULTIPLY) {
            return words.multiply(a, b);
        }
        if (operator != Operator.POWER
                && !binary.signed()
                && WordGates.isConstant(b)
                && Arrays.stream(b).sum() == 1) {
            int shift = constant(b).value().toInteger(false).getLowestSetBit();
            return operator == Operator.DIVIDE
                    ? WordGates.window(a, shift, a.length, Network.FALSE)
                    : Arrays.copyOf(Arrays.copyOf(a, shift), a.length);
        }
        return words.scramble(List.of(a, b), a.length);
    }

    private static Expr.Const constant(int[] word) {
        StringBuilder digits = new StringBuilder();
        for (int bit : word) {
            digits.append(bit);
        }
        return new Expr.Const(Value.parse(digits.reverse()));
    }
}
