package org.sonde.gate.netlist;

import java.util.Arrays;

/** The connections of a {@link Netlist}, in both directions, as compressed rows. */
final class Wiring {
    final GateType[] types;
    final int[] levels;
    final int[] firstPins;
    final int[] drivers;
    final int[] readers;
    final int[] firstFanouts;
    final int[] fanoutPins;
    final int maxFanin;
    final int flipFlops;

    Wiring(GateType[] types, int[] levels, int[] firstPins, int[] drivers, int flipFlops) {
        this.types = types;
        this.levels = levels;
        this.firstPins = firstPins;
        this.drivers = drivers;
        this.flipFlops = flipFlops;
        int gates = types.length;
        readers = new int[drivers.length];
        Arrays.fill(readers, firstPins[gates], drivers.length, -1);
        int widest = 0;
        for (int gate = 0; gate < gates; gate++) {
            Arrays.fill(readers, firstPins[gate], firstPins[gate + 1], gate);
            widest = Math.max(widest, firstPins[gate + 1] - firstPins[gate]);
        }
        maxFanin = widest;
        firstFanouts = new int[gates + 1];
        for (int driver : drivers) {
            firstFanouts[driver]++;
        }
        for (int gate = 0; gate < gates; gate++) {
            firstFanouts[gate + 1] += firstFanouts[gate];
        }
        fanoutPins = new int[drivers.length];
        for (int pin = drivers.length - 1; pin >= 0; pin--) {
            fanoutPins[--firstFanouts[drivers[pin]]] = pin;
        }
    }
}
