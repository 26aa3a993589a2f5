/** Tells the test benches in a folder from its design. It only skims the files, so a file with errors counts too. */
package org.sonde.workspace.benches;
