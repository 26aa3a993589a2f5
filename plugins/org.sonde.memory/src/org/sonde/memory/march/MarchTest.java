package org.sonde.memory.march;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A list of elements, each of which does all its operations on one address before it moves to the next. */
public record MarchTest(String name, List<Element> elements) implements MemoryTest {
    /** The order of addresses. ANY runs upwards. */
    public enum Order {
        UP,
        DOWN,
        ANY
    }

    /** A write of a bit, or a read that expects it. */
    public record Operation(boolean writes, int data) {
        @Override
        public String toString() {
            return (writes ? "w" : "r") + data;
        }
    }

    /** An element without operations is a pause. */
    public record Element(Order order, List<Operation> operations) {
        public boolean isPause() {
            return operations.isEmpty();
        }

        @Override
        public String toString() {
            return isPause()
                    ? "wait"
                    : order.name().toLowerCase(Locale.ROOT)
                            + operations.stream().map(Operation::toString).collect(Collectors.joining(",", "(", ")"));
        }
    }

    @Override
    public String length() {
        return accesses(1) + "n";
    }

    @Override
    public long accesses(long depth) {
        return depth
                * elements.stream()
                        .mapToInt(element -> element.operations.size())
                        .sum();
    }

    @Override
    public int pauses() {
        return (int) elements.stream().filter(Element::isPause).count();
    }

    @Override
    public void run(int depth, Port port) {
        for (int e = 0; e < elements.size(); e++) {
            Element element = elements.get(e);
            if (element.isPause()) {
                port.pause();
                continue;
            }
            for (int i = 0; i < depth; i++) {
                int address = element.order == Order.DOWN ? depth - 1 - i : i;
                for (int o = 0; o < element.operations.size(); o++) {
                    Operation operation = element.operations.get(o);
                    if (operation.writes) {
                        port.write(address, operation.data);
                    } else {
                        port.read(address, operation.data, e + 1, o + 1);
                    }
                }
            }
        }
    }

    /** The elements, as {@link MarchParser} reads them. */
    public String notation() {
        return elements.stream().map(Element::toString).collect(Collectors.joining(" "));
    }
}
