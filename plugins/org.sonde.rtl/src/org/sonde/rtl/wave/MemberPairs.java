package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.wave.format.Variable;

/**
 * Pairs the members of a design's scope with those of a waveform's, by ever weaker evidence. Members of one name are
 * paired in order, and only if both sides have equally many: no pair is better than a wrong one.
 */
final class MemberPairs {
    private final List<Member<Signal>> declared;
    private final List<Member<Variable>> recorded;
    private final BiConsumer<Member<Signal>, Member<Variable>> onPair;

    private MemberPairs(
            NameTree<Signal> design, NameTree<Variable> wave, BiConsumer<Member<Signal>, Member<Variable>> onPair) {
        declared = Member.of(design);
        recorded = Member.of(wave);
        this.onPair = onPair;
    }

    static void forEach(
            NameTree<Signal> design, NameTree<Variable> wave, BiConsumer<Member<Signal>, Member<Variable>> onPair) {
        new MemberPairs(design, wave, onPair).pairAll();
    }

    private void pairAll() {
        boolean oneCase = recorded.stream().allMatch(member -> member.name().equals(lower(member)))
                || recorded.stream()
                        .allMatch(member -> member.name().equals(member.name().toUpperCase(Locale.ROOT)));
        Predicate<Member<?>> direct = member -> member.block().depth() == 0;
        pair(direct, Member::name);

        Set<String> shared = names(declared);
        shared.retainAll(names(recorded));
        pair(direct.negate(), Member::name);
        // Where one side has more of a name, such as the variables of loops, the blocks' other names may tell.
        Map<Member.Block, Set<String>> contents = new IdentityHashMap<>();
        pair(
                direct.negate(),
                member -> List.of(
                        member.name(),
                        contents.computeIfAbsent(
                                member.block(),
                                block -> block.names().stream()
                                        .filter(shared::contains)
                                        .collect(Collectors.toSet()))));
        // One side may make a block where the other makes none.
        pair(any -> true, Member::name);

        // In Verilog, MODE beside mode is something else, unless the recorder gave all names one case.
        declared.removeIf(member -> !oneCase && !mayChangeCase(member));
        pair(any -> true, MemberPairs::lower);
    }

    private static Set<String> names(List<? extends Member<?>> members) {
        return members.stream().map(Member::name).collect(Collectors.toCollection(HashSet::new));
    }

    private static String lower(Member<?> member) {
        return member.name().toLowerCase(Locale.ROOT);
    }

    /** VHDL ignores case. And a port that is missing under its own name has no other explanation. */
    private static boolean mayChangeCase(Member<Signal> member) {
        return member.elements().values().stream()
                .flatMap(NameTree::all)
                .anyMatch(signal -> signal.typing() != null || signal.isPrimaryInput() || signal.isPrimaryOutput());
    }

    private void pair(Predicate<Member<?>> eligible, Function<Member<?>, Object> key) {
        if (declared.isEmpty() || recorded.isEmpty()) {
            return;
        }
        Map<Object, List<Member<Variable>>> candidates = groups(recorded, eligible, key);
        Set<Member<?>> paired = Collections.newSetFromMap(new IdentityHashMap<>());
        groups(declared, eligible, key).forEach((same, ours) -> {
            List<Member<Variable>> theirs = candidates.getOrDefault(same, List.of());
            for (int i = 0; i < ours.size() && ours.size() == theirs.size(); i++) {
                onPair.accept(ours.get(i), theirs.get(i));
                paired.add(ours.get(i));
                paired.add(theirs.get(i));
            }
        });
        declared.removeIf(paired::contains);
        recorded.removeIf(paired::contains);
    }

    private static <T> Map<Object, List<Member<T>>> groups(
            List<Member<T>> members, Predicate<Member<?>> eligible, Function<Member<?>, Object> key) {
        Map<Object, List<Member<T>>> groups = new LinkedHashMap<>();
        for (Member<T> member : members) {
            if (eligible.test(member)) {
                groups.computeIfAbsent(List.of(member.block().rounds(), key.apply(member)), any -> new ArrayList<>(1))
                        .add(member);
            }
        }
        return groups;
    }
}
