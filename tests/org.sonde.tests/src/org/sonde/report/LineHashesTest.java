package org.sonde.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class LineHashesTest {
    /** The values are those that GitHub's upload action gives. */
    @Test
    void agreesWithCodeScanning() {
        assertEquals(List.of("c129715d7a2bc9a3:1"), LineHashes.of(""));
        assertEquals(
                List.of("271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"),
                LineHashes.of(" a\nb\n  \t\tc\n d"));
    }
}
