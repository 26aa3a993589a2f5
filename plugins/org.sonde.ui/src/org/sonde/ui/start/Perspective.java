package org.sonde.ui.start;

import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.console.IConsoleConstants;

/** Files, hierarchy and outline on the left, the diagrams on the right, and the results below. */
public final class Perspective implements IPerspectiveFactory {
    public static final String ID = "org.sonde.ui.perspective";
    private static final String VIEWS = "org.sonde.ui.views.";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        add(layout, layout.createFolder("files", IPageLayout.LEFT, 0.17f, editors), IPageLayout.ID_PROJECT_EXPLORER);
        add(
                layout,
                layout.createFolder("structure", IPageLayout.BOTTOM, 0.45f, "files"),
                VIEWS + "hierarchy",
                IPageLayout.ID_OUTLINE);
        IFolderLayout results = layout.createFolder("results", IPageLayout.BOTTOM, 0.58f, editors);
        add(
                layout,
                results,
                VIEWS + "tests",
                VIEWS + "diagnosis",
                VIEWS + "testability",
                VIEWS + "assertions",
                VIEWS + "matrix",
                IPageLayout.ID_PROBLEM_VIEW,
                IConsoleConstants.ID_CONSOLE_VIEW);
        results.addPlaceholder(NewSearchUI.SEARCH_VIEW_ID);
        results.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
        add(
                layout,
                layout.createFolder("diagrams", IPageLayout.RIGHT, 0.62f, editors),
                VIEWS + "graph",
                VIEWS + "automata",
                VIEWS + "memory");
        layout.addNewWizardShortcut("org.sonde.ui.example");
        layout.addActionSet(IDebugUIConstants.LAUNCH_ACTION_SET);
        layout.addActionSet(IPageLayout.ID_NAVIGATE_ACTION_SET);
    }

    private static void add(IPageLayout layout, IFolderLayout folder, String... views) {
        for (String view : views) {
            if (PlatformUI.getWorkbench().getViewRegistry().find(view) == null) {
                folder.addPlaceholder(view);
            } else {
                folder.addView(view);
                layout.addShowViewShortcut(view);
            }
        }
    }
}
