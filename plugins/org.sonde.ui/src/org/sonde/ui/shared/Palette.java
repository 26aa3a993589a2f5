package org.sonde.ui.shared;

import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.PreferenceConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.texteditor.AbstractTextEditor;

/** Sonde's colours, each for a light and a dark theme. Ask on the UI thread, at each use. */
public enum Palette {
    BACKGROUND(0xFFFFFF, 0x1E1F22),
    TEXT(0x1F2328, 0xD4D7DC),
    MUTED(0x6E7781, 0x8B929C),
    GRID(0xD8DEE4, 0x3C4047),
    ACCENT(0x0969DA, 0x58A6FF),
    GOOD(0x1A7F37, 0x57AB5A),
    BAD(0xCF222E, 0xF47067),
    /** A background for what failed or is suspect. */
    BAD_SHADE(0xFFE0DE, 0x55292B),
    KEYWORD(0x7F0055, 0xCC8CE8),
    TYPE(0x0550AE, 0x6CB6FF),
    COMMENT(0x3F7F5F, 0x7FA387),
    STRING(0x0A3069, 0x96D0FF),
    NUMBER(0x953800, 0xF69D50),
    DIRECTIVE(0x00707A, 0x4EC9B0),
    INACTIVE(0xA0A6AD, 0x62676F);

    private final int light;
    private final int dark;

    Palette(int light, int dark) {
        this.light = light;
        this.dark = dark;
    }

    public Color color() {
        int rgb = isDark() ? dark : light;
        return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
    }

    /** Goes by the editors' background, which a theme sets as a preference. */
    public static boolean isDark() {
        IPreferenceStore editors = EditorsUI.getPreferenceStore();
        RGB background = editors.getBoolean(AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND_SYSTEM_DEFAULT)
                ? Display.getCurrent().getSystemColor(SWT.COLOR_LIST_BACKGROUND).getRGB()
                : PreferenceConverter.getColor(editors, AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND);
        return background.getHSB()[2] < 0.5;
    }

    /** The colour that lies a share of the way from one to another. */
    public static Color blend(Color from, Color to, double share) {
        double t = Math.max(0, Math.min(1, share));
        return new Color(
                (int) Math.round(from.getRed() + t * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + t * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + t * (to.getBlue() - from.getBlue())));
    }
}
