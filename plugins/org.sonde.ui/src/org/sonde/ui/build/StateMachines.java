package org.sonde.ui.build;

import java.util.List;
import org.sonde.model.Automaton;

/**
 * A project's automata: those of its design, and then those of its state tables.
 *
 * @param obstacle why the design or a table gave none, or null
 */
public record StateMachines(List<Automaton> automata, String obstacle) {}
