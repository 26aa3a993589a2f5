package org.sonde.workspace.benches;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Where benches are looked for.
 *
 * @param named the sources that the user named
 * @param searched those that lie in the project's folders
 * @param listed those of them that a manifest lists, and which so come first where a name is defined twice
 * @param dependencies those of the listed ones that belong to other packages
 * @param searchedAreSources false if the user named all of the design, so that other files can only be the benches'
 * @param identity gives the same path for all names of one file
 */
public record SearchScope(
        List<Path> named,
        List<Path> searched,
        List<Path> listed,
        List<Path> dependencies,
        boolean searchedAreSources,
        List<Path> includeFolders,
        Map<String, String> defines,
        FolderFiles files,
        UnaryOperator<Path> identity) {}
