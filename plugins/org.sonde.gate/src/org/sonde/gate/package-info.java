/** Sonde netlists, faults and test generation. */
package org.sonde.gate;
