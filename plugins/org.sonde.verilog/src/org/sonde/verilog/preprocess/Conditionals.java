package org.sonde.verilog.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** The open conditional directives of one file or macro text. */
final class Conditionals {
    private static final class Level {
        private SourceRange opening;
        private boolean decided;
        private boolean active;
        private boolean inElse;
    }

    private final Deque<Level> levels = new ArrayDeque<>();

    boolean isActive() {
        return levels.isEmpty() || levels.peek().active;
    }

    void open(boolean holds, SourceRange place) {
        Level level = new Level();
        level.opening = place;
        level.active = isActive() && holds;
        level.decided = !isActive() || holds;
        levels.push(level);
    }

    void alternative(boolean holds, boolean last, SourceRange place) {
        Level level = innermost(place);
        level.active = !level.decided && holds;
        level.decided |= holds;
        if (level.inElse) {
            throw Problem.BAD_DIRECTIVE
                    .at(place, "expected `endif, since there was an `else already")
                    .refusal();
        }
        level.inElse = last;
    }

    void close(SourceRange place) {
        innermost(place);
        levels.pop();
    }

    private Level innermost(SourceRange place) {
        if (levels.isEmpty()) {
            throw Problem.BAD_DIRECTIVE
                    .at(place, "there is no `ifdef for this directive")
                    .refusal();
        }
        return levels.peek();
    }

    void reportUnclosed(Diagnostics diagnostics) {
        if (!levels.isEmpty()) {
            diagnostics.report(Problem.BAD_DIRECTIVE.at(levels.peek().opening, "this directive has no `endif"));
        }
    }
}
