package org.sonde.workspace;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Timing;

/** A simulator on the user's machine, set up for one bench. */
interface InstalledSimulator {
    /**
     * @param folder the scratch folder in which the bench will run
     * @param said takes the compiler's messages
     * @return the command that simulates and records every signal; empty if the sources do not compile
     */
    Optional<List<String>> compile(Path folder, List<String> said) throws IOException;

    /**
     * The time at which to stop, as a whole number of the coarsest unit.
     *
     * @param unit null for a bare number, which counts nanoseconds, or the units of a bench with no time scale
     */
    record Until(long count, String unit) {
        private static final Pattern FORM = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?(?:([munpf]?s)(?:ec)?)?");
        private static final List<String> UNITS = List.of("s", "ms", "us", "ns", "ps", "fs");

        static Optional<Until> of(Testbench bench) {
            return Optional.ofNullable(bench.setup().until()).map(Until::parse);
        }

        private static Until parse(String text) {
            Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (form.matches()) {
                BigDecimal count = new BigDecimal(form.group(1));
                int unit = form.group(2) == null ? UNITS.size() : UNITS.indexOf(form.group(2));
                for (; count.stripTrailingZeros().scale() > 0 && unit < UNITS.size() - 1; unit++) {
                    count = count.movePointRight(3);
                }
                if (count.stripTrailingZeros().scale() <= 0) {
                    return new Until(count.longValue(), unit < UNITS.size() ? UNITS.get(unit) : null);
                }
            }
            throw Problem.USAGE
                    .nowhere("'" + text + "' is not a time to stop at; write one such as 2us")
                    .refusal();
        }

        int exponent() {
            return Timing.exponentOf(unit).orElseThrow();
        }
    }
}
