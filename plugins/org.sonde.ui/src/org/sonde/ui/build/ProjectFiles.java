package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.QualifiedName;

/** The files of a project that stand alone, as netlists and state tables do. */
final class ProjectFiles {
    private record Kept(List<Object> version, Object value) {}

    private ProjectFiles() {}

    /** Those on the disk and outside hidden folders, in the order of their paths. */
    static List<IFile> named(IProject project, Predicate<Path> wanted) throws CoreException {
        List<IFile> files = new ArrayList<>();
        project.accept(
                proxy -> {
                    if (proxy.getType() == IResource.FILE
                            && wanted.test(Path.of(proxy.getName()))
                            && proxy.requestResource().getLocation() != null) {
                        files.add((IFile) proxy.requestResource());
                    }
                    return proxy.getType() == IResource.PROJECT
                            || !proxy.getName().startsWith(".");
                },
                IResource.NONE);
        files.sort(Comparator.comparing(file -> file.getFullPath().toString()));
        return files;
    }

    /** Reads a file only if it, or a setting, has changed since it was last read for a result of this kind. */
    static <T> T read(IFile file, Class<T> kind, Object setting, Function<Path, T> reader) {
        Path path = file.getLocation().toPath();
        QualifiedName key = new QualifiedName("org.sonde.ui", kind.getName());
        List<Object> version =
                List.of(path, file.getModificationStamp(), path.toFile().lastModified(), setting);
        try {
            if (file.getSessionProperty(key) instanceof Kept kept && kept.version.equals(version)) {
                return kind.cast(kept.value);
            }
            T value = reader.apply(path);
            file.setSessionProperty(key, new Kept(version, value));
            return value;
        } catch (CoreException deletedMeanwhile) {
            // The build that follows starts the job again.
            throw new OperationCanceledException();
        }
    }
}
