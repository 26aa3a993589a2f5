package org.sonde.workspace;

import com.google.gson.stream.JsonToken;
import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/**
 * A JSON value that knows where it stands, so that a complaint about it can name its line.
 *
 * @param key the name of this value in its object, or null
 * @param text a scalar's text
 * @param children an array's elements or an object's members
 */
record JsonValue(JsonValue key, JsonToken kind, String text, List<JsonValue> children, SourceRange range) {
    String name() {
        return key.text;
    }

    List<JsonValue> members(String what) {
        expect(JsonToken.BEGIN_OBJECT, what + " must be an object in braces");
        return children;
    }

    /** A single value stands for a list of one. */
    List<JsonValue> elements() {
        return kind == JsonToken.BEGIN_ARRAY ? children : List.of(this);
    }

    /** Text in which spaces count. */
    String verbatim(String what) {
        expect(JsonToken.STRING, what + " must be text in double quotes");
        return text;
    }

    String string(String what) {
        if (verbatim(what).isBlank()) {
            throw refusal(what + " must not be empty");
        }
        return text.strip();
    }

    double number(String what) {
        expect(JsonToken.NUMBER, what + " must be a number");
        return Double.parseDouble(text);
    }

    private void expect(JsonToken expected, String complaint) {
        if (kind != expected) {
            throw refusal(complaint);
        }
    }

    BadInputException refusal(String message) {
        return Problem.BAD_PROJECT_FILE.at(range, message).refusal();
    }
}
