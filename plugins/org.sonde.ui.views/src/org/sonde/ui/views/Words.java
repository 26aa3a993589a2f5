package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sonde.diagram.Heat;
import org.sonde.model.Diagnosis;
import org.sonde.model.Location;
import org.sonde.model.MatrixQuality;
import org.sonde.ui.shared.Advice;

/** The wording that the views share. */
final class Words {
    private static final Pattern LINE = Pattern.compile("(?m)(?:^|\\G)(?=.{66})(.{20,65}) ");

    private Words() {}

    /** The file's name and the line, or nothing. */
    static String place(Location location) {
        return location == null ? "" : Path.of(location.getFile()).getFileName() + ":" + location.getLine();
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** A name at the start keeps its case. */
    static String sentence(String message) {
        if (message == null || message.isEmpty()) {
            return "";
        }
        String text = Advice.forWorkbench(message);
        return (text.matches("(?s)[a-z]+[ ,].*") ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text)
                + (text.endsWith(".") ? "" : ".");
    }

    /** A tool tip does not wrap by itself, and takes an ampersand for a mnemonic. Null stays null. */
    static String toolTip(String text) {
        return text == null ? null : LINE.matcher(text).replaceAll("$1\n").replace("&", "&&");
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
