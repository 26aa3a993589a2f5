package org.sonde.vhdl.parse;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Grammar;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.CompiledGrammar;
import org.sonde.syntax.TreeGrower;
import org.sonde.vhdl.parser.antlr.internal.InternalVhdlParser;
import org.sonde.vhdl.services.VhdlGrammarAccess;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Skipped;
import org.sonde.vhdl.syntax.SyntaxPackage;

/** Runs the generated parser over one design unit, up to the first error, and notes where each node was written. */
final class TreeBuilder extends InternalVhdlParser implements TreeGrower.Listener {
    private static final int MAX_NESTING = 10_000;
    private static final int RULES_PER_PARENTHESIS = 12;
    private static final VhdlGrammarAccess ACCESS =
            new VhdlGrammarAccess(new CompiledGrammar(SyntaxPackage.eINSTANCE, "/org/sonde/vhdl/Vhdl.xtextbin"));

    final Map<EObject, SourceRange> places = new IdentityHashMap<>();
    final Map<EObject, Lexeme> marks = new IdentityHashMap<>();

    private final SourceFile file;
    private final List<Lexeme> lexemes;
    private final TreeGrower tree;
    /** A chain of operators or selections nests without nesting rules, so the nodes that begin at a token are counted. */
    private final Map<Integer, Integer> chains = new HashMap<>();

    TreeBuilder(SourceFile file, List<Lexeme> lexemes, int start) {
        super(TreeGrower.stream(lexemes, start), ACCESS);
        this.file = file;
        this.lexemes = lexemes;
        tree = new TreeGrower(input, RULES_PER_PARENTHESIS * MAX_NESTING, this);
    }

    /** @throws ParseFailure at the first token that does not fit */
    DesignUnit unit() {
        try {
            return (DesignUnit) ruleDesignUnit();
        } catch (RecognitionException e) {
            throw tree.failure(e.index, 0);
        }
    }

    /** @throws ParseFailure unless all the tokens are one expression */
    Expression expression() {
        try {
            return (Expression) entryRuleExpression();
        } catch (RecognitionException e) {
            throw tree.failure(e.index, 0);
        }
    }

    /** @throws ParseFailure unless all the tokens are one concurrent statement */
    Item statement() {
        try {
            return (Item) entryRuleConcurrent();
        } catch (RecognitionException e) {
            throw tree.failure(e.index, 0);
        }
    }

    Item subprogram() {
        try {
            return (Item) entryRuleSubprogram();
        } catch (RecognitionException e) {
            throw tree.failure(e.index, 0);
        }
    }

    /** The token after what was parsed. */
    int position() {
        return input.index();
    }

    @Override
    public void finished(EObject node, int first, int next) {
        int end = lexemes.get(Math.max(0, next - 1)).end();
        places.put(node, file.range(first < next ? lexemes.get(first).start() : end, end));
        if (node instanceof Skipped) {
            marks.put(node, lexemes.get(first));
        }
    }

    @Override
    public RuntimeException tooDeep(int token) {
        Lexeme lexeme = lexemes.get(Math.min(token, lexemes.size() - 1));
        return Problem.LIMIT
                .at(file.range(lexeme.start(), lexeme.end()), "the nesting here", MAX_NESTING + " levels")
                .refusal();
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
    protected EObject createModelElement(AbstractRule rule) {
        return tree.create(rule.getType());
    }

    @Override
    protected EObject createModelElementForParent(AbstractRule rule) {
        return tree.create(rule.getType());
    }

    @Override
    protected EObject forceCreateModelElement(Action action, EObject previous) {
        return tree.create(action.getType());
    }

    @Override
    protected EObject forceCreateModelElementAndSet(Action action, EObject previous) {
        EObject node = tree.create(action.getType());
        if (chains.merge(places.get(previous).start(), 1, Integer::sum) > MAX_NESTING) {
            throw tooDeep(input.index());
        }
        TreeGrower.set(node, action.getFeature(), previous);
        return node;
    }

    @Override
    protected EObject forceCreateModelElementAndAdd(Action action, EObject previous) {
        return forceCreateModelElementAndSet(action, previous);
    }

    @Override
    protected void set(EObject node, String name, Object value, String rule) {
        TreeGrower.set(node, name, value);
    }

    @Override
    protected void set(EObject node, String name, boolean value, String rule) {
        TreeGrower.set(node, name, value);
    }

    @Override
    protected void setWithLastConsumed(EObject node, String name, Object value, String rule) {
        TreeGrower.set(node, name, value);
    }

    @Override
    protected void setWithLastConsumed(EObject node, String name, boolean value, String rule) {
        TreeGrower.set(node, name, value);
    }

    @Override
    protected void add(EObject node, String name, Object value, String rule) {
        TreeGrower.set(node, name, value);
    }
}
