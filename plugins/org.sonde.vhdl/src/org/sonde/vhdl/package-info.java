/** Sonde VHDL front end. */
package org.sonde.vhdl;
