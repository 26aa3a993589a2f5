package org.sonde.vhdl.types;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * A text that is put together from literals and from values. Joining phrases stores nothing, so a message is built only
 * once, when it is printed or assigned.
 *
 * @param operands those of all pieces, in their order
 */
public record Phrase(List<Piece> pieces, List<Expr> operands) {

    /** Makes text of some values. */
    public interface Form {
        String text(List<Value> values, Host host);
    }

    /** @param form null for a literal */
    public record Piece(String literal, Form form, int operands) {}

    /** The function that stores a phrase. */
    private record Stored(Phrase phrase) implements Builtin {
        @Override
        public Value apply(List<Value> values, Host host) {
            return Strings.stored(phrase.text(values, host), host);
        }

        @Override
        public String wording() {
            return phrase.wording();
        }
    }

    public static Phrase literal(String text) {
        return new Phrase(List.of(new Piece(text, null, 0)), List.of());
    }

    /** It is worked out at once if the operands are constant, so the form must not need a host for that. */
    public static Phrase formed(Form form, List<Expr> operands) {
        List<Expr> folded = operands.stream().map(Bits::folded).toList();
        return folded.stream().allMatch(Expr.Const.class::isInstance)
                ? literal(form.text(
                        folded.stream()
                                .map(known -> ((Expr.Const) known).value())
                                .toList(),
                        null))
                : new Phrase(List.of(new Piece("", form, folded.size())), folded);
    }

    /** Of a string, a character or a line. */
    public static Phrase of(Operand value) {
        if (value.bits() instanceof Expr.Apply call && call.function() instanceof Stored stored) {
            return new Phrase(stored.phrase.pieces, call.operands());
        }
        if (value.type().is(Family.Kind.HANDLE)) {
            return formed((values, host) -> Strings.text(values.get(0), host), List.of(value.bits()));
        }
        if (!value.type().is(Standard.STRING) && !value.type().is(Standard.CHARACTER)) {
            throw Fault.invalid("expected a string, but this is " + value.type());
        }
        if (value.bits() instanceof Expr.Concat joined) {
            // The literal parts stay apart, since they tell what a message is about.
            Phrase whole = literal("");
            if (joined.operands().stream().allMatch(part -> part.width() % Byte.SIZE == 0)) {
                for (Expr part : joined.operands()) {
                    whole = whole.then(of(new Operand(Standard.STRING.withLength(part.width() / Byte.SIZE), part)));
                }
                return whole;
            }
        }
        return formed((values, host) -> Strings.characters(values.get(0)), List.of(value.bits()));
    }

    public Phrase then(Phrase next) {
        return new Phrase(
                Stream.concat(pieces.stream(), next.pieces.stream()).toList(),
                Stream.concat(operands.stream(), next.operands.stream()).toList());
    }

    /** Filled with blanks up to a width, on the side that the text is not justified to. */
    public Phrase justified(Operand side, Operand width) {
        if (width.isConstant() && width.number() == 0) {
            return this;
        }
        int count = operands.size();
        List<Expr> all = new ArrayList<>(operands);
        all.addAll(List.of(side.bits(), width.to(Standard.INTEGER).bits()));
        Phrase filled = formed(
                (values, host) -> {
                    String text = text(values, host);
                    String blanks = Strings.blanks((int) values.get(count + 1).bits(0) - text.length());
                    return values.get(count).isTrue() ? text + blanks : blanks + text;
                },
                all);
        return filled.operands.isEmpty()
                ? filled
                : new Phrase(List.of(new Piece(wording(), filled.pieces.get(0).form, all.size())), filled.operands);
    }

    public String text(List<Value> values, Host host) {
        StringBuilder text = new StringBuilder();
        int next = 0;
        for (Piece piece : pieces) {
            text.append(
                    piece.form == null
                            ? piece.literal
                            : piece.form.text(values.subList(next, next + piece.operands), host));
            next += piece.operands;
        }
        return text.toString();
    }

    public String wording() {
        return pieces.stream().map(Piece::literal).collect(Collectors.joining());
    }

    /** As a string, which is a constant if it can be. */
    public Operand value() {
        return operands.isEmpty() ? Operand.ofString(wording()) : stored(Standard.TEXT);
    }

    /** @param type a text or a line */
    public Operand stored(Type type) {
        return new Operand(type, new Expr.Apply(new Stored(this), operands, type.width()));
    }
}
