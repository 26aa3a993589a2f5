/** The workbench's views of a project's results. */
package org.sonde.ui.views;
