package org.sonde.ui.build;

import java.util.List;
import org.eclipse.core.resources.IFile;

/** The .bench and BLIF files of a project. */
public record Netlists(List<IFile> files) {}
