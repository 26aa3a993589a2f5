package org.sonde.verilog.parse;

import java.util.List;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Grammar;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.CompiledGrammar;
import org.sonde.syntax.ParseFailure;
import org.sonde.syntax.TreeGrower;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.services.VerilogGrammarAccess;
import org.sonde.verilog.syntax.Chain;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.SourceText;
import org.sonde.verilog.syntax.SyntaxPackage;
import org.sonde.verilog.syntax.SystemCall;

/**
 * Runs the generated parser once, up to the first error. It builds the syntax tree and the place of each node, but
 * not Xtext's node model.
 */
final class TreeBuilder extends InternalVerilogParser implements TreeGrower.Listener {
    /** A pair of parentheses takes six rules, and nothing takes more. */
    private static final int MAX_RULES = 6 * Precedence.MAX_NESTING;

    static final VerilogGrammarAccess ACCESS = new VerilogGrammarAccess(
            new CompiledGrammar(SyntaxPackage.eINSTANCE, "/org/sonde/verilog/Verilog.xtextbin"));

    private final ExpandedText source;
    private final List<Lexeme> tokens;
    private final Places places;
    private final TreeGrower tree;

    TreeBuilder(ExpandedText source, List<Lexeme> tokens, Places places) {
        super(TreeGrower.stream(tokens, 0), ACCESS);
        tree = new TreeGrower(input, MAX_RULES, this);
        this.source = source;
        this.tokens = tokens;
        this.places = places;
    }

    /** @throws ParseFailure at the first token that does not fit */
    SourceText build() {
        try {
            return (SourceText) entryRuleSourceText();
        } catch (RecognitionException e) {
            throw tree.failure(e.index, 0);
        }
    }

    @Override
    public void recover(IntStream stream, RecognitionException cause) {
        throw tree.failure(cause.index, 0);
    }

    @Override
    protected Object recoverFromMismatchedToken(IntStream stream, int expected, BitSet follow) {
        throw tree.failure(stream.index(), expected);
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
        tree.willCall(call);
    }

    @Override
    protected void enterRule() {
        tree.enterRule();
    }

    @Override
    protected void leaveRule() {
        tree.leaveRule();
    }

    @Override
    public RuntimeException tooDeep(int token) {
        return Precedence.tooDeep(rangeOf(token - 1, token));
    }

    /** A name by itself has the place of its reference, and a connection by position that of its value. */
    private boolean sharesPlace(EObject node, int first, int next) {
        if (node instanceof Connection connection) {
            return connection.getName() == null && connection.getValue() != null;
        }

        return node instanceof Segment
                && first > 0
                && next < tokens.size()
                && (tokens.get(next).is(",") || tokens.get(next).is(")"))
                && !tokens.get(first - 1).is(".")
                && !tokens.get(first - 1).is("::");
    }

    @Override
    public void finished(EObject node, int first, int next) {
        // Empty parentheses hold no argument.
        List<Expression> arguments = node instanceof SystemCall call
                ? call.getArguments()
                : node instanceof Reference reference && reference.isCall() ? reference.getArguments() : List.of();
        if (arguments.size() == 1 && arguments.get(0) instanceof Omitted) {
            arguments.clear();
        }
        if (!sharesPlace(node, first, next)) {
            places.put(node, rangeOf(first, next));
            if (node instanceof Skipped skipped) {
                places.putGap(skipped, tokens.get(first).gap);
            }
        }
    }

    private SourceRange rangeOf(int first, int next) {
        int end = tokens.get(Math.max(0, next - 1)).end();
        return source.rangeOf(first < next ? tokens.get(first).start() : end, end);
    }

    @Override
    protected EObject createModelElement(AbstractRule rule) {
        return tree.create(rule.getType());
    }

    @Override
    protected EObject createModelElementForParent(AbstractRule rule) {
        return createModelElement(rule);
    }

    @Override
    protected EObject forceCreateModelElement(Action action, EObject previous) {
        return tree.create(action.getType());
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
    protected void set(EObject node, String name, Object parsed, String rule) {
        TreeGrower.set(node, name, parsed instanceof Chain chain ? Precedence.tree(chain, places) : parsed);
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
