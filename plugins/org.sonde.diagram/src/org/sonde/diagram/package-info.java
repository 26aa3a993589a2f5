/** Graphs laid out by ELK, for the workbench and for files. */
package org.sonde.diagram;
