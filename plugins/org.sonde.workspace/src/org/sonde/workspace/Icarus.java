package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.files.TextFiles;
import org.sonde.rtl.value.Value;

/** Compiles a test bench with Icarus Verilog. */
final class Icarus implements InstalledSimulator {
    static final String PROGRAM = "testbench.vvp";

    private static final String RECORDER = "sonde_recorder";
    private static final Pattern SCOPE = Pattern.compile("(S_\\w+) \\.scope [^\"]*\"([^\"]*)\".*?(?:, (S_\\w+))?;");
    private static final Pattern PARAMETER = Pattern.compile("P_\\w+ \\.param/l \"(\\w+)\" .*C4<([01xz]+)>;");

    private final VerilogBench sources;
    private final Simulated files;
    private final BenchTools tools;
    private final Path iverilog;

    /** @param iverilog the compiler, with {@code vvp} beside it; null to take both from the PATH */
    Icarus(VerilogBench sources, Simulated files, BenchTools tools, Path iverilog) {
        this.sources = sources;
        this.files = files;
        this.tools = tools;
        this.iverilog = iverilog;
    }

    static String compiler(Path iverilog) {
        return iverilog == null ? "iverilog" : iverilog.toAbsolutePath().toString();
    }

    /** The parameters of an instance, which Icarus 11 does not record, but lists in the program that it compiled. */
    static Map<String, Value> parameters(Path program, String instance) {
        Map<String, Value> values = new LinkedHashMap<>();
        Map<String, String> paths = new HashMap<>();
        String path = "";
        for (String line : TextFiles.read(program).text().lines().toList()) {
            Matcher scope = SCOPE.matcher(line);
            Matcher parameter = PARAMETER.matcher(line);
            if (scope.matches()) {
                path = (scope.group(3) == null ? "" : paths.get(scope.group(3)) + ".") + scope.group(2);
                paths.put(scope.group(1), path);
            } else if (path.equals(instance) && parameter.matches()) {
                values.put(parameter.group(1), Value.parse(parameter.group(2)));
            }
        }
        return values;
    }

    @Override
    public Optional<List<String>> compile(Path folder, List<String> said) throws IOException {
        String program = files.folder().resolve(PROGRAM).toString();
        // The first root starts first, and only the first $dumpfile counts.
        List<String> arguments = new ArrayList<>(List.of("-grelative-include", "-o", program, "-s", RECORDER));
        sources.roots().forEach(root -> arguments.addAll(List.of("-s", root)));
        arguments.addAll(sources.arguments());
        arguments.add(sources.write("recorder.v", recorder()));
        // The standards differ in more than keywords: only in Verilog is a declaration's first value an event.
        for (String standard : sources.isSystemVerilog() ? List.of("-g2012", "-g2005") : List.of("-g2005", "-g2012")) {
            List<String> messages = new ArrayList<>();
            boolean compiled = tools.compile(
                    Stream.concat(Stream.of(compiler(iverilog), standard), arguments.stream())
                            .toList(),
                    folder,
                    messages::add);
            if (compiled || standard.equals("-g2012")) {
                said.clear();
                said.addAll(messages);
            }
            if (compiled) {
                String vvp = Path.of(compiler(iverilog)).resolveSibling("vvp").toString();
                return Optional.of(Stream.concat(Stream.of(vvp, "-n", program), sources.bench.plusArguments().stream())
                        .toList());
            }
        }
        return Optional.empty();
    }

    /** It is compiled last, so without a unit of its own it has the bench's. */
    private String recorder() {
        Optional<Until> until = sources.until();
        return until.map(Until::unit)
                        .map(unit -> "`timescale 1" + unit + "/1" + unit + "\n")
                        .orElse("")
                + "module " + RECORDER + ";\n  initial begin\n    $dumpfile(" + VerilogBench.literal(files.wave())
                + ");\n"
                + sources.roots().stream()
                        .map(root -> "    $dumpvars(0, \\" + root + " );\n")
                        .collect(Collectors.joining())
                + until.map(time -> "    #(64'd" + time.count() + ") $finish(0);\n")
                        .orElse("")
                + "  end\nendmodule\n";
    }
}
