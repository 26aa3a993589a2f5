package org.sonde.cli.diagnose;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.simulation.replay.Replay;
import org.sonde.workspace.Run;

/** How each replay compares with its recording. */
record ReplayResult(List<Run> runs, List<Replay.Result> replays) implements Result {
    @Override
    public void print(PrintWriter out) {
        for (int i = 0; i < runs.size(); i++) {
            Replay.Result replay = replays.get(i);
            out.println(Text.harmless(runs.get(i).wave() + ": " + replay.signals() + " of the "
                    + Text.count(replay.declaredSignals(), "signal") + " of '"
                    + replay.setup().design().name() + "' matched in scope '" + replay.scope() + "', up to "
                    + replay.setup().timing().describe(replay.simulator().time()) + "."));
            out.println(
                    replay.mismatches() > 0
                            ? replay.mismatches() + " of " + Text.count(replay.compared(), "value")
                                    + " differ. Was the waveform recorded from these sources, with these macros and parameters?"
                            : replay.compared() == 0
                                    ? "The waveform holds only inputs, so nothing was compared."
                                    : "The replay equals the recording in all " + Text.count(replay.compared(), "value")
                                            + ".");
        }
    }

    @Override
    public void addTo(JsonObject json) {
        json.addProperty(
                "compared", replays.stream().mapToLong(Replay.Result::compared).sum());
        json.addProperty(
                "mismatches",
                replays.stream().mapToLong(Replay.Result::mismatches).sum());
        JsonArray each = new JsonArray();
        for (int i = 0; i < runs.size(); i++) {
            JsonObject run = new JsonObject();
            run.addProperty("wave", runs.get(i).wave().toString());
            run.addProperty("scope", replays.get(i).scope());
            run.addProperty("signals", replays.get(i).declaredSignals());
            run.addProperty("matched", replays.get(i).signals());
            run.addProperty("compared", replays.get(i).compared());
            run.addProperty("mismatches", replays.get(i).mismatches());
            each.add(run);
        }
        json.add("runs", each);
    }

    @Override
    public boolean designFailed() {
        return replays.stream().anyMatch(replay -> replay.mismatches() > 0);
    }
}
