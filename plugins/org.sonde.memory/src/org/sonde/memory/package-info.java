/** Sonde memory test and repair. */
package org.sonde.memory;
