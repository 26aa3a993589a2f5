package org.sonde.memory.repair;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The linear relaxation of spare allocation. Whatever a row and a column cost, the cheapest repair is a minimum cut. The
 * cuts for all costs are nested, and are the corners of the convex hull of all repairs' (rows, columns). Each corner is
 * a real repair, and nothing lies below the hull. Only the stretches of the hull that could still matter are worked out.
 */
final class HullBound {
    private final FaultGraph graph;
    private final int[] room;
    private final Consumer<LineSet> corners;
    /** The fewest columns that each number of rows can do with, as far as is known. */
    private final int[] floors;
    /** A corner is a position in this order: it replaces the rows before it and the columns from it on. */
    private final int[] order;
    /** The position at which each vertex's stretch starts. */
    private final int[] stretches;

    private final boolean[] undecided;
    private final int[] flows;
    private final int[] twins;
    private final int[] capacities;
    private final int[] marks;
    private final int[] arrivals;
    private final int[] queue;
    private int search;
    private int cutOff;

    /**
     * @param room the most columns worth using with each number of rows; set to -1 where that is too few
     * @param corners takes the repairs that fit the room, and may lower the room
     */
    HullBound(FaultGraph graph, int[] room, Consumer<LineSet> corners) {
        this.graph = graph;
        this.room = room;
        this.corners = corners;
        floors = new int[room.length];
        order = new int[graph.size];
        Arrays.setAll(order, v -> v);
        stretches = new int[graph.size];
        undecided = new boolean[graph.size];
        capacities = new int[graph.size];
        marks = new int[graph.size];
        arrivals = new int[graph.size];
        queue = new int[graph.size];
        flows = new int[graph.starts[graph.size]];
        twins = new int[flows.length];
        int[] free = graph.starts.clone();
        for (int e = 0; e < graph.cells(); e++) {
            twins[e] = free[graph.neighbours[e]]++;
            twins[twins[e]] = e;
        }
        corner(0, 0, graph.size - graph.rows);
        corner(graph.size, graph.rows, 0);
        refine(0, graph.size, 0, graph.rows, 0);
        for (int r = 0; r < room.length; r++) {
            room[r] = room[r] < floors[r] ? -1 : room[r];
        }
    }

    /** Whether the relaxation replaces only a fraction of this line. */
    boolean isUndecided(int vertex) {
        return undecided[vertex];
    }

    private void corner(int position, int rows, int columns) {
        if (rows >= room.length) {
            return;
        }
        floors[rows] = columns;
        if (columns <= room[rows]) {
            boolean[] chosen = new boolean[graph.size];
            for (int i = 0; i < graph.size; i++) {
                chosen[order[i]] = i < position == order[i] < graph.rows;
            }
            corners.accept(LineSet.of(graph, chosen));
        }
    }

    private void refine(int from, int to, int rowsBefore, int rows, int columnsAfter) {
        int columns = to - from - rows;
        if (!hasRoomBetween(rowsBefore, rowsBefore + rows, columnsAfter)) {
            return;
        }
        // These costs make the corners at both ends of the stretch equally dear.
        long cheapest = cut(from, to, columns, rows);
        for (int r = 0; r <= rows && rowsBefore + r < room.length; r++) {
            int floor = columnsAfter - (int) Math.floorDiv((long) columns * r - cheapest, rows);
            floors[rowsBefore + r] = Math.max(floors[rowsBefore + r], floor);
        }
        if (cheapest == (long) rows * columns) {
            boolean open = hasRoomBetween(rowsBefore, rowsBefore + rows, columnsAfter);
            for (int i = from; i < to; i++) {
                undecided[order[i]] = open;
            }
            return;
        }
        int middle = split(from, to);
        int firstRows = 0;
        for (int i = from; i < middle; i++) {
            firstRows += order[i] < graph.rows ? 1 : 0;
        }
        int lastColumns = to - middle - (rows - firstRows);
        corner(middle, rowsBefore + firstRows, columnsAfter + lastColumns);
        refine(from, middle, rowsBefore, firstRows, columnsAfter + lastColumns);
        refine(middle, to, rowsBefore + firstRows, rows - firstRows, columnsAfter);
    }

    /** Also notes that nothing in between can match the columns of the corner at the end. */
    private boolean hasRoomBetween(int firstRows, int lastRows, int lastColumns) {
        boolean any = false;
        for (int r = firstRows + 1; r < Math.min(lastRows, room.length); r++) {
            floors[r] = Math.max(floors[r], lastColumns + 1);
            any |= room[r] >= floors[r];
        }
        return any;
    }

    /** Moves the source's side of the cut to the end of the stretch, and returns where it starts. */
    private int split(int from, int to) {
        int middle = from;
        int moved = 0;
        for (int i = from; i < to; i++) {
            if (marks[order[i]] == cutOff) {
                queue[moved++] = order[i];
            } else {
                order[middle++] = order[i];
            }
        }
        for (int i = 0; i < moved; i++) {
            order[middle + i] = queue[i];
            stretches[queue[i]] = middle;
        }
        return middle;
    }

    /** The greatest flow from the stretch's rows to its columns. */
    private long cut(int from, int to, int rowCost, int columnCost) {
        cutOff = ++search;
        for (int i = from; i < to; i++) {
            int v = order[i];
            capacities[v] = v < graph.rows ? rowCost : columnCost;
            Arrays.fill(flows, graph.starts[v], graph.starts[v + 1], 0);
        }
        long total = 0;
        for (int i = from; i < to && order[i] < graph.rows; i++) {
            int row = order[i];
            while (capacities[row] > 0 && marks[row] != cutOff) {
                total += augment(row);
            }
        }
        return total;
    }

    /** Sends flow along a shortest path. When there is none, all that was reached is cut off from the sink for good. */
    private int augment(int row) {
        marks[row] = ++search;
        queue[0] = row;
        int count = 1;
        for (int next = 0; next < count; next++) {
            int v = queue[next];
            for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
                int w = graph.neighbours[e];
                if (marks[w] == search
                        || marks[w] == cutOff
                        || stretches[w] != stretches[row]
                        || v >= graph.rows && flows[e] == 0) {
                    continue;
                }
                marks[w] = search;
                arrivals[w] = e;
                if (w >= graph.rows && capacities[w] > 0) {
                    return send(row, w);
                }
                queue[count++] = w;
            }
        }
        for (int i = 0; i < count; i++) {
            marks[queue[i]] = cutOff;
        }
        return 0;
    }

    /** The flow through a cell is kept at its column's end. */
    private int send(int row, int column) {
        int amount = Math.min(capacities[row], capacities[column]);
        for (int v = column; v != row; v = graph.neighbours[twins[arrivals[v]]]) {
            amount = v < graph.rows ? Math.min(amount, flows[arrivals[v]]) : amount;
        }
        for (int v = column; v != row; v = graph.neighbours[twins[arrivals[v]]]) {
            if (v < graph.rows) {
                flows[arrivals[v]] -= amount;
            } else {
                flows[twins[arrivals[v]]] += amount;
            }
        }
        capacities[row] -= amount;
        capacities[column] -= amount;
        return amount;
    }
}
