package org.sonde.simulation.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Longs;

/** The present time, and what is due in this time step and in later ones. */
final class Agenda {
    /** What is due at one time. Used ones are kept for the next. */
    private static final class Appointment {
        long time;
        final WriteQueue writes = new WriteQueue();
        final Longs sleepers = new Longs();
    }

    /** The non-blocking writes of this time step. */
    final WriteQueue deferred = new WriteQueue();

    /** The routines that wait for the end of this time step. */
    final Longs postponed = new Longs();

    /** How many waits have begun; it orders those that one event ends. */
    long waits;

    final Transactions transactions = new Transactions(this);

    Timing timing;
    long now;
    /** Set while a process is run only to be looked at, so that it leaves nothing behind. */
    boolean discards;

    /** Latest first. */
    private final List<Appointment> appointments = new ArrayList<>();

    private final Deque<Appointment> spare = new ArrayDeque<>();

    long nextTime() {
        return appointments.isEmpty() ? Long.MAX_VALUE : appointments.get(appointments.size() - 1).time;
    }

    WriteQueue deferredAfter(long ticks) {
        return ticks == 0 || discards ? deferred : at(now + ticks).writes;
    }

    /** Replaces the routine's earlier alarm, which is what gives a driver its inertia. */
    void wakeAfter(long ticks, Routine routine) {
        if (!discards) {
            routine.alarm = now + ticks;
            at(routine.alarm).sleepers.add(routine.index);
        }
    }

    void postpone(Routine routine) {
        routine.alarm = now;
        postponed.add(routine.index);
    }

    /** Moves what is due now to the present. Returns whether anything was. */
    boolean release(IntConsumer alarm) {
        if (nextTime() != now) {
            return false;
        }
        Appointment due = appointments.remove(appointments.size() - 1);
        deferred.addAll(due.writes);
        for (int i = 0; i < due.sleepers.size(); i++) {
            alarm.accept(due.sleepers.getInt(i));
        }
        spare.push(due);
        return true;
    }

    /** The number of later times at which something is due; the latest has the index 0. */
    int size() {
        return appointments.size();
    }

    long timeAt(int index) {
        return appointments.get(index).time;
    }

    WriteQueue writesAt(int index) {
        return appointments.get(index).writes;
    }

    void dropEmpty() {
        appointments.removeIf(due -> due.writes.entries.isEmpty() && due.sleepers.isEmpty());
    }

    void copyFrom(Agenda other) {
        transactions.outdate();
        now = other.now;
        waits = other.waits;
        postponed.clear();
        deferred.entries.clear();
        spare.addAll(appointments);
        appointments.clear();
        for (Appointment original : other.appointments) {
            Appointment copy = at(original.time);
            copy.writes.addAll(original.writes);
            copy.sleepers.addAll(original.sleepers, 0, original.sleepers.size());
        }
    }

    private Appointment at(long time) {
        int place = appointments.size();
        while (place > 0 && appointments.get(place - 1).time < time) {
            place--;
        }
        if (place > 0 && appointments.get(place - 1).time == time) {
            return appointments.get(place - 1);
        }
        Appointment fresh = spare.isEmpty() ? new Appointment() : spare.pop();
        fresh.time = time;
        fresh.writes.entries.clear();
        fresh.sleepers.clear();
        appointments.add(place, fresh);
        return fresh;
    }
}
