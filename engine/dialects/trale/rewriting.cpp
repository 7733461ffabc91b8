#include "engine/dialects/trale/rewriting.h"

namespace gramwright::trale {

namespace {

/// The most specific type that lies above both.
TypeId commonSupertype(const Signature& signature, TypeId a, TypeId b) {
    TypeId type = std::min(a, b);
    while (!signature.subsumes(type, a) || !signature.subsumes(type, b))
        --type;
    return type;
}

/// A type that every satisfier of a description has, or noType if it has none.
TypeId impliedType(const Signature& signature, const Form& description) {
    std::vector<const Form*> mothersFirst;
    forEachPart(description, [&](const Form& part) { mothersFirst.push_back(&part); });
    std::unordered_map<const Form*, TypeId> types;
    for (auto each = mothersFirst.rbegin(); each != mothersFirst.rend(); ++each) {
        const Form& form = **each;
        TypeId type = form.kind == Form::Kind::Any ? noType : rootType;
        if (form.kind == Form::Kind::Type || form.kind == Form::Kind::Feature)
            type = form.kind == Form::Kind::Type ? form.id : signature.feature(form.id).introducer;
        for (const Form& part :
             form.kind <= Form::Kind::Macro ? form.parts : std::span<const Form>()) {
            const TypeId other = types.at(&part);
            if (type == noType || other == noType)
                type = form.kind == Form::Kind::Any ? std::min(type, other) : noType;
            else
                type = form.kind == Form::Kind::Any ? commonSupertype(signature, type, other)
                                                    : signature.join(type, other);
        }
        types[&form] = type;
    }
    return types.at(&description);
}

} // namespace

Rewriter::Rewriter(const ale::Translator::Context& context, SyntaxArena& arena,
                   const Statement& statement)
    : m_context(context),
      m_arena(arena),
      m_term(statement.term),
      m_variableCount(statement.variableCount) {}

Syntax Rewriter::make(std::string_view name, std::initializer_list<Syntax> arguments) {
    return m_arena.compound(m_context.program.symbols().intern(name), arguments, m_term.span());
}

Syntax Rewriter::newVariable() {
    return Syntax::variable("_"_sym, m_variableCount++, m_term.span());
}

std::optional<Statement> Rewriter::refuse(std::string message) {
    m_context.diagnostics.error(m_term.span(), std::move(message));
    return std::nullopt;
}

std::optional<Statement> Rewriter::implication() {
    // `X^If` keeps X from the right side, where a variable of that name is rare.
    const Syntax* antecedent = &m_term[0];
    while (antecedent->is("^"_sym, 2))
        antecedent = &(*antecedent)[1];
    const Statement left = finish(*antecedent);
    ale::Translator translator(m_context, left);
    const Form condition = translator.description(translator.statement());
    if (translator.hasFailed())
        return std::nullopt;
    if (condition.kind == Form::Kind::Type)
        return finish(make("*>", {*antecedent, m_term[1]}));

    const Signature& signature = m_context.program.signature();
    const TypeId type = impliedType(signature, condition);
    if (type == noType) {
        m_context.diagnostics.warning(antecedent->span(),
                                      "nothing satisfies this, so the implication never applies");
        return std::nullopt;
    }
    if (type == rootType)
        return refuse("the left of '*>' must imply a type that is more specific than bot");

    const bool hasGoal = m_term[1].is(m_context.vocabulary.keywords.goal, 2);
    const Syntax node = newVariable();
    const Syntax consequence = make("=", {node, hasGoal ? m_term[1][0] : m_term[1]});
    const Syntax delayed =
        make("when", {make("=", {node, *antecedent}),
                      hasGoal ? make(",", {consequence, m_term[1][1]}) : consequence});
    return finish(
        make("*>", {Syntax::atom(signature.type(type).name, {}), make("goal", {node, delayed})}));
}

std::optional<Statement> Rewriter::function() {
    const Syntax& pattern = m_term[0];
    const auto isResult = [](const Syntax& mode) { return mode.is("-"_sym, 0); };
    if (std::ranges::count_if(pattern.arguments(), isResult) != 1)
        return refuse("'fun' needs one '-' for the result, and '+' for each other argument, as in "
                      "fun append(+, +, -)");
    const Syntax result = newVariable();
    std::vector<Syntax> inputs;
    std::vector<Syntax> all;
    for (const Syntax& mode : pattern.arguments())
        all.push_back(isResult(mode) ? result : inputs.emplace_back(newVariable()));
    return finish(make("+++>", {m_arena.compound(pattern.name(), inputs, pattern.span()), result,
                                m_arena.compound(pattern.name(), all, pattern.span())}));
}

Statement Rewriter::universal(Symbol relation, std::initializer_list<Syntax> descriptions,
                              const std::optional<Syntax>& morphs) {
    const Syntax name = newVariable();
    std::vector<Syntax> arguments{make("a_", {name})};
    std::optional<Syntax> condition;
    std::set<std::uint32_t> named;
    for (const Syntax& description : descriptions) {
        if (!condition && description.isVariable() && named.insert(description.variable()).second) {
            arguments.push_back(description);
            continue;
        }
        const Syntax test = make("=", {arguments.emplace_back(newVariable()), description});
        condition = condition ? make(",", {*condition, test}) : test;
    }
    Syntax goal = m_term[1][1];
    if (morphs) {
        const Syntax patterns = newVariable();
        arguments.push_back(make("a_", {patterns}));
        goal = make(",", {make("prolog", {make("morph_became", {patterns, *morphs})}), goal});
    }
    const Syntax isMeant = make("prolog", {make("=", {name, m_term[1][0][0]})});
    const Syntax then = condition ? make("when", {*condition, goal}) : goal;
    return finish(make("if", {m_arena.compound(relation, arguments, {}),
                              make(";", {make("->", {isMeant, then}), make("true")})}));
}

Statement Rewriter::entry() {
    const Syntax spelling =
        make(":", {make("phon"), make(".", {make("a_", {m_term[0]}), make("[]")})});
    return finish(make("--->", {m_term[0], make(",", {m_term[1], spelling})}));
}

Statement Rewriter::rule() {
    const std::vector<const Syntax*> written = operandsOf(","_sym, m_term[1][1]);
    Syntax daughters = make("[]");
    std::optional<Syntax> lines;
    for (auto each = written.rbegin(); each != written.rend(); ++each) {
        Syntax line = **each;
        const std::string_view marker = line.is(">"_sym, 2) && line[0].isAtom()
                                            ? m_context.program.symbols().name(line[0].name())
                                            : "";
        if (marker == "cat" || marker == "sem_head" || marker == "cats") {
            const Syntax named = newVariable();
            daughters = make(marker == "cats" ? "$joined" : ".", {named, daughters});
            line = m_arena.compound(">"_sym, {line[0], make(",", {named, line[1]})}, line.span());
        }
        lines = lines ? make(",", {line, *lines}) : line;
    }
    const Syntax list = newVariable();
    const Syntax added = make(",", {make(":", {make("dtrs"), make(",", {list, daughters})}),
                                    make(":", {make("phon"), make("$words", {list})})});
    return finish(
        make("rule", {m_term[0], make("===>", {make(",", {m_term[1][0], added}), *lines})}));
}

std::string_view joinLibrary() {
    return R"(
        fun '$joined'(+, +, -).
        '$joined'(Front, Back, All) if when(Front = (e_list ; ne_list), '$join'(Front, Back, All)).
        '$join'([], All, All) if true.
        '$join'([First|Rest], Back, [First|'$joined'(Rest, Back)]) if true.
    )";
}

std::string_view treeLibrary() {
    return R"(
        fun '$words'(+, -).
        '$words'(Signs, Words) if when(Signs = (e_list ; ne_list), '$gather'(Signs, Words)).
        '$gather'([], []) if true.
        '$gather'([phon:Words|Signs], '$joined'(Words, '$words'(Signs))) if true.
    )";
}

} // namespace gramwright::trale
