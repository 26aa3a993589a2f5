package org.sonde.diagram;

import java.util.List;

/**
 * The colours of a theme, as 0xRRGGBB.
 *
 * @param faint text and lines that should not draw the eye
 * @param accent the selection and the monitors
 * @param alarm suspects and failures
 */
public record ColourScheme(
        int background, int frame, int text, int faint, int line, int accent, int alarm, List<Integer> heats) {
    public static final ColourScheme LIGHT = new ColourScheme(
            0xFFFFFF,
            0xF3F5F8,
            0x1F2328,
            0x505963,
            0x9AA3AD,
            0x0B62D0,
            0xC81E3A,
            List.of(0xF5A06B, 0xFBD9A0, 0xE6EFD0, 0xBFE3DD, 0xE4E6E9));
    public static final ColourScheme DARK = new ColourScheme(
            0x1E1F22,
            0x2A2C31,
            0xEEF0F2,
            0xBCC3CB,
            0x737B85,
            0x62AEFF,
            0xFF7085,
            List.of(0x96441A, 0x6E5620, 0x43502F, 0x215550, 0x3A3D42));

    public int fill(Heat heat) {
        return heats.get(heat.ordinal());
    }

    /** A mix that is this much, from 0 to 1, of the colour and the rest of the background. */
    public int tint(int colour, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) Math.round((colour >> shift & 255) * share + (background >> shift & 255) * (1 - share))
                    << shift;
        }
        return mixed;
    }
}
