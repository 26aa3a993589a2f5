package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.CommonTokenStream;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.syntax.Chain;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.SourceText;
import org.sonde.verilog.syntax.SyntaxFactory;

/**
 * Runs the generated parser once, up to the first error. It builds the syntax tree and the place of each node, but
 * not Xtext's node model.
 */
final class TreeBuilder extends InternalVerilogParser {
    /** A pair of parentheses takes six rules, and nothing takes more. */
    private static final int MAX_RULES = 6 * Precedence.MAX_NESTING;

    /** A rule that is being parsed, and the node that it has made. */
    private static final class Frame {
        private EObject call;
        private int start;
        private EObject node;
    }

    private static final class Tokens extends CommonTokenStream {
        Tokens(List<Lexeme> lexemes) {
            tokens = lexemes;
            p = 0;
        }
    }

    private final ExpandedText source;
    private final List<Lexeme> tokens;
    private final Places places;
    private final List<Frame> frames = new ArrayList<>();
    private int depth;
    private EObject lastCall;

    TreeBuilder(ExpandedText source, List<Lexeme> tokens, Places places) {
        super(new Tokens(tokens), GrammarLoader.ACCESS);
        this.source = source;
        this.tokens = tokens;
        this.places = places;
    }

    /** @throws ParseFailure at the first token that does not fit */
    SourceText build() {
        try {
            return (SourceText) entryRuleSourceText();
        } catch (RecognitionException e) {
            throw failure(e.index, 0);
        }
    }

    private ParseFailure failure(int index, int expected) {
        List<ParseFailure.OpenRule> rules = new ArrayList<>();
        for (int i = depth - 1; i > 0; i--) {
            Frame frame = frames.get(i);
            rules.add(
                    new ParseFailure.OpenRule(((RuleCall) frame.call).getRule().getName(), frame.start));
        }
        return new ParseFailure(index, expected, rules);
    }

    @Override
    public void recover(IntStream stream, RecognitionException cause) {
        throw failure(cause.index, 0);
    }

    @Override
    protected Object recoverFromMismatchedToken(IntStream stream, int expected, BitSet follow) {
        throw failure(stream.index(), Math.max(0, expected));
    }

    @Override
    protected void registerRules(Grammar grammar) {}

    @Override
    protected void pushFollow(BitSet follow) {}

    @Override
    protected void newLeafNode(Token token, EObject element) {}

    @Override
    protected void afterParserOrEnumRuleCall() {}

    @Override
    protected void newCompositeNode(EObject call) {
        lastCall = call;
    }

    @Override
    protected void enterRule() {
        if (depth == MAX_RULES) {
            throw Precedence.tooDeep(rangeOf(input.index() - 1, input.index()));
        }
        if (depth == frames.size()) {
            frames.add(new Frame());
        }
        Frame frame = frames.get(depth++);
        frame.call = lastCall;
        frame.start = input.index();
        frame.node = null;
    }

    @Override
    protected void leaveRule() {
        finish(frames.get(--depth));
    }

    /** A name by itself has the place of its reference, and a connection by position that of its value. */
    private boolean sharesPlace(Frame frame) {
        if (frame.node instanceof Connection connection) {
            return connection.getName() == null && connection.getValue() != null;
        }
        int next = input.index();
        return frame.node instanceof Segment
                && frame.start > 0
                && next < tokens.size()
                && (tokens.get(next).is(",") || tokens.get(next).is(")"))
                && !tokens.get(frame.start - 1).is(".")
                && !tokens.get(frame.start - 1).is("::");
    }

    private void finish(Frame frame) {
        if (frame.node != null && !sharesPlace(frame)) {
            places.put(frame.node, rangeOf(frame.start, input.index()));
            if (frame.node instanceof Skipped skipped) {
                places.putGap(skipped, tokens.get(frame.start).gap);
            }
        }
    }

    private SourceRange rangeOf(int first, int next) {
        int end = tokens.get(Math.max(0, next - 1)).end();
        return source.rangeOf(first < next ? tokens.get(first).start() : end, end);
    }

    private EObject create(EClassifier type) {
        Frame frame = frames.get(depth - 1);
        finish(frame);
        frame.node = SyntaxFactory.eINSTANCE.create((EClass) type);
        return frame.node;
    }

    @Override
    protected EObject createModelElement(AbstractRule rule) {
        return create(rule.getType().getClassifier());
    }

    @Override
    protected EObject createModelElementForParent(AbstractRule rule) {
        return createModelElement(rule);
    }

    @Override
    protected EObject forceCreateModelElement(Action action, EObject previous) {
        return create(action.getType().getClassifier());
    }

    @Override
    protected EObject forceCreateModelElementAndSet(Action action, EObject previous) {
        EObject node = forceCreateModelElement(action, previous);
        set(node, action.getFeature(), previous, null);
        return node;
    }

    @Override
    protected EObject forceCreateModelElementAndAdd(Action action, EObject previous) {
        return forceCreateModelElementAndSet(action, previous);
    }

    @Override
    @SuppressWarnings("unchecked")
    protected void set(EObject node, String name, Object parsed, String rule) {
        Object value = parsed instanceof Token token
                ? token.getText()
                : parsed instanceof AntlrDatatypeRuleToken word
                        ? word.getText()
                        : parsed instanceof Chain chain ? Precedence.tree(chain, places) : parsed;
        EStructuralFeature feature = node.eClass().getEStructuralFeature(name);
        if (feature.isMany()) {
            ((InternalEList<Object>) node.eGet(feature)).addUnique(value);
        } else {
            node.eSet(feature, value);
        }
    }

    @Override
    protected void set(EObject node, String name, boolean value, String rule) {
        set(node, name, (Object) value, rule);
    }

    @Override
    protected void setWithLastConsumed(EObject node, String name, Object value, String rule) {
        set(node, name, value, rule);
    }

    @Override
    protected void setWithLastConsumed(EObject node, String name, boolean value, String rule) {
        set(node, name, value, rule);
    }

    @Override
    protected void add(EObject node, String name, Object value, String rule) {
        set(node, name, value, rule);
    }

    @Override
    protected void addWithLastConsumed(EObject node, String name, Object value, String rule) {
        set(node, name, value, rule);
    }
}
