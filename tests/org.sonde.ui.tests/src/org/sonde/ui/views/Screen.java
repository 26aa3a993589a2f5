package org.sonde.ui.views;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.sonde.ui.shared.UiThread;

/** Reads and works a view as a user does: by its widgets, its tool tips and its tool bar. */
public record Screen(IViewPart view) {
    static final int PATIENCE_SECONDS = 240;
    private static final int STEP = 10;

    /** The view fills the window, so that all of a diagram can be in sight. */
    public static Screen open(String name) throws PartInitException {
        IWorkbenchPage page = UiThread.page();
        IViewPart view = page.showView("org.sonde.ui.views." + name);
        page.setPartState(page.getReference(view), IWorkbenchPage.STATE_MAXIMIZED);
        return new Screen(view);
    }

    static void await(String what, BooleanSupplier holds) throws InterruptedException {
        Instant deadline = Instant.now().plusSeconds(PATIENCE_SECONDS);
        do {
            assertTrue(Instant.now().isBefore(deadline), "waited in vain for " + what);
            while (Display.getCurrent().readAndDispatch()) {
                Thread.onSpinWait();
            }
            Thread.sleep(10);
        } while (!holds.getAsBoolean());
    }

    public <T> Stream<T> all(Class<T> type) {
        return within(view.getAdapter(Control.class)).filter(type::isInstance).map(type::cast);
    }

    private static Stream<Control> within(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite parent
                        ? Stream.of(parent.getChildren()).flatMap(Screen::within)
                        : Stream.empty());
    }

    public <T> T only(Class<T> type) {
        return all(type).findFirst().orElseThrow();
    }

    public String text() {
        return Stream.concat(
                        all(Label.class).map(Label::getText),
                        all(StyledText.class).map(StyledText::getText))
                .collect(Collectors.joining("\n"));
    }

    public void awaitText(String words) throws InterruptedException {
        await(words + " in " + view.getTitle(), () -> text().contains(words));
    }

    public List<String> column(String title) {
        Table table = only(Table.class);
        int index =
                Stream.of(table.getColumns()).map(TableColumn::getText).toList().indexOf(title);
        return Stream.of(table.getItems()).map(item -> item.getText(index)).toList();
    }

    public void selectRow(int index) {
        Table table = only(Table.class);
        table.setSelection(index);
        Event event = new Event();
        event.item = table.getItem(index);
        table.notifyListeners(SWT.Selection, event);
    }

    public void openRow(int index) {
        selectRow(index);
        Event event = new Event();
        event.item = only(Table.class).getItem(index);
        only(Table.class).notifyListeners(SWT.DefaultSelection, event);
    }

    public void clickLink(String words) {
        StyledText page = all(StyledText.class)
                .filter(text -> text.getText().contains(words))
                .findFirst()
                .orElseThrow();
        page.setCaretOffset(page.getText().indexOf(words));
        key(page, SWT.CR);
    }

    static void key(Control control, char character) {
        Event event = new Event();
        event.character = character;
        control.notifyListeners(SWT.KeyDown, event);
    }

    void press(String button) {
        IAction pressed = Stream.of(
                        view.getViewSite().getActionBars().getToolBarManager().getItems())
                .map(item -> ((ActionContributionItem) item).getAction())
                .filter(action -> action.getText().startsWith(button) && action.isEnabled())
                .findFirst()
                .orElseThrow();
        if (pressed.getStyle() == IAction.AS_CHECK_BOX) {
            pressed.setChecked(!pressed.isChecked());
        }
        pressed.run();
    }

    private Stream<Canvas> drawings() {
        return all(Canvas.class).filter(canvas -> !(canvas instanceof StyledText));
    }

    /** Moves the pointer over the view's drawing, and notes a point for each tool tip. */
    Map<String, Point> tips() {
        Map<String, Point> tips = new LinkedHashMap<>();
        drawings().forEach(canvas -> {
            for (int y = 0; y < canvas.getSize().y; y += STEP) {
                for (int x = 0; x < canvas.getSize().x; x += STEP) {
                    mouse(canvas, SWT.MouseMove, new Point(x, y));
                    tips.put(Objects.toString(canvas.getToolTipText(), ""), new Point(x, y));
                }
            }
        });
        return tips;
    }

    public boolean shows(String tip) {
        return tips().keySet().stream().anyMatch(found -> found.contains(tip));
    }

    public void awaitTip(String tip) throws InterruptedException {
        await("the tool tip " + tip, () -> shows(tip));
    }

    public void click(String tip, int times) {
        Point at = tips().entrySet().stream()
                .filter(found -> found.getKey().startsWith(tip))
                .findFirst()
                .orElseThrow()
                .getValue();
        Canvas canvas = drawings().findFirst().orElseThrow();
        mouse(canvas, SWT.MouseDown, at);
        mouse(canvas, times == 1 ? SWT.MouseUp : SWT.MouseDoubleClick, at);
    }

    private static void mouse(Canvas canvas, int type, Point at) {
        Event event = new Event();
        event.x = at.x;
        event.y = at.y;
        event.button = type == SWT.MouseMove ? 0 : 1;
        canvas.notifyListeners(type, event);
    }

    public void close() {
        IWorkbenchPage page = UiThread.page();
        page.setPartState(page.getReference(view), IWorkbenchPage.STATE_RESTORED);
        page.hideView(view);
    }
}
