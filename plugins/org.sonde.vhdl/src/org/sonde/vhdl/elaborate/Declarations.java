package org.sonde.vhdl.elaborate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.syntax.Alias;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Attribute;
import org.sonde.vhdl.syntax.BindingSpecification;
import org.sonde.vhdl.syntax.Component;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Header;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.PackageUnit;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Skipped;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.syntax.Subtype;
import org.sonde.vhdl.syntax.SubtypeDeclaration;
import org.sonde.vhdl.syntax.TypeDeclaration;
import org.sonde.vhdl.syntax.UseClause;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** Elaborates declarations, in their order. One that fails spoils only what uses it. */
final class Declarations {
    private final Context context;
    private final Namespace names;
    private final Elaboration shared;

    Declarations(Context context) {
        this.context = context;
        this.names = context.names();
        this.shared = context.shared();
    }

    void addAll(List<Item> items) {
        for (Item item : items) {
            shared.survey.note(item instanceof Subprogram ? item.eContainer() : item, names);
            // A body of its own gives each declaration the whole budget.
            Declarations one = context.body().calls.isEmpty() ? new Declarations(Context.of(shared, names)) : this;
            try {
                if (one != this && context.isBench()) {
                    shared.addInitialiser(
                            names.scope, one.context.body().collect(() -> one.add(item)), context.place(item));
                } else {
                    one.add(item);
                }
            } catch (Fault fault) {
                fail(
                        item instanceof ObjectDeclaration objects
                                ? objects.getNames()
                                : Stream.ofNullable(Library.nameOf(item)).toList(),
                        fault.at(context.place(item)));
            }
        }
    }

    /** What is only not supported is reported where it is used. */
    void fail(List<Identifier> declared, Fault fault) {
        if (fault.diagnostic().severity() == Severity.ERROR) {
            if (!context.body().calls.isEmpty()) {
                throw fault;
            }
            shared.report(fault.diagnostic());
        }
        declared.forEach(
                name -> homeOf(Library.key(name)).put(Library.key(name), new Symbol.Broken(fault.diagnostic())));
    }

    /** What a package announces belongs to it, though its body defines it. */
    private Namespace homeOf(String key) {
        return names.parent() != null
                        && names.parent().announced.contains(key)
                        && context.body().calls.isEmpty()
                ? names.parent()
                : names;
    }

    void declare(Identifier name, Symbol symbol) {
        String key = Library.key(name);
        Symbol old = names.member(key);
        if (old != null
                && !(old instanceof Symbol.Broken)
                && !(old instanceof Symbol.Overloads && symbol instanceof Symbol.Overloads)) {
            shared.report(Problem.INVALID.at(
                    context.place(name),
                    "'" + name.getName() + "' is already declared here; VHDL does not tell upper from lower case"));
        } else {
            homeOf(key).put(key, symbol);
        }
    }

    private void add(Item item) {
        if (item instanceof ObjectDeclaration objects) {
            objects.getNames().forEach(name -> addObject(name, objects));
        } else if (item instanceof TypeDeclaration type) {
            addType(type);
        } else if (item instanceof SubtypeDeclaration subtype) {
            declare(subtype.getId(), new Symbol.TypeName(context.subtypes().of(subtype.getType())));
        } else if (item instanceof Subprogram routine) {
            announceIf(!routine.isDefined() && routine.eContainer() instanceof PackageUnit, routine.getId());
            declare(
                    routine.getId(),
                    new Symbol.Overloads(
                            routine.isDefined() ? List.of(new Symbol.Routine(routine, names)) : List.of()));
        } else if (item instanceof Component component) {
            declare(component.getId(), new Symbol.ComponentName(component, names));
        } else if (item instanceof Alias alias) {
            Symbol symbol = context.resolve(alias.getAliased(), null);
            declare(
                    alias.getId(),
                    symbol instanceof Symbol.Named object && alias.getType() != null
                            ? object.with(viewed(object.place(), typeOf(alias.getType())))
                            : symbol);
        } else if (item instanceof BindingSpecification binding) {
            names.bindings.add(binding);
        } else if (item instanceof Attribute attribute) {
            (attribute.getValue() == null
                            ? Stream.of("")
                            : attribute.getOwners().stream().map(Library::key))
                    .forEach(owner -> names.put(
                            Symbol.UserAttribute.key(owner, Library.key(attribute.getId())),
                            new Symbol.UserAttribute(attribute, names)));
        } else if (item instanceof UseClause) {
            shared.packages.apply(item, context);
        } else if (item instanceof PackageUnit inner) {
            addPackage(inner);
        } else if (item instanceof Skipped skipped) {
            // What it declares is unknown, so a name that is missing is no new error.
            names.put(Packages.MISSING, new Symbol.Broken(shared.library.causeOf(skipped)));
        }
    }

    private void announceIf(boolean announces, Identifier name) {
        if (announces) {
            names.announced.add(Library.key(name));
        }
    }

