package org.sonde.gate.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.Ranking;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.value.Response;

/** The worked examples of Hahanov et al. (2015). */
class StructuralMaskTest {
    private static final String LINES = "123456789ABC";
    private static final String[] REACH = {"110000000100", "111101110010", "001111101001"};
    private static final String[] TESTS = {
        "0000.0000011", "1.1.1.111100", ".1.11.111100", "....00110101", "00...1...000"
    };

    private static BitSet detected(int test) {
        BitSet faults = new BitSet();
        IntStream.range(0, 24)
                .filter(fault -> TESTS[test].charAt(fault / 2) == '0' + fault % 2)
                .forEach(faults::set);
        return faults;
    }

    private static BitSet reaching(String response, char verdict) {
        BitSet faults = new BitSet();
        for (int monitor = 0; monitor < REACH.length; monitor++) {
            for (int fault = 0; fault < 24; fault++) {
                faults.set(
                        fault,
                        faults.get(fault)
                                || response.charAt(monitor) == verdict && REACH[monitor].charAt(fault / 2) == '1');
            }
        }
        return faults;
    }

    private static String names(IntStream faults) {
        return faults.sorted()
                .mapToObj(fault -> LINES.charAt(fault / 2) + "/" + fault % 2)
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "100 011 000 000 111, 3/1 6/1 A/0",
        "000 011 000 000 000, 3/1",
        "000 000 000 000 011, 6/1",
        "100 000 000 000 100, A/0",
        "110 000 000 000 110, 1/0 2/0 8/0 A/0",
        "011, 3/0 4/0 6/0 7/0 8/0 9/0 B/1 C/1"
    })
    void masks(String responses, String suspects) {
        StructuralMask mask = new StructuralMask(24);
        String[] each = responses.split(" ");
        for (int test = 0; test < each.length; test++) {
            BitSet reached = reaching(each[test], '1');
            reached.andNot(reaching(each[test], '0'));
            mask.add(detected(test), reached);
        }
        assertEquals(suspects, names(mask.suspects().stream()));
    }

    private static Ranking diagnose(String failed, Method method) {
        TabMatrix.Builder builder = new TabMatrix.Builder(IntStream.range(0, 24)
                .mapToObj(fault -> names(IntStream.of(fault)))
                .toList());
        for (int test = 0; test < TESTS.length; test++) {
            builder.add("T" + test, "", detected(test), failed.charAt(test) == '1' ? Response.FAILED : Response.PASSED);
        }
        return method.apply(builder.build(), Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "11001, ONE_FAULT, ''",
        "10001, ONE_FAULT, 1/0 2/0 A/0",
        "11001, SEVERAL_FAULTS, 1/0 1/1 2/0 3/0 3/1 4/0 6/1 7/0 8/0 A/0 B/1",
        "11001, COVERS, 1/0 1/1 2/0 3/1 A/0"
    })
    void passAndFailAlone(String failed, Method method, String suspects) {
        assertEquals(suspects, names(diagnose(failed, method).columns().stream().mapToInt(column -> column)));
    }
}
