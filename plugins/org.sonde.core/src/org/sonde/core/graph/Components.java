package org.sonde.core.graph;

import java.util.Arrays;

/** Strongly connected components by Tarjan's algorithm (1972), without recursion. */
public final class Components {
    private Components() {}

    /** Numbers each vertex's component from 0, so that no edge leads to a lower number. */
    public static int[] of(int[][] successors) {
        int size = successors.length;
        int[] order = new int[size];
        int[] low = new int[size];
        int[] nextEdge = new int[size];
        int[] component = new int[size];
        Arrays.fill(component, -1);
        int[] path = new int[size];
        int[] open = new int[size];
        int opened = 0;
        int visited = 0;
        int count = 0;
        for (int root = size - 1; root >= 0; root--) {
            int depth = order[root] == 0 ? 1 : 0;
            path[0] = root;
            while (depth > 0) {
                int vertex = path[depth - 1];
                if (order[vertex] == 0) {
                    order[vertex] = ++visited;
                    low[vertex] = visited;
                    open[opened++] = vertex;
                }
                if (nextEdge[vertex] < successors[vertex].length) {
                    int next = successors[vertex][nextEdge[vertex]++];
                    if (order[next] == 0) {
                        path[depth++] = next;
                    } else if (component[next] < 0) {
                        low[vertex] = Math.min(low[vertex], order[next]);
                    }
                    continue;
                }
                if (low[vertex] == order[vertex]) {
                    while (component[vertex] < 0) {
                        component[open[--opened]] = count;
                    }
                    count++;
                }
                if (--depth > 0) {
                    low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[vertex]);
                }
            }
        }
        for (int vertex = 0; vertex < size; vertex++) {
            component[vertex] = count - 1 - component[vertex];
        }
        return component;
    }
}
