package org.sonde.gate.range;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.gate.range.Term.Kind;

class ImplicationTest {
    private final Terms terms = new Terms(false);

    private static Ranges ranges(int... bounds) {
        return IntStream.range(0, bounds.length / 2)
                .mapToObj(i -> Ranges.of(BigInteger.valueOf(bounds[2 * i]), BigInteger.valueOf(bounds[2 * i + 1])))
                .reduce(Ranges::union)
                .orElseThrow();
    }

    private static Values bits(String ternary) {
        return Values.ofBits(
                ternary.length(),
                new BigInteger(ternary.replace('x', '0'), 2),
                new BigInteger(ternary.replace('x', '1'), 2).xor(Values.mask(ternary.length())));
    }

    private Term variable(int width) {
        return terms.variable(width, Term.Origin.INPUT, null);
    }

    private Term operator(Kind kind, int width) {
        return kind == Kind.NOT ? terms.not(variable(width)) : terms.binary(kind, variable(width), variable(width));
    }

    private Values forward(Kind kind, String... operands) {
        return Implication.forward(
                operator(kind, operands[0].length()),
                Stream.of(operands).map(ImplicationTest::bits).toArray(Values[]::new));
    }

    @Test
    void ternaryVectorsBecomeRanges() {
        assertEquals("[[2,3], [6,7]]", bits("0x1x").ranges().parts().toString());
        assertEquals("[[4,7], [12,15]]", bits("x1xx").ranges().parts().toString());
    }

    @Test
    void thePublishedArithmetic() {
        Ranges any = ranges(0, 15);
        assertEquals(ranges(8, 8), ranges(5, 5).plus(ranges(3, 3)).intersect(any));
        assertEquals(ranges(0, 7), ranges(0, 7).minus(ranges(0, 3)).intersect(any));
        assertEquals(ranges(5, 6, 9, 10), ranges(2, 3, 6, 7).plus(ranges(3, 3)).intersect(any));
        assertEquals(ranges(2, 6), ranges(4, 7, 12, 15).minus(ranges(9, 10)).intersect(any));
        Values[] operands = {Values.any(4), Values.ofRanges(4, ranges(9, 10))};
        assertEquals(
                ranges(2, 6, 10, 14),
                Implication.backward(operator(Kind.ADD, 4), 0, bits("x1xx"), operands)
                        .ranges());
    }

    @Test
    void thePublishedLogic() {
        assertEquals(bits("0"), forward(Kind.AND, "0", "x"));
        assertTrue(forward(Kind.AND, "1", "1").intersect(bits("0")).isEmpty());
        assertEquals(bits("1"), forward(Kind.OR, "0", "1"));
        assertEquals(bits("0"), forward(Kind.NOT, "1"));
        assertEquals(bits("0x000"), forward(Kind.AND, "01xx0", "xx000"));
        Term and = operator(Kind.AND, 1);
        assertEquals(bits("1"), Implication.backward(and, 1, bits("1"), new Values[] {bits("0"), bits("x")}));
        assertTrue(Implication.backward(and, 0, bits("1"), new Values[] {bits("0"), bits("1")})
                .intersect(bits("0"))
                .isEmpty());
        // The printed rule finds a conflict here.
        assertTrue(Implication.backward(and, 0, bits("0"), new Values[] {bits("1"), bits("x")})
                .contains(BigInteger.ONE));
    }

    private Term random(List<Term> variables, int depth, Random random) {
        if (depth == 0) {
            return random.nextInt(4) == 0
                    ? terms.constant(4, random.nextInt(16))
                    : variables.get(random.nextInt(variables.size()));
        }
        Term a = random(variables, depth - 1, random);
        Term b = random(variables, random.nextInt(depth), random);
        int cut = 1 + random.nextInt(3);
        Kind[] kinds = {Kind.AND, Kind.OR, Kind.XOR, Kind.ADD, Kind.SUBTRACT, Kind.MULTIPLY, Kind.DIVIDE, Kind.REMAINDER
        };
        return switch (random.nextInt(12)) {
            case 0 -> terms.not(a);
            case 1 -> terms.join(terms.slice(a, random.nextInt(5 - cut), cut), terms.slice(b, cut, 4 - cut));
            case 2 ->
                terms.choice(
                        terms.binary(random.nextBoolean() ? Kind.LESS : Kind.EQUAL, a, b),
                        random(variables, 0, random),
                        b);
            case 3 -> terms.shift(a, b, random.nextBoolean(), random.nextBoolean());
            default -> terms.binary(kinds[random.nextInt(kinds.length)], a, b);
        };
    }

    private static BigInteger value(Term term, Map<Term, BigInteger> values) {
        BigInteger value = term.isConstant() ? term.value() : values.get(term);
        if (value == null) {
            value = term.evaluate(operand -> value(operand, values));
            values.put(term, value);
            assertTrue(term.possible.contains(value));
        }
        return value;
    }

    @Test
    void theSolverAgreesWithBruteForce() {
        Random random = new Random(1);
        int solvable = 0;
        for (int round = 0; round < 400; round++) {
            List<Term> variables = List.of(variable(4), variable(4));
            Term goal = terms.and(
                    terms.equal(random(variables, 3, random), random(variables, 1, random)),
                    terms.binary(Kind.LESS, random(variables, 2, random), random(variables, 1, random)));
            Predicate<Integer> holds = both -> value(
                                    goal,
                                    new HashMap<>(Map.of(
                                            variables.get(0),
                                            BigInteger.valueOf(both / 16),
                                            variables.get(1),
                                            BigInteger.valueOf(both % 16))))
                            .signum()
                    > 0;
            boolean exists = IntStream.range(0, 256).boxed().anyMatch(holds);
            RangeSolver solver = new RangeSolver(goal, variable -> BigInteger.ZERO, () -> false);
            assertEquals(
                    exists ? RangeSolver.Verdict.FOUND : RangeSolver.Verdict.IMPOSSIBLE,
                    solver.solve(100_000),
                    "round " + round);
            if (exists) {
                solvable++;
                assertTrue(holds.test(variables.stream()
                        .map(variable -> Objects.requireNonNullElse(solver.value(variable), BigInteger.ZERO)
                                .intValue())
                        .reduce(0, (high, low) -> 16 * high + low)));
            }
        }
        assertTrue(solvable > 100 && solvable < 350, solvable + " solvable");
    }
}
