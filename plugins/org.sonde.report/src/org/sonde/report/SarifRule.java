package org.sonde.report;

import java.util.Map;
import java.util.stream.Collectors;

/** What a CI service shows beside each result of one code. */
record SarifRule(String id, String title, String description, String help) {
    /** Code, title, description and help. */
    private static final String TABLE = """
        suspect | Suspect for a failed test | This statement may have made a test fail. | Start with suspect 1. Where a \
        fix is offered, check that it is what the design should do.
        test-failed | Test failed | A check of a test bench failed. | Run 'sonde diagnose' with the same arguments to \
        see the suspects.
        test-undecided | Test gave no verdict | The test could not be run, or did not show whether it passed. | Run \
        'sonde test --show-output' to see why.
        combinational-loop | Combinational loop | A bit depends on itself with no register between. | Break the loop, \
        or put a register in it.
        latch | Latch | A procedure without a clock keeps a value that is used. | Assign the signal on every path, or \
        give it a default value first.
        uncontrollable | Undriven signal | A bit that nothing drives can reach an output. | Drive the signal, or tie \
        it to a constant.
        never-reset | Register is never reset | A register has no reset or initial value, and no input can load it. | \
        Give it a reset or an initial value.
        weakly-observable | Hard to observe | An error here seldom reaches an output. | Add an assertion or a directed \
        test.
        weakly-controllable | Hard to control | The signal changes only under a rare condition. | Add a directed test \
        that meets the condition.
        constant | Constant register | A register that is used only ever takes one value. | Check its enable and its \
        inputs, or replace it with a constant.
        unobservable | Unobservable signal | No error in the signal can reach an output or an assertion. | Connect it, \
        check it with an assertion, or remove it.
        indistinguishable | Statements that no test can tell apart | Signals lie in series, with no monitor between \
        them. | Add an assertion inside the chain.
        unreachable-state | Unreachable state | No path leads to this state from the initial one. | Add the missing \
        transition, or remove the state.
        dead-end-state | Dead-end state | Only a reset leaves this state. | Add a transition out of it, unless the \
        machine should stop there.
        equivalent-states | Equivalent states | These states do the same to every port and register. | Merge them, or \
        check for a missing output or transition.
        impossible-guard | Transition that is never taken | The condition before a next state can never hold. | Check \
        the condition, and those that come before it.
        unused-codes | Unused state codes | From some unused code, no condition leads back to a state. | Add a default \
        branch that leads to a known state.
        syntax | Syntax error | The source cannot be parsed here. | Correct the text, or define the macros that it needs.
        undeclared | Undeclared name | The name is not declared where it is used. | Check its spelling, and that its \
        package is among the sources.
        unknown-module | Missing module | The module is not among the sources, so it is a black box. | Add its file \
        to the design.
        unsupported | Unsupported construct | Sonde treats this as a block whose outputs depend on all its inputs. | \
        Take the scores and suspects around it as estimates.
        """;

    private static final Map<String, SarifRule> KNOWN = TABLE.lines()
            .map(line -> line.split(" \\| "))
            .collect(Collectors.toMap(row -> row[0], row -> new SarifRule(row[0], row[1], row[2], row[3])));

    /** The other codes are problems with the input, whose messages vary too much for one description. */
    static SarifRule of(String id) {
        return KNOWN.getOrDefault(
                id,
                new SarifRule(
                        id,
                        Character.toUpperCase(id.charAt(0)) + id.substring(1).replace('-', ' '),
                        "Sonde reported '" + id
                                + "' while it read or analysed the design, its tests or its recordings.",
                        "The message of each result names the cause. Other results may be incomplete until it is mended."));
    }
}
