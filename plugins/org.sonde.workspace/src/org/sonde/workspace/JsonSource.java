package org.sonde.workspace;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

/** Parses strict JSON with Gson, and gives each value its range, which Gson does not keep. */
final class JsonSource {
    private static final int MAX_NESTING = 32;
    private final SourceFile file;
    private final OneAtATime input;
    private final JsonReader reader;
    private int tokenEnd;

    private JsonSource(SourceFile file) {
        this.file = file;
        this.input = new OneAtATime();
        this.reader = new JsonReader(input);
        reader.setStrictness(Strictness.STRICT);
    }

    static JsonValue parse(SourceFile file) {
        JsonSource source = new JsonSource(file);
        try {
            JsonValue root = source.value(null, 0);
            source.reader.peek();
            return root;
        } catch (IOException e) {
            throw source.malformed(e);
        }
    }

    private JsonValue value(JsonValue key, int depth) throws IOException {
        JsonToken kind = reader.peek();
        int start = nextTokenStart();
        if (depth > MAX_NESTING) {
            throw Problem.LIMIT
                    .at(file.range(start, start + 1), "the nesting", MAX_NESTING + " levels")
                    .refusal();
        }
        List<JsonValue> children = new ArrayList<>();
        String text = "";
        switch (kind) {
            case BEGIN_OBJECT -> readMembers(children, depth);
            case BEGIN_ARRAY -> readElements(children, depth);
            case NAME -> text = reader.nextName();
            case BOOLEAN -> text = String.valueOf(reader.nextBoolean());
            case NULL -> {
                reader.nextNull();
                text = "null";
            }
            default -> text = reader.nextString();
        }
        // Gson reads one character past a token that has no closing mark.
        boolean bare = kind == JsonToken.NUMBER || kind == JsonToken.BOOLEAN || kind == JsonToken.NULL;
        tokenEnd = bare ? start + text.length() : input.consumed;
        return new JsonValue(key, kind, text, children, file.range(start, tokenEnd));
    }

    private void readMembers(List<JsonValue> members, int depth) throws IOException {
        Set<String> names = new HashSet<>();
        reader.beginObject();
        tokenEnd = input.consumed;
        while (reader.hasNext()) {
            JsonValue key = value(null, depth);
            if (!names.add(key.text())) {
                throw key.refusal("'" + key.text() + "' is set twice");
            }
            members.add(value(key, depth + 1));
        }
        reader.endObject();
    }

    private void readElements(List<JsonValue> elements, int depth) throws IOException {
        reader.beginArray();
        tokenEnd = input.consumed;
        while (reader.hasNext()) {
            elements.add(value(null, depth + 1));
        }
        reader.endArray();
    }

    private int nextTokenStart() {
        int start = tokenEnd;
        while (start < file.text().length() && " \t\n,:".indexOf(file.text().charAt(start)) >= 0) {
            start++;
        }
        return start;
    }

    private BadInputException malformed(IOException cause) {
        String text = file.text();
        int start = nextTokenStart();
        if (start == text.length()) {
            int end = text.stripTrailing().length();
            String what = end == 0
                    ? "the file is empty; the smallest project file is {}"
                    : "the JSON is cut off, or has a stray mark at its end";
            return Problem.BAD_PROJECT_FILE
                    .at(file.range(Math.max(0, end - 1), end), what)
                    .refusal();
        }
        String reason = String.valueOf(cause.getMessage());
        String advice =
                switch (text.charAt(start)) {
                    case '/', '#' -> "JSON has no comments";
                    case '}', ']' -> "remove the comma before this bracket, or check that brackets and values pair up";
                    case '"' ->
                        reason.contains("escape") && !reason.contains("control")
                                ? "write a backslash twice, or use / in paths"
                                : "a comma or a colon is missing before this, or its closing quote is";
                    default -> "check the commas, and put names and text in straight double quotes";
                };
        return Problem.BAD_PROJECT_FILE
                .at(file.range(start, start + 1), "this is not valid JSON: " + advice)
                .refusal();
    }

    /** Keeps Gson from reading ahead, so that the count of characters read is its position. */
    private final class OneAtATime extends Reader {
        private int consumed;

        @Override
        public int read(char[] buffer, int offset, int length) {
            if (consumed == file.text().length()) {
                return -1;
            }
            buffer[offset] = file.text().charAt(consumed++);
            return 1;
        }

        @Override
        public void close() {}
    }
}
