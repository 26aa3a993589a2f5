/**
 * What Verilog's system tasks, strings and queues do while a bench runs. Nothing here keeps state between calls: seeds,
 * places in files and handles live in signals. Text has one character for each byte.
 */
package org.sonde.verilog.runtime;
