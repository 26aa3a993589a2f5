package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.formats.BlifReader.Statement;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;

/**
 * Turns the covers of a BLIF file into gates: one gate where the cover is a gate's, else a sum of products with its own
 * inverters. It waits until the file's own nets have their names, so that the added ones cannot take any.
 */
final class BlifCovers {
    private static final int MOST_PARITY_INPUTS = 16;

    private record Cover(Statement statement, Net[] nets) {}

    private final NetlistBuilder builder;
    private final Path path;
    private final List<Cover> covers = new ArrayList<>();
    private Net output;
    private Net[] inputs;
    private Net[] complements;

    BlifCovers(NetlistBuilder builder, Path path) {
        this.builder = builder;
        this.path = path;
    }

    /** @param nets the inputs, then the output */
    void postpone(Statement statement, Net[] nets) {
        covers.add(new Cover(statement, nets));
    }

    void addAll() {
        for (Cover cover : covers) {
            builder.at(path, cover.statement.line());
            output = cover.nets[cover.nets.length - 1];
            inputs = Arrays.copyOf(cover.nets, cover.nets.length - 1);
            complements = new Net[inputs.length];
            add(cover.statement.rows());
        }
    }

    private void add(List<Statement> rows) {
        Set<String> cubes = new LinkedHashSet<>();
        boolean offSet = !rows.isEmpty() && value(rows.get(0)).equals("0");
        for (Statement row : rows) {
            cubes.add(cube(row, offSet));
        }
        int parity = parity(cubes);
        if (cubes.isEmpty() || cubes.contains("-".repeat(inputs.length))) {
            builder.constant(output, !cubes.isEmpty() && !offSet);
        } else if (cubes.size() == 1) {
            product(output, cubes.iterator().next(), offSet);
        } else if (parity >= 0) {
            builder.gate(output, parity == 1 != offSet ? GateType.XOR : GateType.XNOR, inputs);
        } else {
            sum(cubes, offSet);
        }
    }

    private static String value(Statement row) {
        return row.words()[row.words().length - 1];
    }

    private String cube(Statement row, boolean offSet) {
        String cube = String.join("", Arrays.asList(row.words()).subList(0, row.words().length - 1));
        boolean legal = cube.length() == inputs.length
                && count(cube, '0') + count(cube, '1') + count(cube, '-') == inputs.length;
        if (!legal || !value(row).equals("0") && !value(row).equals("1")) {
            throw Problem.BAD_NETLIST
                    .in(
                            path,
                            row.line(),
                            "a row of '" + output.name() + "' has " + inputs.length
                                    + " of 0, 1 and -, then a space, then 0 or 1")
                    .refusal();
        }
        if (value(row).equals("0") != offSet) {
            throw Problem.BAD_NETLIST
                    .in(path, row.line(), "the rows of '" + output.name() + "' must all end in 1, or all in 0")
                    .refusal();
        }
        return cube;
    }

    private static int count(String cube, char symbol) {
        int count = 0;
        for (int i = 0; i < cube.length(); i++) {
            count += cube.charAt(i) == symbol ? 1 : 0;
        }
        return count;
    }

    /** 1 if the cubes are just the odd minterms, 0 if they are the even ones, else -1. */
    private int parity(Set<String> cubes) {
        if (inputs.length < 2 || inputs.length > MOST_PARITY_INPUTS || cubes.size() != 1 << inputs.length - 1) {
            return -1;
        }
        int parity = count(cubes.iterator().next(), '1') % 2;
        for (String cube : cubes) {
            if (count(cube, '-') > 0 || count(cube, '1') % 2 != parity) {
                return -1;
            }
        }
        return parity;
    }

    private Net product(Net net, String cube, boolean inverted) {
        boolean allLow = count(cube, '1') == 0;
        List<Net> factors = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
            if (cube.charAt(i) != '-') {
                factors.add(allLow ? inputs[i] : literal(i, cube.charAt(i)));
            }
        }
        GateType type = allLow ? inverted ? GateType.OR : GateType.NOR : inverted ? GateType.NAND : GateType.AND;
        return builder.gate(net, type, factors.toArray(new Net[0]));
    }

    private void sum(Set<String> cubes, boolean inverted) {
        boolean allLow = true;
        for (String cube : cubes) {
            allLow &= count(cube, '0') == 1 && count(cube, '1') == 0;
        }
        List<Net> terms = new ArrayList<>();
        for (String cube : cubes) {
            int only = Math.max(cube.indexOf('0'), cube.indexOf('1'));
            if (count(cube, '-') < inputs.length - 1) {
                terms.add(product(builder.fresh(output.name() + "$term" + (terms.size() + 1)), cube, false));
            } else {
                terms.add(allLow ? inputs[only] : literal(only, cube.charAt(only)));
            }
        }
        GateType type = allLow ? inverted ? GateType.AND : GateType.NAND : inverted ? GateType.NOR : GateType.OR;
        builder.gate(output, type, terms.toArray(new Net[0]));
    }

    private Net literal(int input, char value) {
        if (value == '0' && complements[input] == null) {
            complements[input] =
                    builder.gate(builder.fresh(output.name() + "$not" + (input + 1)), GateType.NOT, inputs[input]);
        }
        return value == '0' ? complements[input] : inputs[input];
    }
}
