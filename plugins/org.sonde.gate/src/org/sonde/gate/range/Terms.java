package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.gate.range.Term.Kind;
import org.sonde.rtl.design.Signal;

/** Makes terms, and folds what is constant or repeated. */
final class Terms {
    private static final int MOST = 400_000;

    /** There are too many terms to be of use. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record Key(Kind kind, int width, Object detail, List<Term> operands) {}

    private final Map<Key, Term> made = new HashMap<>();
    private final boolean opensLatches;

    /** @param opensLatches whether a choice between a held value and a new one is taken to be the new one */
    Terms(boolean opensLatches) {
        this.opensLatches = opensLatches;
    }

    Term constant(int width, BigInteger value) {
        return made.computeIfAbsent(new Key(Kind.CONSTANT, width, value, List.of()), key -> {
            Term term = new Term(Kind.CONSTANT, width, 0);
            term.possible = Values.exactly(width, value);
            return term;
        });
    }

    Term constant(int width, long value) {
        return constant(width, BigInteger.valueOf(value).and(Values.mask(width)));
    }

    Term variable(int width, Term.Origin origin, Signal signal) {
        Term term = new Term(Kind.VARIABLE, width, 0);
        term.possible = Values.any(width);
        term.source = new Term.Source(origin, signal);
        return term;
    }

    private Term make(Kind kind, int width, int offset, Term... operands) {
        Key key = new Key(kind, width, offset, List.of(operands));
        Term term = made.get(key);
        if (term == null) {
            if (made.size() > MOST) {
                throw new TooLarge();
            }
            term = new Term(kind, width, offset, operands);
            term.possible = Implication.forward(
                    term,
                    Arrays.stream(operands).map(operand -> operand.possible).toArray(Values[]::new));
            term = term.possible.isFixed() ? constant(width, term.possible.low()) : term;
            made.put(key, term);
        }
        return term;
    }

    Term not(Term a) {
        return a.kind == Kind.NOT ? a.operands[0] : make(Kind.NOT, a.width, 0, a);
    }

    Term and(Term a, Term b) {
        return binary(Kind.AND, a, b);
    }

    Term or(Term a, Term b) {
        return binary(Kind.OR, a, b);
    }

    Term equal(Term a, Term b) {
        return binary(Kind.EQUAL, a, b);
    }

    Term binary(Kind kind, Term a, Term b) {
        boolean ordered = kind == Kind.SUBTRACT || kind == Kind.LESS || kind == Kind.DIVIDE || kind == Kind.REMAINDER;
        if (!ordered && a.isConstant() && !b.isConstant()) {
            return binary(kind, b, a);
        }
        boolean zero = b.isConstant() && b.value().signum() == 0;
        boolean full = b.isConstant() && b.value().bitCount() == b.width;
        boolean opposed = a != b && a.upright() == b.upright();
        Term folded =
                switch (kind) {
                    case AND -> a == b || full ? a : opposed ? constant(a.width, 0) : null;
                    case OR -> a == b || zero ? a : opposed ? constant(a.width, -1) : null;
                    case XOR ->
                        zero ? a : full ? not(a) : a == b || opposed ? constant(a.width, opposed ? -1 : 0) : null;
                    case ADD, SUBTRACT -> zero ? a : null;
                    case EQUAL ->
                        a == b || opposed
                                ? constant(1, opposed ? 0 : 1)
                                : a.width == 1 && b.isConstant() ? zero ? not(a) : a : sharedEqual(a, b);
                    default -> null;
                };
        return folded != null ? folded : make(kind, kind == Kind.EQUAL || kind == Kind.LESS ? 1 : a.width, 0, a, b);
    }

    /** Two results of one operator with a side input in common: this is what sensitises a path. Null for others. */
    private Term sharedEqual(Term a, Term b) {
        if (a.kind != b.kind) {
            return null;
        }
        Term[] x = a.operands;
        Term[] y = b.operands;
        Key key = new Key(Kind.EQUAL, 1, "shared", List.of(a, b));
        Term equal = made.get(key);
        if (equal == null) {
            equal = switch (a.kind) {
                case NOT -> equal(x[0], y[0]);
                case XOR, ADD, SUBTRACT -> x[0] == y[0] ? equal(x[1], y[1]) : x[1] == y[1] ? equal(x[0], y[0]) : null;
                case CHOICE -> x[0] == y[0] ? choice(x[0], equal(x[1], y[1]), equal(x[2], y[2])) : null;
                case JOIN -> x[0].width == y[0].width ? and(equal(x[0], y[0]), equal(x[1], y[1])) : null;
                default -> null;
            };
            made.put(key, equal);
        }
        return equal;
    }

