package org.sonde.rtl.design;

import java.util.List;
import java.util.Optional;

/** What a simulator offers to a bench's {@link Builtin}s and {@link Action}s. Text has one character for each byte. */
public interface Host {
    /** An object behind a handle that says how much memory it adds, so that a run is refused before memory runs out. */
    interface Sized {
        long bytes();
    }

    /** In ticks. */
    long now();

    /** A tick is ten to this power of a second. */
    int tickExponent();

    /** Such as {@code +seed=3}. */
    List<String> arguments();

    /** A number that fits 32 bits and stands for an immutable object, such as a string. Equal objects get the same. */
    long handle(Object value);

    /** Null for a handle that was never given out, such as 0. */
    Object object(long handle);

    /** What the bench wrote under this name, or else the file in the bench's folder. */
    Optional<String> read(String file);

    /** Only for an action. Lines end where the text has a line feed. */
    void print(String text);

    /** Only for an action. Makes the file empty. No file of the user's is ever written. */
    void create(String file);

    /** Only for an action. */
    void append(String file, String text);
}
