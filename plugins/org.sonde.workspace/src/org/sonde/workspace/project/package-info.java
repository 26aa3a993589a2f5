/** Reads the manifests of other tools: Bender, FuseSoC and VHDL-LS. Nothing here starts a program or fetches anything. */
package org.sonde.workspace.project;
