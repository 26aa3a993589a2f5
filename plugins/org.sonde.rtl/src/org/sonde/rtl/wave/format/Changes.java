package org.sonde.rtl.wave.format;

/** Takes the value changes of one time step. */
public interface Changes {
    /** The digits are valid only during the call. There may be fewer than the channel's width, as in a VCD file. */
    void bits(int channel, Digits digits);

    /** A string, or a real in decimal. */
    void text(int channel, String text);

    /** {@code $dumpoff} or {@code $dumpon}. */
    void recording(boolean on);
}
