package org.sonde.memory.march;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.MemoryFault.Cell;

/**
 * The columns of a coverage table. Each holds a model's faults in every polarity, on every cell or ordered pair of four
 * one-bit words; neighbourhoods are those of one inner cell of 4 x 4 words. A fault is covered only if the test catches it
 * from every initial content.
 */
public enum FaultClass {
    SAF("SAF", "SAF(0|1) a"),
    TF("TF", "TF(up|down) a"),
    SOF("SOF", "SOF a"),
    DRF("DRF", "DRF(0|1) a"),
    AF_OR("AF-or", "AF(1,0|1) a", "AF(2) a b", "AF(3,0|1,or) a b", "AF(4,or) a b"),
    AF_AND("AF-and", "AF(1,0|1) a", "AF(2) a b", "AF(3,0|1,and) a b", "AF(4,and) a b"),
    NPSF("NPSF"),
    CFIN("CFin", "CFin(up|down) a b"),
    CFID("CFid", "CFid(up|down,0|1) a b"),
    CFST("CFst", "CFst(0|1,0|1) a b"),
    CFSW("CFsw", "CFsw(0|1,0|1) a b"),
    CFDS("CFds", "CFds(r0|r1|0w0|0w1|1w0|1w1,0|1) a b"),
    CFTR("CFtr", "CFtr(0|1,up|down) a b"),
    CFWD("CFwd", "CFwd(0|1,0|1) a b"),
    CFRD("CFrd", "CFrd(0|1,0|1) a b"),
    CFIR("CFir", "CFir(0|1,0|1) a b"),
    CFDR("CFdr", "CFdr(0|1,0|1) a b"),
    LINKED("linked");

    private static final Pattern CHOICE = Pattern.compile("\\w+(\\|\\w+)+");
    private static final int WORDS = 4;

    /** @param escape a fault that the test misses, or null */
    public record Coverage(int caught, int faults, String escape) {
        public double percent() {
            return 100.0 * caught / faults;
        }
    }

    private record Case(String text, List<MemoryFault> faults) {}

    private final String label;
    private final List<String> forms;
    private List<Case> cases;

    FaultClass(String label, String... forms) {
        this.label = label;
        this.forms = List.of(forms);
    }

    public String label() {
        return label;
    }

    public Coverage coverage(MemoryTest test) {
        List<Case> all = cases();
        List<Case> missed =
                all.stream().filter(one -> !isCaught(test, one.faults)).toList();
        return new Coverage(all.size() - missed.size(), all.size(), missed.isEmpty() ? null : missed.get(0).text);
    }

    private int depth() {
        return this == NPSF ? WORDS * WORDS : WORDS;
    }

    private synchronized List<Case> cases() {
        if (cases == null) {
            FaultNotation notation = new FaultNotation(depth(), 1, 0, 0);
            cases = this == LINKED
                    ? linked()
                    : texts().map(text -> new Case(text, notation.parse(text))).toList();
        }
        return cases;
    }

    private Stream<String> texts() {
        if (this == NPSF) {
            return IntStream.range(0, 16)
                    .mapToObj(bits -> Integer.toBinaryString(16 + bits).substring(1))
                    .flatMap(pattern -> Stream.concat(
                            Stream.of("static|passive," + pattern),
                            IntStream.range(0, 4)
                                    .mapToObj(i -> "active," + pattern.substring(0, i)
                                            + (pattern.charAt(i) == '1' ? 'u' : 'd') + pattern.substring(i + 1))))
                    .flatMap(arguments -> expanded("NPSF(" + arguments + ",0|1) 5"));
        }
        return forms.stream()
                .flatMap(form -> expanded(form.replaceAll(" [ab]\\b", " 0|1|2|3")))
                .filter(text -> !text.matches(".* (\\d) \\1"));
    }

    private static Stream<String> expanded(String form) {
        Matcher choice = CHOICE.matcher(form);
        return !choice.find()
                ? Stream.of(form)
                : Stream.of(choice.group().split("\\|"))
                        .flatMap(word ->
                                expanded(form.substring(0, choice.start()) + word + form.substring(choice.end())));
    }

    /** Two faults of one victim, which may hide each other. One transition of one aggressor sets off at most one of them. */
    private static List<Case> linked() {
        List<Case> singles =
                Stream.of(TF, CFID, CFIN).flatMap(kind -> kind.cases().stream()).toList();
        List<Case> pairs = new ArrayList<>();
        for (int j = TF.cases().size(); j < singles.size(); j++) {
            MemoryFault second = singles.get(j).faults.get(0);
            for (Case other : singles.subList(0, j)) {
                MemoryFault first = other.faults.get(0);
                if (first.victim().equals(second.victim())
                        && !(first.aggressors().equals(second.aggressors()) && first.state() == second.state())) {
                    pairs.add(new Case(other.text + " with " + singles.get(j).text, List.of(first, second)));
                }
            }
        }
        return pairs;
    }

    /** The other cells are sound, and are written before they are read, so only the contents of the faults' own cells matter. */
    private boolean isCaught(MemoryTest test, List<MemoryFault> faults) {
        int[] involved = faults.stream()
                .flatMap(fault -> Stream.concat(Stream.of(fault.victim()), fault.aggressors().stream()))
                .mapToInt(Cell::word)
                .distinct()
                .toArray();
        for (int bits = 0; bits < 1 << involved.length; bits++) {
            long[] contents = new long[depth()];
            for (int i = 0; i < involved.length; i++) {
                contents[involved[i]] = bits >> i & 1;
            }
            if (TestRun.of(test, new FaultyMemory(contents, 1, faults), Progress.NONE)
                    .passed()) {
                return false;
            }
        }
        return true;
    }
}
