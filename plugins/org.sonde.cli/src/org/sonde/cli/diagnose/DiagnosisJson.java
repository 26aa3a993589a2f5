package org.sonde.cli.diagnose;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.model.ChainStep;
import org.sonde.model.Diagnosis;
import org.sonde.model.Fix;
import org.sonde.model.Level;
import org.sonde.model.Location;
import org.sonde.model.MatrixQuality;
import org.sonde.model.Mismatch;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;

/** A diagnosis as JSON. Groups give their members by their places in the list of suspects, from 0. */
final class DiagnosisJson {
    private DiagnosisJson() {}

    static void add(Diagnosis diagnosis, JsonObject json) {
        json.addProperty("method", diagnosis.getMethod());
        json.addProperty("partial", diagnosis.isPartial());
        json.add("firstMismatch", diagnosis.getFirstMismatch() == null ? null : mismatch(diagnosis.getFirstMismatch()));
        json.add(
                "firstDivergence",
                diagnosis.getFirstDivergence() == null ? null : mismatch(diagnosis.getFirstDivergence()));
        json.add("suspects", array(diagnosis.getSuspects(), DiagnosisJson::suspect));
        Map<Suspect, Integer> places = new HashMap<>();
        diagnosis.getSuspects().forEach(suspect -> places.put(suspect, places.size()));
        Function<SuspectGroup, JsonElement> members =
                group -> array(group.getMembers(), member -> new JsonPrimitive(places.get(member)));
        json.add("equivalents", array(diagnosis.getEquivalents(), members));
        json.add("covers", array(diagnosis.getCovers(), members));
        json.add(
                "suspectPaths",
                array(diagnosis.getSuspectPaths(), path -> array(path.getVertices(), JsonPrimitive::new)));
        json.add("unexplainedRows", array(diagnosis.getUnexplainedRows(), JsonPrimitive::new));
        json.addProperty("nextMonitor", diagnosis.getNextMonitor());
        json.add("matrix", diagnosis.getMatrix() == null ? null : matrix(diagnosis));
        json.add("levels", array(diagnosis.getLevels(), DiagnosisJson::level));
        json.add("notes", array(diagnosis.getNotes(), JsonPrimitive::new));
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonElement> form) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(form.apply(item)));
        return array;
    }

    private static JsonObject mismatch(Mismatch mismatch) {
        JsonObject json = new JsonObject();
        json.addProperty("run", mismatch.getRun());
        json.addProperty("monitor", mismatch.getMonitor());
        json.addProperty("time", mismatch.getTime());
        json.addProperty("expected", mismatch.getExpected());
        json.addProperty("actual", mismatch.getActual());
        if (mismatch.getLocation() != null) {
            json.addProperty("file", mismatch.getLocation().getFile());
            json.addProperty("line", mismatch.getLocation().getLine());
        }
        if (mismatch.getSummary() != null) {
            json.addProperty("summary", mismatch.getSummary());
            json.addProperty("message", mismatch.getMessage());
        }
        return json;
    }

    private static JsonObject suspect(Suspect suspect) {
        JsonObject json = new JsonObject();
        Location place = suspect.getLocation();
        json.addProperty("name", suspect.getName());
        json.addProperty("file", place == null ? "" : place.getFile());
        json.addProperty("line", place == null ? 0 : place.getLine());
        json.addProperty("score", suspect.getScore());
        json.addProperty("text", suspect.getText());
        json.addProperty("reason", suspect.getReason());
        json.add("fix", suspect.getFix() == null ? null : fix(suspect.getFix()));
        json.add("chain", array(suspect.getChain(), DiagnosisJson::step));
        return json;
    }

    private static JsonObject matrix(Diagnosis diagnosis) {
        MatrixQuality quality = diagnosis.getMatrix();
        JsonObject json = new JsonObject();
        json.addProperty("rows", diagnosis.getRows());
        json.addProperty("failedRows", diagnosis.getFailedRows());
        json.addProperty("columns", diagnosis.getColumns());
        json.addProperty("diagnosability", quality.getDiagnosability());
        json.addProperty("efficiency", quality.getEfficiency());
        json.addProperty("quality", quality.getQuality());
        json.add("weaknesses", array(quality.getWeaknesses(), JsonPrimitive::new));
        return json;
    }

    private static JsonObject fix(Fix fix) {
        JsonObject json = new JsonObject();
        json.addProperty("description", fix.getDescription());
        json.addProperty("line", fix.getLocation().getLine());
        json.addProperty("column", fix.getLocation().getColumn());
        json.addProperty("endLine", fix.getLocation().getEndLine());
        json.addProperty("endColumn", fix.getLocation().getEndColumn());
        json.addProperty("original", fix.getOriginal());
        json.addProperty("replacement", fix.getReplacement());
        return json;
    }

    private static JsonObject step(ChainStep step) {
        JsonObject json = new JsonObject();
        json.addProperty("signal", step.getSignal());
        json.addProperty("value", step.getValue());
        json.addProperty("time", step.getTime());
        json.addProperty("file", step.getLocation().getFile());
        json.addProperty("line", step.getLocation().getLine());
        return json;
    }

    private static JsonObject level(Level level) {
        JsonObject json = new JsonObject();
        json.addProperty("instance", level.getInstance());
        json.add("suspects", array(level.getSuspects(), JsonPrimitive::new));
        json.addProperty("outcome", level.getOutcome());
        return json;
    }
}
