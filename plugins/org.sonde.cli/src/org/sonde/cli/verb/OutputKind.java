package org.sonde.cli.verb;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sonde.analysis.tab.Decoder;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.OutputGuard.Existing;
import org.sonde.core.files.TextFiles;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.report.ReportFormat;

/** What an option writes, which decides what it may replace. A slip such as "-o *.v" must not cost a source file. */
public enum OutputKind {
    /** A page, a picture, a model or a table, under a name whose ending the verb checks. */
    RESULT,
    /** XMI under any name. */
    MODEL,
    /** A table or other data under any name. */
    TABLE,
    PATTERNS,
    JUNIT,
    /** HDL, STIL or a state table whose first line says that Sonde wrote it. */
    MARKED,
    /** HDL that ends in a checksum; see {@link GeneratedFiles}. */
    SEALED,
    /** As its ending says, a {@link #RESULT} or else {@link #MARKED}. */
    MACHINE,
    /** As its ending says, {@link #MARKED} or {@link #SEALED}. */
    NETLIST,
    /** A file that the verb reads, and adds to. */
    LIBRARY;

    private static final String SOURCE_ENDINGS = "bench|blif|s?vh?|vhdl?|lib|kiss2?|json|stil|vcd";
    private static final int SNIFFED_BYTES = 4096;

    /** How the tables begin that nobody writes by hand. */
    private static final List<String> OWN_HEADERS = List.of(
            "fault,file,line,first\n",
            "fault,file,line,first,count,patterns\n",
            "patterns,detected,coverage\n",
            "sonde-shard ");

    public Existing existing(Path file) {
        if (this == LIBRARY) {
            return Existing.UPDATE;
        }
        boolean data = this == TABLE || this == PATTERNS || this == RESULT && endsIn(file, "csv");
        return data && !isOwnTable(file) ? Existing.BACK_UP : Existing.REPLACE;
    }

    private static boolean isOwnTable(Path file) {
        String start = Files.isRegularFile(file) ? start(file) : "";
        return ReportFormat.isScoreTable(start) || OWN_HEADERS.stream().anyMatch(start::startsWith);
    }

    /** Refuses a file that may be a source, or that has no folder. */
    public void check(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        // A test's own command may make the folder of its report.
        if (this != JUNIT && folder != null && !Files.isDirectory(folder)) {
            throw AtomicFiles.refusal(file, "its folder does not exist");
        }
        String objection = Files.isRegularFile(file) ? objection(file) : null;
        if (objection != null) {
            throw AtomicFiles.refusal(file, "it exists, and " + objection);
        }
    }

    /** Null if the file may be replaced. */
    private String objection(Path file) {
        return switch (this) {
            case RESULT, TABLE, LIBRARY -> null;
            case MODEL -> endsIn(file, "xmi") ? null : "only an .xmi file is replaced";
            case PATTERNS -> endsIn(file, SOURCE_ENDINGS) ? "its name is not that of a pattern file" : null;
            case JUNIT -> isJUnit(start(file)) ? null : "only a JUnit report is replaced";
            case MARKED -> isMarked(start(file)) ? null : "only a file that Sonde generated is replaced";
            case SEALED ->
                GeneratedFiles.isUnedited(file) ? null : "only an unedited file that Sonde wrote is replaced";
            case MACHINE -> (endsIn(file, "svg|xmi") ? RESULT : MARKED).objection(file);
            case NETLIST -> (endsIn(file, "bench") ? MARKED : SEALED).objection(file);
        };
    }

    private static boolean isJUnit(String start) {
        return start.isBlank() || start.stripLeading().startsWith("<") && start.contains("<testsuite");
    }

    private static boolean isMarked(String start) {
        return start.isEmpty()
                || start.startsWith(VerilogWriter.MARK)
                || start.startsWith(GeneratedFiles.BENCH_MARK)
                || start.lines().findFirst().orElse("").endsWith(GeneratedFiles.MACHINE_MARK)
                || Decoder.wrote(start);
    }

    private static boolean endsIn(Path file, String endings) {
        return file.toString().matches("(?is).*\\.(" + endings + ")");
    }

    private static String start(Path file) {
        try (InputStream in = TextFiles.open(file)) {
            byte[] bytes = in.readNBytes(SNIFFED_BYTES);
            return new String(bytes, TextFiles.wideCharset(bytes).orElse(StandardCharsets.UTF_8))
                    .replace("\uFEFF", "")
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }
}
