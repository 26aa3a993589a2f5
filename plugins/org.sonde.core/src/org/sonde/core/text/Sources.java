package org.sonde.core.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.core.files.TextFiles;

/**
 * What a front end needs to read a design.
 *
 * @param defines macro texts by name
 * @param parameters values for the top module's parameters, as source text
 * @param top null to infer it
 * @param loader gives a file's text; an editor passes its unsaved buffers
 * @param libraries those of the files that count only as far as the design uses them
 * @param bench null unless the files hold a bench that is to be simulated; the top and the parameters are then its own
 */
public record Sources(
        List<Path> files,
        List<Path> includeFolders,
        Map<String, String> defines,
        Map<String, String> parameters,
        String top,
        Function<Path, SourceFile> loader,
        Map<Path, LibraryRole> libraries,
        BenchSetup bench) {
    /** What a file of a simulator's library is searched for. */
    public enum LibraryRole {
        /** Any module that the other files lack, as with {@code -v}. */
        ANY_MODULE,
        /** The module of its own name, as with {@code -y}. */
        NAMED_MODULE
    }

    public Sources(
            List<Path> files,
            List<Path> includeFolders,
            Map<String, String> defines,
            Map<String, String> parameters,
            String top,
            Function<Path, SourceFile> loader) {
        this(files, includeFolders, defines, parameters, top, loader, Map.of(), null);
    }

    /** The same design read from other places. */
    public Sources moved(UnaryOperator<Path> placeOfFile, List<Path> otherIncludeFolders) {
        Map<Path, LibraryRole> roles = new HashMap<>();
        libraries.forEach((file, role) -> roles.put(placeOfFile.apply(file), role));
        return new Sources(
                files.stream().map(placeOfFile).toList(),
                otherIncludeFolders,
                defines,
                parameters,
                top,
                loader,
                roles,
                bench);
    }

    /** These sources with a bench around them. */
    public Sources withBench(BenchSetup setup, String benchTop, Map<String, String> moreDefines) {
        Map<String, String> allDefines = new LinkedHashMap<>(defines);
        allDefines.putAll(moreDefines);
        List<Path> all = Stream.concat(files.stream(), setup.files().stream()).toList();
        return new Sources(all, includeFolders, allDefines, Map.of(), benchTop, loader, libraries, setup);
    }

    public Sources withTop(String other) {
        return new Sources(files, includeFolders, defines, parameters, other, loader, libraries, bench);
    }

    public Sources withFiles(List<Path> others) {
        return new Sources(others, includeFolders, defines, parameters, top, loader, libraries, bench);
    }

    public static Sources of(List<Path> files, String top) {
        return new Sources(files, List.of(), Map.of(), Map.of(), top, TextFiles::read);
    }

    public Sources withLoader(Function<Path, SourceFile> other) {
        return new Sources(files, includeFolders, defines, parameters, top, other, libraries, bench);
    }
}
