package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.Locale;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.netlist.Netlist;

/** Reads a netlist in the line format that its file's name tells. */
public final class NetlistFiles {
    private NetlistFiles() {}

    public static boolean isNetlist(Path path) {
        return hasEnding(path, ".bench") || hasEnding(path, ".blif");
    }

    public static Netlist read(Path path, Diagnostics diagnostics) {
        if (!isNetlist(path)) {
            throw Problem.BAD_NETLIST
                    .in(path, 0, "a netlist's name ends in .bench or .blif")
                    .refusal();
        }
        return hasEnding(path, ".blif") ? BlifReader.read(path, diagnostics) : BenchReader.read(path, diagnostics);
    }

    private static boolean hasEnding(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    static String stem(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    static Netlist withOutputs(Netlist netlist, Path path) {
        if (netlist.sinkCount() == 0) {
            throw Problem.BAD_NETLIST.in(path, 0, "the netlist has no outputs").refusal();
        }
        return netlist;
    }
}
