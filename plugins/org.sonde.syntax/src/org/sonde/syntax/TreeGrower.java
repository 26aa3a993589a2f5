package org.sonde.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.CommonTokenStream;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenStream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TypeRef;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;

/**
 * Builds a syntax tree from the hooks of a generated Xtext parser, without Xtext's node model. A language's parser
 * overrides those hooks, and passes each on to here.
 */
public final class TreeGrower {
    /** What the language does with the tree's nodes. */
    public interface Listener {
        /** A node is complete, and was made of the tokens from the first up to the next. */
        void finished(EObject node, int first, int next);

        /** The exception for rules that nest past the limit at a token. */
        RuntimeException tooDeep(int token);
    }

    /** A rule that is being parsed, and the node that it has made. */
    private static final class Frame {
        private EObject call;
        private int start;
        private EObject node;
    }

    private static final class Tokens extends CommonTokenStream {
        Tokens(List<? extends Token> all, int start) {
            tokens = all;
            p = start;
        }
    }

    private final TokenStream input;
    private final int maxRules;
    private final Listener listener;
    private final List<Frame> frames = new ArrayList<>();
    private int depth;
    private EObject lastCall;

    public TreeGrower(TokenStream input, int maxRules, Listener listener) {
        this.input = input;
        this.maxRules = maxRules;
        this.listener = listener;
    }

    /** The parser's input, for tokens that a language's own tokenizer has made. */
    public static TokenStream stream(List<? extends Token> tokens, int start) {
        return new Tokens(tokens, start);
    }

    public ParseFailure failure(int index, int expected) {
        List<ParseFailure.OpenRule> rules = new ArrayList<>();
        for (int i = depth - 1; i > 0; i--) {
            rules.add(new ParseFailure.OpenRule(
                    ((RuleCall) frames.get(i).call).getRule().getName(), frames.get(i).start));
        }
        return new ParseFailure(index, Math.max(0, expected), rules);
    }

    public void willCall(EObject call) {
        lastCall = call;
    }

    public void enterRule() {
        if (depth == maxRules) {
            throw listener.tooDeep(input.index());
        }
        if (depth == frames.size()) {
            frames.add(new Frame());
        }
        Frame frame = frames.get(depth++);
        frame.call = lastCall;
        frame.start = input.index();
        frame.node = null;
    }

    public void leaveRule() {
        finish(frames.get(--depth));
    }

    private void finish(Frame frame) {
        if (frame.node != null) {
            listener.finished(frame.node, frame.start, input.index());
        }
    }

    public EObject create(TypeRef type) {
        Frame frame = frames.get(depth - 1);
        finish(frame);
        frame.node = EcoreUtil.create((EClass) type.getClassifier());
        return frame.node;
    }

    /** Sets a feature, or adds to it if it is a list. */
    @SuppressWarnings("unchecked")
    public static void set(EObject node, String name, Object parsed) {
        Object value = parsed instanceof Token token
                ? token.getText()
                : parsed instanceof AntlrDatatypeRuleToken word ? word.getText() : parsed;
        EStructuralFeature feature = node.eClass().getEStructuralFeature(name);
        if (feature.isMany()) {
            ((InternalEList<Object>) node.eGet(feature)).addUnique(value);
        } else {
            node.eSet(feature, value);
        }
    }
}
