package org.sonde.simulation.engine;

import org.sonde.rtl.design.Stmt;

/** Is told what a bench does to the world outside its signals. */
public interface Console {
    Console NONE = new Console() {};

    /** Comes before the text that the statement prints. */
    default void acting(Stmt.Effect effect) {}

    /** The text has one character for each byte. */
    default void printed(String text) {}

    default void wrote(String file, String text) {}
}
