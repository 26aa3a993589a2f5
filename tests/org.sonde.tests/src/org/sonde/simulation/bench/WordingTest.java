package org.sonde.simulation.bench;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ERROR: got 3",
                "\u001b[1;31mERROR: x\u001b[0m",
                "Test 0 failed",
                "TC0: ERROR.",
                "ERROR 0x10 expected",
                "ERROR: 0 is not 1",
                "10 errors detected",
                "Errors: 10",
                "passed: 0, failed: 2",
                "Test completed with    3 /100 failures",
                "UVM_ERROR :    4",
                "FAIL",
                "ERROR test 5",
                "ASSERT: x == 3 (test.c:55)",
                "error, output was 12",
                "vector 0 FAILED"
            })
    void seesAFailure(String line) {
        assertTrue(Wording.showsFailure(line));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "finished, no errors detected",
                "0 errors",
                "Errors:           0",
                "passed: 3, failed: 0",
                "3 passed, 0 failed",
                "Test completed with    0 /100 failures",
                "UVM_ERROR :    0",
                "Testing the error flag",
                "PARITY_ERROR = 1",
                "write failed as expected",
                "ALL TESTS PASSED"
            })
    void seesNone(String line) {
        assertFalse(Wording.showsFailure(line));
    }
}
