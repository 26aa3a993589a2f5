package org.sonde;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Dependencies point from the clients down. Tycho holds each bundle's code to what its manifest requires. */
class DependencyTest {
    /** A bundle may require only those of an earlier layer. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("core"),
            Set.of("model", "rtl", "syntax", "memory"),
            Set.of("verilog", "vhdl", "simulation", "diagram"),
            Set.of("analysis"),
            Set.of("gate", "diagnosis"),
            Set.of("workspace"),
            Set.of("ide"),
            Set.of("report", "lsp", "ui", "sirius"),
            Set.of("cli", "ui.views"));

    private static final Set<String> KNOW_A_LANGUAGE = Set.of("workspace", "ide");

    static Stream<String> bundles() {
        return Stream.of(Path.of(System.getProperty("sonde.root"), "plugins")
                        .toFile()
                        .list())
                .filter(name -> name.startsWith("org.sonde."))
                .map(name -> name.replace("org.sonde.", ""))
                .sorted();
    }

    private static int layerOf(String bundle) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(bundle))
                .findFirst()
                .orElseThrow(() -> new AssertionError("give '" + bundle + "' a layer"));
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void requiresOnlyWhatLiesBelowAndExportsNoApi(String bundle) throws IOException {
        String manifest = Files.readString(Path.of(
                        System.getProperty("sonde.root"), "plugins", "org.sonde." + bundle, "META-INF/MANIFEST.MF"))
                .replace("\n ", "");
        for (String required : entries(manifest, "Require-Bundle")) {
            String name = required.replaceFirst(";.*", "");
            if (name.startsWith("org.sonde.")) {
                String other = name.substring("org.sonde.".length());
                assertTrue(layerOf(other) < layerOf(bundle), bundle + " requires " + other);
                assertTrue(
                        KNOW_A_LANGUAGE.contains(bundle) || !other.matches("verilog|vhdl"), bundle + " knows " + other);
            }
            assertTrue(
                    bundle.startsWith("ui") || !name.matches("org\\.eclipse\\.(ui|swt|jface|core\\.resources).*"),
                    bundle + " knows the workbench");
        }
        entries(manifest, "Export-Package")
                .forEach(exported -> assertTrue(exported.matches(".*;x-(internal|friends):=.*"), exported));
    }

    private static List<String> entries(String manifest, String header) {
        return manifest.replaceAll("\"[^\"]*\"", "")
                .lines()
                .filter(line -> line.startsWith(header + ":"))
                .flatMap(line -> Stream.of(line.substring(header.length() + 1).split(",")))
                .map(String::strip)
                .toList();
    }
}
