package org.sonde.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sonde.model.ModelPackage;

/** Resolves the names in a Sirius expression against Sonde's Ecore. It knows only as much of AQL as the viewpoint uses. */
final class QueryTypes {
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\\d+(\\.\\d+)?|\\w+(::\\w+)?|->|<>|<=|\\S");
    private static final Set<String> OPERATORS = Set.of("and", "+", "*", "=", "<>", "<", "<=");
    private static final Set<String> SAME_ELEMENTS = Set.of("select", "reject", "union", "asOrderedSet");
    private static final Set<String> PLAIN_VALUES = Set.of("exists", "includes", "indexOf", "toString");

    private final Deque<String> tokens = new ArrayDeque<>();

    private QueryTypes() {}

    /** The class of the result or of its elements; null for a plain value. */
    static EClass of(String expression, EClass self) {
        QueryTypes query = new QueryTypes();
        assertTrue(expression.matches("(aql|feature):.+"), expression);
        TOKEN.matcher(expression.replaceFirst("^aql:", "").replaceFirst("^feature:", "self."))
                .results()
                .forEach(token -> query.tokens.add(token.group()));
        EClass type = query.expression(Map.of("self", self));
        assertEquals(List.of(), List.copyOf(query.tokens), expression);
        return type;
    }

    static EClass named(String name) {
        EClassifier type =
                ModelPackage.eINSTANCE.getEClassifier(name.replaceFirst("^" + ModelPackage.eNAME + "::", ""));
        return assertInstanceOf(EClass.class, type, name);
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.pop() != null;
    }

    private EClass expression(Map<String, EClass> variables) {
        if (take("let")) {
            String name = tokens.pop();
            assertEquals("=", tokens.pop());
            EClass value = expression(variables);
            assertEquals("in", tokens.pop());
            return expression(with(variables, name, value));
        }
        EClass type = path(variables);
        while (!tokens.isEmpty() && OPERATORS.contains(tokens.peek())) {
            tokens.pop();
            path(variables);
            type = null;
        }
        return type;
    }

    private static Map<String, EClass> with(Map<String, EClass> variables, String name, EClass type) {
        Map<String, EClass> more = new HashMap<>(variables);
        more.put(name, type);
        return more;
    }

    private EClass path(Map<String, EClass> variables) {
        String start = tokens.pop();
        assertTrue(variables.containsKey(start) || start.matches("'.*|\\d.*|null"), "unknown variable " + start);
        EClass type = variables.get(start);
        while (take(".") || take("->")) {
            String name = tokens.pop();
            type = take("(") ? call(name, type, variables) : feature(name, type);
        }
        return type;
    }

    private static EClass feature(String name, EClass owner) {
        assertNotNull(owner, "a plain value has no " + name);
        EStructuralFeature feature = owner.getEStructuralFeature(name);
        assertNotNull(feature, owner.getName() + " has no " + name);
        return feature.getEType() instanceof EClass type ? type : null;
    }

    private EClass call(String name, EClass receiver, Map<String, EClass> variables) {
        EClass result = SAME_ELEMENTS.contains(name) ? receiver : null;
        if (name.equals("eContainer")) {
            result = named(tokens.pop());
        } else if (tokens.stream().skip(1).limit(1).anyMatch("|"::equals)) {
            String variable = tokens.pop();
            tokens.pop();
            expression(with(variables, variable, receiver));
        } else if (!")".equals(tokens.peek())) {
            assertEquals(receiver, expression(variables), "the argument of " + name);
        }
        assertTrue(result != null || PLAIN_VALUES.contains(name), "unknown operation " + name);
        assertEquals(")", tokens.pop());
        return result;
    }
}
