package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sonde.diagram.Heat;
import org.sonde.model.Diagnosis;
import org.sonde.model.Location;
import org.sonde.model.MatrixQuality;

/** The wording that the views share. */
final class Words {
    private static final Pattern LINE = Pattern.compile("(.{60,100}) (?=.{20})");

    private Words() {}

    /** The file's name and the line, or nothing. */
    static String place(Location location) {
        return location == null ? "" : Path.of(location.getFile()).getFileName() + ":" + location.getLine();
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String sentence(String text) {
        return text == null || text.isEmpty()
                ? ""
                : Character.toUpperCase(text.charAt(0)) + text.substring(1) + (text.endsWith(".") ? "" : ".");
    }

    /** For a tool tip, which does not wrap by itself. Null stays null. */
    static String wrapped(String text) {
        return text == null ? null : LINE.matcher(text).replaceAll("$1\n");
    }

    static String quality(Diagnosis diagnosis) {
        MatrixQuality matrix = diagnosis.getMatrix();
        return count(diagnosis.getRows(), "row") + " (" + diagnosis.getFailedRows() + " failed), "
                + count(diagnosis.getColumns(), "block")
                + (matrix == null
                        ? "."
                        : "; diagnosability " + Heat.format(matrix.getDiagnosability()) + ", efficiency "
                                + Heat.format(matrix.getEfficiency()) + ", quality " + Heat.format(matrix.getQuality())
                                + ".");
    }

    static boolean onSameLine(Location one, Location other) {
        return one != null
                && other != null
                && one.getLine() == other.getLine()
                && Path.of(one.getFile())
                        .normalize()
                        .equals(Path.of(other.getFile()).normalize());
    }
}
