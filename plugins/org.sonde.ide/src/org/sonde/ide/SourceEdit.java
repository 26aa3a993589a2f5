package org.sonde.ide;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Fix;
import org.sonde.model.Location;

/** A change that Sonde offers, to the text that it read. */
public record SourceEdit(String label, SourceRange range, String replacement) {
    /** @param files gives the text for which the fix was made */
    public static SourceEdit of(String label, Fix fix, Function<Path, SourceFile> files) {
        return new SourceEdit(label, rangeOf(fix.getLocation(), files), fix.getReplacement());
    }

    public static SourceRange rangeOf(Location place, Function<Path, SourceFile> files) {
        SourceFile file = files.apply(Path.of(place.getFile()));
        return file.range(
                file.lineRange(place.getLine()).start() + place.getColumn() - 1,
                file.lineRange(place.getEndLine()).start() + place.getEndColumn() - 1);
    }

    /** The same edit in a later text of the file. Empty if its lines have changed, or it has been made. */
    public Optional<SourceEdit> in(SourceFile later) {
        String before = range.file().text();
        String now = later.text();
        int lineStart = range.file().lineRange(range.line()).start();
        int lineEnd = range.file().lineRange(range.endLine()).end();
        // An insertion between lines depends on the text on one side only, so several can be made in one place.
        boolean betweenLines = range.start() == range.end() && replacement.endsWith("\n");
        int start;
        if (now.regionMatches(0, before, 0, betweenLines ? range.start() : Math.min(before.length(), lineEnd + 1))) {
            start = range.start();
        } else if (now.endsWith(before.substring(Math.max(0, lineStart - 1)))) {
            start = range.start() + now.length() - before.length();
        } else {
            String lines = before.substring(Math.max(0, lineStart - 1), Math.min(before.length(), lineEnd + 1));
            int found = now.indexOf(lines);
            if (found < 0 || found != now.lastIndexOf(lines) || before.indexOf(lines) != before.lastIndexOf(lines)) {
                return Optional.empty();
            }
            start = found + range.start() - Math.max(0, lineStart - 1);
        }
        boolean made = betweenLines
                && (now.startsWith(replacement, start) || now.startsWith(replacement, start - replacement.length()));
        return made
                ? Optional.empty()
                : Optional.of(
                        new SourceEdit(label, later.range(start, start + range.end() - range.start()), replacement));
    }
}