    Term choice(Term condition, Term then, Term otherwise) {
        if (condition.isConstant() || then == otherwise) {
            return then == otherwise || condition.value().signum() > 0 ? then : otherwise;
        }
        if (condition.kind == Kind.NOT) {
            return choice(condition.operands[0], otherwise, then);
        }
        if (opensLatches && (isHeld(then) || isHeld(otherwise))) {
            return isHeld(then) ? otherwise : then;
        }
        if (then.width == 1 && then.isConstant()) {
            return then.value().signum() > 0 ? or(condition, otherwise) : and(not(condition), otherwise);
        }
        if (then.width == 1 && otherwise.isConstant()) {
            return otherwise.value().signum() > 0 ? or(not(condition), then) : and(condition, then);
        }
        return make(Kind.CHOICE, then.width, 0, condition, then, otherwise);
    }

    private static boolean isHeld(Term term) {
        return term.source != null && term.source.origin() == Term.Origin.HELD;
    }

    /** The part lies inside the word. */
    Term slice(Term whole, int offset, int width) {
        if (width == whole.width) {
            return whole;
        }
        Term[] parts = whole.operands;
        if (whole.kind == Kind.SLICE) {
            return slice(parts[0], whole.offset + offset, width);
        }
        if (whole.kind == Kind.NOT) {
            return not(slice(parts[0], offset, width));
        }
        if (whole.kind == Kind.JOIN) {
            int low = parts[1].width;
            return offset >= low
                    ? slice(parts[0], offset - low, width)
                    : offset + width <= low
                            ? slice(parts[1], offset, width)
                            : join(slice(parts[0], 0, offset + width - low), slice(parts[1], offset, low - offset));
        }
        return make(Kind.SLICE, width, offset, whole);
    }

    /** Either may be null, for no bits. */
    Term join(Term high, Term low) {
        return high == null ? low : low == null ? high : make(Kind.JOIN, high.width + low.width, 0, high, low);
    }

    /** Cuts a word, or extends it with zeros or its sign. */
    Term resize(Term word, int width, boolean signed) {
        return width <= word.width ? slice(word, 0, width) : join(filling(word, width - word.width, signed), word);
    }

    private Term filling(Term word, int width, boolean signed) {
        return signed ? choice(sign(word), constant(width, -1), constant(width, 0)) : constant(width, 0);
    }

    Term sign(Term word) {
        return slice(word, word.width - 1, 1);
    }

    /** A word with a part replaced; what falls outside is dropped. */
    Term with(Term word, long offset, Term part) {
        if (offset >= word.width || offset <= -part.width) {
            return word;
        }
        int from = (int) Math.max(0, offset);
        int to = (int) Math.min(word.width, offset + part.width);
        Term low = join(slice(part, (int) (from - offset), to - from), from == 0 ? null : slice(word, 0, from));
        return join(to == word.width ? null : slice(word, to, word.width - to), low);
    }

    /** A barrel shifter. */
    Term shift(Term word, Term amount, boolean left, boolean signed) {
        int width = word.width;
        int stages = Math.min(amount.width, Integer.SIZE - Integer.numberOfLeadingZeros(width - 1));
        Term shifted = word;
        for (int stage = 0; stage < stages; stage++) {
            int by = 1 << stage;
            Term moved = left
                    ? join(slice(shifted, 0, width - by), constant(by, 0))
                    : join(filling(word, by, signed), slice(shifted, by, width - by));
            shifted = choice(slice(amount, stage, 1), moved, shifted);
        }
        int rest = amount.width - stages;
        return rest == 0
                ? shifted
                : choice(
                        equal(slice(amount, stages, rest), constant(rest, 0)),
                        shifted,
                        filling(word, width, signed && !left));
    }
}
