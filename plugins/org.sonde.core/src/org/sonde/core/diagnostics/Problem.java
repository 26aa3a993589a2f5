package org.sonde.core.diagnostics;

import static org.sonde.core.diagnostics.Severity.ERROR;
import static org.sonde.core.diagnostics.Severity.INFO;
import static org.sonde.core.diagnostics.Severity.WARNING;

import java.nio.file.Path;
import java.util.Locale;
import org.sonde.core.text.SourceRange;

/** The catalogue of everything Sonde reports. A constant's name is its stable code: never rename one. */
public enum Problem {
    // Files and usage
    FILE_NOT_FOUND(ERROR, "no such file"),
    UNREADABLE_FILE(ERROR, "cannot read the file: %s"),
    UNWRITABLE_FILE(ERROR, "cannot write the file: %s"),
    UNWRITABLE_OUTPUT(ERROR, "cannot write the output: %s"),
    BACKUP_KEPT(WARNING, "the file that was here may be your own work, so it is kept as '%s'"),
    LIMIT(ERROR, "%s is past the limit of %s"),
    USAGE(ERROR, "%s"),
    BAD_PROJECT_FILE(ERROR, "%s"),
    UNKNOWN_SETTING(WARNING, "unknown setting '%s' is ignored"),
    MISSING_SOURCE(WARNING, "%s"),
    UNUSED_MANIFEST(WARNING, "%s; the folder is read without this file"),
    TOP_CHOSEN(INFO, "'%s' is taken as the top, since %s; --top chooses another, such as %s"),
    FILES_REORDERED(INFO, "%s"),
    INTERFACE_DEFAULT(WARNING, "%s"),
    BAD_TABLE(ERROR, "%s"),
    BAD_MODEL(ERROR, "%s"),
    NEWER_FORMAT(ERROR, "the file has format version %s, and this release reads up to %s; upgrade Sonde"),
    INTERNAL(ERROR, "Sonde failed (%s); please report this with the input that caused it"),

    // Preprocessor and parser
    BAD_DIRECTIVE(ERROR, "%s"),
    UNDEFINED_MACRO(ERROR, "macro '%s' is not defined; define it with -D, or list the file that defines it first"),
    RECURSIVE_MACRO(ERROR, "macro '%s' expands to itself"),
    INCLUDE_NOT_FOUND(ERROR, "cannot find the include file '%s'; add its folder with -I"),
    RECURSIVE_INCLUDE(ERROR, "'%s' includes itself; guard it with `ifndef"),
    SYNTAX(ERROR, "%s"),

    // Elaboration
    NO_TOP(ERROR, "%s"),
    DUPLICATE_MODULE(WARNING, "module '%s' is already defined at %s, and that definition is used"),
    UNKNOWN_MODULE(WARNING, "module '%s' is not among the sources, so it is a black box; add its file"),
    UNDECLARED(ERROR, "'%s' is not declared"),
    REDECLARED(ERROR, "'%s' is already declared at %s"),
    NOT_CONSTANT(ERROR, "this expression must be constant"),
    INVALID(ERROR, "%s"),
    UNSUPPORTED(WARNING, "%s is not supported, so this is an opaque block whose outputs depend on all its inputs"),
    LITERAL_TRUNCATED(WARNING, "the value does not fit in %s bits, and loses its high bits"),
    MEMORY_FILE(WARNING, "%s"),

    // Waveforms and replay
    BAD_WAVEFORM(ERROR, "%s"),
    CUT_OFF_WAVEFORM(WARNING, "the waveform is cut off here, so its last time step is left out"),
    WAVEFORM_GAP(WARNING, "%s, so the replay takes its state there from the recording"),
    WRONG_WAVEFORM(ERROR, "%s"),
    WIDTH_DIFFERS(WARNING, "'%s' has %s bits in the waveform and %s in the design, so it is not compared"),
    UNFINISHED_WAVEFORM(WARNING, "the simulator did not finish this file, so it is read only up to %s"),
    OUTPUT_NOT_RECORDED(WARNING, "the waveform lacks %s, which cannot be compared%s"),
    REPLAY_ASSUMPTION(INFO, "to equal the recording, the replay %s"),
    REPLAY_DIFFERS(
            WARNING, "the replay gives '%s' = %s at %s, but %s was recorded; it goes on from the recorded values"),
    OPAQUE_NOT_RECORDED(WARNING, "'%s' comes from an opaque block and is not in the waveform, so it is unknown"),
    NEVER_SETTLES(ERROR, "the logic here never settles at %s: %s"),

    // Analysis

    ASSERTION_NOT_CHECKED(WARNING, "%s, so this assertion is not checked"),
    BAD_LOG(ERROR, "%s"),
    LOGGED_FAILURE(INFO, "%s"),
    SIMULATOR_FAILED(ERROR, "%s"),
    STIMULUS_DIFFERS(WARNING, "input '%s' differs between the two runs at %s; %s"),
    PARTIAL_RESULT(WARNING, "%s"),
    UNDECIDED(ERROR, "%s"),
    OTHER_SIMULATOR(INFO, "%s"),
    BENCH(WARNING, "%s"),

    // State tables, netlists, single functions and memories
    BAD_STATE_TABLE(ERROR, "%s"),
    PARTLY_SPECIFIED(INFO, "%s"),
    BAD_NETLIST(ERROR, "%s"),
    UNDRIVEN_NET(WARNING, "%s"),
    UNKNOWN_CELL(ERROR, "%s"),
    NETLIST_LOOP(ERROR, "%s"),
    BAD_LIBRARY(ERROR, "%s"),
    BAD_PATTERNS(ERROR, "%s"),
    BAD_RESULTS(ERROR, "%s"),
    NOT_LOWERED(ERROR, "%s"),
    BAD_FUNCTION(ERROR, "%s"),
    BAD_MARCH_TEST(ERROR, "%s"),
    BAD_FAIL_MAP(ERROR, "%s"),

    // Findings, which a comment can waive
    COMBINATIONAL_LOOP(WARNING, "%s"),
    LATCH(WARNING, "%s"),
    UNCONTROLLABLE(WARNING, "%s"),
    NEVER_RESET(WARNING, "%s"),
    WEAKLY_OBSERVABLE(INFO, "%s"),
    WEAKLY_CONTROLLABLE(INFO, "%s"),
    CONSTANT(INFO, "%s"),
    UNOBSERVABLE(INFO, "%s"),
    INDISTINGUISHABLE(INFO, "%s"),
    UNREACHABLE_STATE(WARNING, "%s"),
    DEAD_END_STATE(WARNING, "%s"),
    EQUIVALENT_STATES(INFO, "%s"),
    IMPOSSIBLE_GUARD(WARNING, "%s"),
    UNUSED_CODES(INFO, "%s"),
    HARD_TO_TEST_NET(INFO, "%s"),
    ESCAPED_FAULTS(INFO, "%s"),
    SCAN_RULE(WARNING, "%s"),
    UNTESTED_MEMORY(INFO, "%s");

    private final Severity severity;
    private final String template;

    Problem(Severity severity, String template) {
        this.severity = severity;
        this.template = template;
    }

    public Severity severity() {
        return severity;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Diagnostic at(SourceRange range, Object... arguments) {
        return new Diagnostic(this, template.formatted(arguments), range.file().path(), range.line(), range);
    }

    /** For a file that is streamed, not kept; line 0 is the file as a whole. */
    public Diagnostic in(Path file, long line, Object... arguments) {
        return new Diagnostic(this, template.formatted(arguments), file, line, null);
    }

    public Diagnostic nowhere(Object... arguments) {
        return in(null, 0, arguments);
    }
}
