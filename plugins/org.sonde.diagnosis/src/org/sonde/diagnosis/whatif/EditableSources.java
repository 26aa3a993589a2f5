package org.sonde.diagnosis.whatif;

import java.util.List;
import java.util.Optional;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;

/** The sources from which a run's design was read. Nothing here changes a file. */
public interface EditableSources {
    /** A new one each time, since an editor serves one thread. */
    Editor editor();

    /** The design read afresh with edits that do not overlap; empty if it then has an error. */
    Optional<Design> with(List<Edit> edits);
}
