package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.workspace.ProjectForm.Field;

class ProjectFormTest {
    @TempDir
    Path folder;

    @Test
    void aChangeKeepsTheRestOfTheFile() throws IOException {
        Path file = folder.resolve(Project.FILE_NAME);
        String text = "{ \"top\" :  \"a\",\r\n\t\"later\": [1,  2], \"lowScore\": 0.5}\r\n";
        Files.writeString(file, text);
        ProjectForm.read(file).with(Field.TOP, " b ").with(Field.LOW_SCORE, "").save();
        assertEquals("{ \"top\" :  \"b\",\r\n\t\"later\": [1,  2]}\r\n", Files.readString(file));
        ProjectForm.read(file).with(Field.TOP, "").save();
        assertEquals("{ \"later\": [1,  2]}\r\n", Files.readString(file));
    }

    @Test
    void theCommandLineReadsWhatTheFormWrites() throws IOException {
        Path file = folder.resolve(Project.FILE_NAME);
        Files.writeString(folder.resolve("my top.v"), "");
        ProjectForm.read(file)
                .with(Field.SOURCES, "my top.v\r\n")
                .with(Field.DEFINES, "A\nB = \"x=y\"\nC=007")
                .with(Field.PARAMETERS, "W=8'hff")
                .with(Field.LOW_SCORE, ".25")
                .save();
        Project project = Project.open(folder, new Diagnostics());
        assertEquals(List.of(folder.resolve("my top.v")), project.sources().files());
        assertEquals(
                Map.of("A", "1", "B", "\"x=y\"", "C", "007"), project.sources().defines());
        assertEquals(Map.of("W", "8'hff"), project.sources().parameters());
        assertEquals(0.25, project.thresholds().lowScore());
        assertEquals("A=true\nB=\"x=y\"\nC=007", ProjectForm.read(file).get(Field.DEFINES));
    }

    @Test
    void wrongFieldsAreRefused() {
        ProjectForm form = ProjectForm.read(folder.resolve(Project.FILE_NAME));
        assertThrows(BadInputException.class, () -> form.with(Field.LOW_SCORE, "2"));
        assertThrows(BadInputException.class, () -> form.with(Field.DEFINES, "A\nA=2"));
        assertThrows(BadInputException.class, () -> form.with(Field.DEFINES, "1x"));
        assertThrows(BadInputException.class, () -> form.with(Field.PARAMETERS, "W"));
    }
}
