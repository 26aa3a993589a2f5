package org.sonde.verilog.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalogyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        tap08_next | tap09_next | tap[09] + 4'd8 + k08 | tap[10] + 4'd8 + k09
        h0_new     | h1_new     | INIT_0               | INIT_1
        rx_reg     | tx_reg     | rx_next & 8'h0f      | tx_next & 8'h0f
        """)
    void rewritesAValueForASimilarName(String model, String name, String value, String expected) {
        assertEquals(
                expected,
                Analogy.between(model, name).orElseThrow().rewrite(value).get(0));
    }

    @Test
    void findsNoneBetweenUnrelatedNames() {
        assertEquals(Optional.empty(), Analogy.between("count", "wrap"));
    }
}