    private void addPackage(PackageUnit syntax) {
        if (syntax.isBody() && names.member(Library.key(syntax.getId())) instanceof Symbol.Region header) {
            new Declarations(context.in(header.names().child())).addAll(syntax.getDeclarations());
        } else {
            Namespace members = names.child();
            shared.packages.fill(syntax, context.in(members));
            declare(syntax.getId(), new Symbol.Region(members));
        }
    }

    private void addType(TypeDeclaration syntax) {
        if (context.isBench() && "protected".equals(syntax.getOther())) {
            if (syntax.isBody()) {
                names.put(Library.key(syntax.getId()), new Symbol.Protected(syntax, names));
            }
            return;
        }
        Type type = context.subtypes().define(syntax);
        declare(syntax.getId(), new Symbol.TypeName(type));
        if (syntax.getOther() != null) {
            for (String operation : StandardPackages.IMPLICIT.split(" ")) {
                if (names.member(operation) == null || names.member(operation) instanceof Symbol.Overloads) {
                    names.put(operation, new Symbol.Builtin(operation, "std.standard"));
                }
            }
        }
        for (int i = 0; i < syntax.getLiterals().size(); i++) {
            Identifier literal = syntax.getLiterals().get(i);
            declare(
                    literal,
                    new Symbol.Overloads(List.of(new Symbol.Literal(context.named(
                            literal.getName(), Operand.of(type, i, List.of()), context.place(literal))))));
        }
    }

    /** A place as an alias or a parameter of some subtype sees it. */
    static Place viewed(Place place, Type type) {
        Type actual = place.type();
        if (actual.is(Standard.TEXT)) {
            return type.isConstrained() ? Place.of(place.read().to(type)) : place;
        }
        if (!type.accepts(actual) || type.isArray() && type.range() != null && type.length() != actual.length()) {
            throw Fault.invalid(
                    type.accepts(actual)
                            ? "expected " + type.length() + " elements, but this has " + actual.length()
                            : "expected " + type + ", but this is " + actual);
        }
        return type.isArray()
                ? place.as(Type.array(
                        type.family(), type.range() == null ? actual.range() : type.range(), actual.element()))
                : place;
    }

    private void addObject(Identifier name, ObjectDeclaration syntax) {
        if (syntax.isGuarded()) {
            throw Fault.unsupported("a signal whose drivers can be disconnected");
        }
        if (syntax.getKind().equals("file") && !context.isBench()) {
            throw Fault.unsupported("a file");
        }
        Expression mark = syntax.getType().getNames().get(0);
        if (context.isBench()
                && !(mark instanceof Applied)
                && context.resolve(mark, null) instanceof Symbol.Protected shape) {
            Namespace members =
                    new Namespace(shape.home(), new Scope(names.scope, name.getName(), null, context.place(name)));
            new Declarations(context.in(members)).addAll(shape.body().getDeclarations());
            declare(name, new Symbol.Region(members));
            return;
        }
        Type type = typeOf(syntax.getType());
        boolean inRoutine = !context.body().calls.isEmpty();
        SourceRange place = context.place(name).through(context.place(syntax));
        if (syntax.getKind().equals("constant")) {
            announceIf(syntax.getValue() == null, name);
            if (syntax.getValue() != null) {
                addConstant(name, syntax, type, place);
            }
        } else if (inRoutine) {
            requireBounds(name, type);
            Operand initial = firstValue(syntax, type);
            declare(name, new Symbol.Named(context.body().cell(name.getName(), initial, place), Symbol.Role.VARIABLE));
        } else {
            Symbol.Named object = store(
                    name,
                    type,
                    syntax.getKind().equals("signal") ? Symbol.Role.SIGNAL : Symbol.Role.VARIABLE,
                    Signal.Direction.NONE);
            initialise(object.place(), syntax.getValue(), place);
        }
        if (syntax.getFileName() != null) {
            open(((Symbol.Named) names.member(Library.key(name))).place(), syntax, place);
        }
    }

    /** The range of a string whose bounds are known only at run time; null for any other subtype. */
    private Interval lateBounds(Subtype syntax) {
        if (!context.isBench()
                || context.body().calls.isEmpty()
                || !(syntax.getNames().get(0) instanceof Applied constrained)
                || !(constrained.getPrefix() instanceof SimpleName mark)
                || !mark.getName().equalsIgnoreCase("string")) {
            return null;
        }
        Interval bounds = Interval.of(constrained.getArguments().get(0), context);
        if (!bounds.isConstant()
                && !(bounds.ascending()
                        && bounds.left().isConstant()
                        && bounds.left().number() == 1)) {
            throw Fault.unsupported("a string whose length is not constant, and that does not begin at 1,");
        }
        return bounds.isConstant() ? null : bounds;
    }

    private Type typeOf(Subtype syntax) {
        return lateBounds(syntax) == null ? context.subtypes().of(syntax) : Standard.TEXT;
    }

    private Operand firstValue(ObjectDeclaration syntax, Type type) {
        Expression value = syntax.getValue();
        Expression filling = value == null ? null : Aggregates.filling(value);
        if (type.is(Standard.TEXT) && (value == null || filling != null)) {
            return Strings.repeated(
                    value == null ? Operand.initial(Standard.CHARACTER) : context.valueAs(filling, Standard.CHARACTER),
                    lateBounds(syntax.getType()).length());
        }
        return value == null ? Operand.initial(type) : context.checked(value, type);
    }

