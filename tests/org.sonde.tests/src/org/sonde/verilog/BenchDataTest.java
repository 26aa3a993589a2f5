package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Problem;

/** Strings and arrays without fixed bounds. Icarus Verilog 11 lacks much of this, so Java's collections are the model. */
class BenchDataTest {
    @TempDir
    Path folder;

    private void assertPrints(String expected, String body) throws IOException {
        BenchOutput output = BenchOutput.of(folder, body);
        assertEquals(List.of(), output.diagnostics());
        assertEquals(expected, output.text());
    }

    @Test
    void aQueueBehavesAsAList() throws IOException {
        Random random = new Random(3);
        List<Integer> model = new ArrayList<>();
        StringBuilder calls = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (int value = 0; value < 600; value++) {
            int index = random.nextInt(Math.max(1, model.size()));
            int operation = model.isEmpty() ? 0 : random.nextInt(7);
            String call = List.of(
                            "q.push_back(V);",
                            "q.push_front(V);",
                            "q.insert(I, V);",
                            "q[I] = V;",
                            "q.delete(I);",
                            "$write(\"%0d\", q.pop_front());",
                            "$write(\"%0d\", q.pop_back());")
                    .get(operation);
            switch (operation) {
                case 0 -> model.add(value);
                case 1 -> model.add(0, value);
                case 2 -> model.add(index, value);
                case 3 -> model.set(index, value);
                case 4 -> model.remove(index);
                default -> expected.append(model.remove(operation == 5 ? 0 : model.size() - 1));
            }
            calls.append(call.replace("V", "" + value).replace("I", "" + index)).append(" $display(\"%p\", q);\n");
            expected.append(model.stream().map(String::valueOf).collect(Collectors.joining(", ", "'{", "}\n")));
        }
        assertPrints(expected.toString(), "int q[$]; initial begin\n" + calls + "end");
    }

    @Test
    void anAssociativeArrayBehavesAsASortedMap() throws IOException {
        Random random = new Random(5);
        TreeMap<Integer, Integer> model = new TreeMap<>();
        StringBuilder calls = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (int round = 0; round < 300; round++) {
            int key = random.nextInt(-20, 20);
            if (random.nextInt(3) == 0) {
                model.remove(key);
                calls.append("a.delete(" + key + ");");
            } else {
                model.merge(key, round, Integer::sum);
                calls.append("a[" + key + "] += " + round + ";");
            }
            calls.append(" foreach (a[k]) $write(\"%0d=%0d \", k, a[k]); $display(\"%0d\", a.num());\n");
            model.forEach((index, value) -> expected.append(index + "=" + value + " "));
            expected.append(model.size()).append('\n');
        }
        assertPrints(expected.toString(), "int a[int]; initial begin\n" + calls + "end");
    }

    /** Copying the queue at each push would go far past the limit on memory. */
    @Test
    void aLongScoreboardFits() throws IOException {
        assertPrints("4999950000", """
                int q[$]; longint sum;
                initial begin
                  for (int i = 0; i < 100000; i++) q.push_back(i);
                  while (q.size() > 0) sum += q.pop_front();
                  $write("%0d", sum);
                end
                """);
    }

    @Test
    void stringsAndNestedData() throws IOException {
        assertPrints("Jello GREEN ELL 43 1|x 7 2.5|yz 1 2.5|'{1, 5, 0}|a b |1 3", """
                typedef struct { string name; int count; real weight; } item_t;
                typedef enum { RED, GREEN } colour_t;
                item_t item, items[$]; colour_t colour = GREEN; string s = "Hello", t; int d[], seen[string], h[2], k;
                initial begin
                  s[0] = "J"; t = s.substr(1, 3); $write("%s %s %s ", s, colour.name(), t.toupper());
                  t.itoa(42); $write("%0d %0d|", t.atoi() + 1, s < "K");
                  item = '{"x", 1, 2.5}; items.push_back(item); item.name = "y"; items.push_back(item);
                  items[0].count = 7; items[$].name = {items[1].name, "z"};
                  foreach (items[i]) $write("%s %0d %0.1f|", items[i].name, items[i].count, items[i].weight);
                  d = '{1, 2}; d[1] = 5; d = new[3](d); $write("%p|", d);
                  seen["b"]++; seen["a"]++; foreach (seen[name]) $write("%s ", name);
                  h[k++] += 3; if (k == 0 && k++ > 0) k = 9; $write("|%0d %0d", k, h[0]);
                end
                """);
    }

    /** Each would carry the whole array, so the second would undo the first. */
    @Test
    void aNonBlockingWriteToAnElementIsRefused() throws IOException {
        assertEquals(
                List.of(Problem.UNSUPPORTED),
                BenchOutput.of(folder, "int a[int]; initial a[0] <= 1;").problems());
    }
}
