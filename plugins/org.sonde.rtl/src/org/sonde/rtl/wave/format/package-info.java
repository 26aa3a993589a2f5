/** The file formats of waveforms, VCD and FST, each read as a header and a stream of value changes. */
package org.sonde.rtl.wave.format;