    /** In a bench, a constant may come from a file, and is then stored when the run starts. */
    private void addConstant(Identifier name, ObjectDeclaration syntax, Type type, SourceRange place) {
        boolean inRoutine = !context.body().calls.isEmpty();
        Operand value =
                inRoutine || context.isBench() ? firstValue(syntax, type) : context.constant(syntax.getValue(), type);
        if (inRoutine || value.isConstant()) {
            declare(
                    name,
                    Symbol.Named.of(
                            context.named(name.getName(), context.body().hold(name.getName(), value, place), place)));
        } else {
            context.body()
                    .write(
                            store(name, value.type(), Symbol.Role.CONSTANT, Signal.Direction.NONE)
                                    .place(),
                            value,
                            false,
                            List.of(),
                            place);
        }
    }

    private void open(Place file, ObjectDeclaration syntax, SourceRange place) {
        Operand kind = syntax.getOpening() != null
                ? context.valueAs(syntax.getOpening(), Standard.OPEN_KIND)
                : Operand.of(Standard.OPEN_KIND, "out".equals(syntax.getMode()) ? 1 : 0, List.of());
        new BenchCalls(context, "file_open", List.of(), place, null)
                .open(file, context.valueAs(syntax.getFileName(), Standard.STRING), kind, null);
    }

    private static void requireBounds(Identifier name, Type type) {
        if (!type.isConstrained()) {
            throw Fault.invalid("nothing gives the bounds of '" + name.getName() + "'");
        }
    }

    /** Declares a signal, a port or a variable of a process. */
    Symbol.Named store(Identifier name, Type type, Symbol.Role role, Signal.Direction direction) {
        requireBounds(name, type);
        SourceRange place = context.place(name);
        Place storage =
                Layout.create(type, shared.uniqueName(names.scope, name.getName(), place), (path, shape, part) -> {
                    if (!context.isBench() && (part.is(Standard.REAL) || part.is(Standard.TIME))) {
                        throw Fault.unsupported("a signal or variable of type " + part);
                    }
                    return shared.design.typed(
                            shared.signal(names.scope, path, Signal.Kind.VARIABLE, direction, shape, place),
                            Layout.typing(part, role));
                });
        if (role == Symbol.Role.SIGNAL) {
            storage.signals().forEach(shared.signals::add);
        }
        Symbol.Named object = new Symbol.Named(storage, role);
        declare(name, object);
        return object;
    }

    /** @param written null for the leftmost value of the subtype */
    void initialise(Place object, Expression written, SourceRange declaration) {
        if (shared.spare != null || written == null && startsBlank(object.type())) {
            return;
        }
        Expr bits;
        try {
            Operand value = written == null
                    ? Operand.initial(object.type())
                    : context.isBench() && declaresObject(written)
                            ? context.checked(written, object.type())
                            : context.constant(written, object.type());
            if (!value.isConstant()) {
                context.body().write(object, value, false, List.of(), declaration);
                return;
            }
            bits = value.bits();
        } catch (Fault fault) {
            shared.report(fault.at(declaration).diagnostic());
            shared.initialisers.add(new Process(
                    Process.Kind.INITIAL,
                    names.scope,
                    List.of(),
                    new Stmt.Opaque(List.of(), object.signals().toList(), declaration),
                    declaration));
            return;
        }
        SourceRange place = written == null ? null : declaration;
        Map<Signal, SortedMap<Integer, Value>> words = new LinkedHashMap<>();
        Map<Signal, Stmt> statements = new LinkedHashMap<>();
        object.share(bits, write -> {
            Place.Word word = (Place.Word) write.place().holder();
            Expr.Const value = (Expr.Const) Bits.folded(write.bits());
            if (word.word() != null) {
                words.computeIfAbsent(word.signal(), signal -> new TreeMap<>())
                        .put((int) word.word().constantIndex().orElseThrow(), value.value());
            } else if (written != null
                    || !value.value()
                            .equals(Value.filled(
                                    value.width(), word.signal().shape().twoState() ? '0' : 'x'))) {
                statements.put(word.signal(), Stmt.Assign.of(word.signal(), value, place));
            }
        });
        words.forEach((memory, values) -> statements.put(memory, new Stmt.Load(memory, values, declaration)));
        statements
                .values()
                .forEach(statement -> shared.initialisers.add(
                        new Process(Process.Kind.INITIAL, names.scope, List.of(), statement, place)));
    }

    /** As opposed to a port. */
    private static boolean declaresObject(Expression value) {
        return !(value.eContainer().eContainer() instanceof Header);
    }

    /** Whether the simulator's own first value, 0 or unknown, is the right one. */
    private static boolean startsBlank(Type type) {
        return type.isArray()
                ? startsBlank(type.element())
                : type.isRecord()
                        ? type.fields().stream().allMatch(field -> startsBlank(field.type()))
                        : type.range() == null
                                ? !type.is(Standard.REAL)
                                : type.range().left() == 0;
    }
}
