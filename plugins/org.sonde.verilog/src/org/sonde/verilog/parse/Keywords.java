package org.sonde.verilog.parse;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;

/** The words of the grammar, for editors. */
public final class Keywords {
    public static final Set<String> ALL = Arrays.stream(InternalVerilogParser.tokenNames)
            .filter(name -> name.matches("'\\w+'"))
            .map(name -> name.substring(1, name.length() - 1))
            .collect(Collectors.toUnmodifiableSet());

    private Keywords() {}
}
