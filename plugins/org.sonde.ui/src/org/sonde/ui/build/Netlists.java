package org.sonde.ui.build;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.sonde.analysis.findings.Thresholds;

/** The .bench and BLIF files of a project, and the thresholds that their scores are held to. */
public record Netlists(List<IFile> files, Thresholds thresholds) {}
