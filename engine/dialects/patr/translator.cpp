// A path equation is a new variable at the end of both paths. A macro is substituted, with new
// variables at each use.

#include "engine/dialects/patr/translator.h"

#include "engine/dialects/patr/prop_reader.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright::patr {

Translator::Translator(const Context& context)
    : m_context(context),
      m_lowering(context.forms, context.watchdog),
      m_macroUse(context.symbols.intern("@")) {}

void Translator::error(Span span, std::string message) {
    m_context.diagnostics.error(span, std::move(message));
    m_hasFailed = true;
}

Form Translator::description(const Body& body) {
    if (const Items* const items = std::get_if<Items>(&body))
        return lowerItems(*this, *items);
    Form whole;
    m_waiting.push_back({m_lowering.open(std::get<Statement>(body)), &whole});
    while (!m_waiting.empty()) {
        m_lowering.tick();
        const Unlowered next = m_waiting.back();
        m_waiting.pop_back();
        if (next.form == nullptr)
            leave(next.source->name());
        else
            lower(next.source, *next.form);
    }
    return whole;
}

ClauseForm Translator::clause(const Form& description, Span span) {
    bool shares = false;
    forEachPart(description,
                [&](const Form& part) { shares = shares || part.kind == Form::Kind::Variable; });
    if (!shares) // Then it can close no cycle.
        return {{description}, {}, m_lowering.variableCount(), span};
    const Form whole = m_lowering.newVariable();
    return {{m_context.forms.all({whole, description})},
            acyclic({&whole, 1}, span),
            m_lowering.variableCount(),
            span};
}

Form Translator::at(std::span<const Syntax> path, Form value, Span span) {
    for (auto feature = path.rbegin(); feature != path.rend(); ++feature) {
        m_lowering.tick();
        const Span onward{span.file, feature->span().begin, span.end};
        value = m_context.forms.attribute(feature->name(), value,
                                          span.contains(feature->span()) ? onward : span);
    }
    return value;
}

Form Translator::acyclic(std::span<const Form> values, Span span) {
    const Form all = values.size() == 1 ? values[0] : m_context.forms.compound(","_sym, values);
    return m_context.forms.call(m_context.vocabulary.acyclic, {all}, span);
}

std::span<const Named> Translator::enter(const Syntax& name, std::string_view what) {
    const Vocabulary& vocabulary = m_context.vocabulary;
    m_context.mentions.use(Outline::Kind::Macro, name);
    const auto found = vocabulary.macros.find(name.name());
    if (found != vocabulary.macros.end() && m_entered.insert(name.name()).second)
        return found->second;

    m_hasFailed = true;
    if (found != vocabulary.macros.end()) {
        error(name.span(),
              fmt::format("the {} '{}' is defined in terms of itself", what, text(name.name())));
    } else if (!vocabulary.doubtfulNames.contains(name.name())) {
        std::vector<std::string_view> known;
        known.reserve(vocabulary.macros.size());
        for (const auto& [each, definitions] : vocabulary.macros)
            known.push_back(text(each));
        std::ranges::sort(known);
        error(name.span(), fmt::format("the {} '{}' is not defined{}", what, text(name.name()),
                                       didYouMean(text(name.name()), known)));
    }
    return {};
}

void Translator::lower(Closure source, Form& form) {
    if (source->isVariable() && source->name() == "_"_sym)
        form = {.span = source->span()};
    else if (source->is(","_sym, 2))
        lowerChain(source, Form::Kind::All, form);
    else if (source->is(";"_sym, 2) || source->is("|"_sym, 2))
        lowerChain(source, Form::Kind::Any, form);
    else if (source->is(":"_sym, 2))
        lowerFeature(source, form);
    else if (source->is("=="_sym, 2))
        lowerSharing(source, form);
    else if (source->is(m_macroUse, 1))
        lowerMacro(source, form);
    else if (source->is("="_sym, 2) && source[0]->is("."_sym, 2))
        error(source->span(), "two paths are equated with '==', and a value is given with ':'");
    else if (source->arity() == 2 && text(source->name()) == ":@")
        error(source->span(), "':@' is read as one sign; put a space between ':' and '@'");
    else
        form = m_lowering.term(source);
}

void Translator::lowerChain(Closure source, Form::Kind kind, Form& form) {
    const std::vector<Closure> operands = source.operands(source->name());
    form = {.kind = kind, .span = source->span()};
    const std::span<Form> parts = m_context.forms.addParts(form, operands.size());
    for (std::size_t index = parts.size(); index-- > 0;)
        m_waiting.push_back({operands[index], &parts[index]});
}

std::optional<Syntax> Translator::featureIn(const Syntax& term) {
    const std::optional<Syntax> feature = constantIn(term, m_context.symbols);
    if (term.isVariable())
        error(term.span(),
              fmt::format("{0} is a variable; to begin a feature with a capital, quote it: '{0}'",
                          text(term.name())));
    else if (!feature)
        error(term.span(), "a feature must be one constant; a longer path is written f:g:value");
    return feature;
}

void Translator::lowerFeature(Closure source, Form& form) {
    if (const std::optional<Syntax> feature = featureIn(*source[0].term)) {
        form = {.kind = Form::Kind::Attribute,
                .span = source->span(),
                .constant = Cell::atom(feature->name())};
        m_waiting.push_back({source[1], m_context.forms.addParts(form, 1).data()});
    }
}

Path Translator::pathIn(const Syntax& list) {
    Path path;
    const std::optional<std::vector<const Syntax*>> features = listItems(list);
    if (!features) {
        error(list.span(), "a path, which is a list of features such as [head, agr], must stand "
                           "on each side of '=='");
        return path;
    }
    for (const Syntax* written : *features) {
        if (const std::optional<Syntax> feature = featureIn(*written))
            path.push_back(*feature);
    }
    return path;
}

void Translator::lowerSharing(Closure source, Form& form) {
    const Span span = source->span();
    const Form shared = m_lowering.newVariable(span);
    form = m_context.forms.make(
        Form::Kind::All, span,
        {at(pathIn(*source[0].term), shared, span), at(pathIn(*source[1].term), shared, span)});
}

void Translator::lowerMacro(Closure source, Form& form) {
    const Syntax& written = *source[0].term;
    // A template's name has a capital, and should need no quotes.
    const std::optional<Syntax> name = written.isVariable()
                                           ? Syntax::atom(written.name(), written.span())
                                           : constantIn(written, m_context.symbols);
    if (!name)
        return error(written.span(), "the name of a macro, without arguments, must follow '@'");
    const auto found = m_context.vocabulary.macros.find(name->name());
    if (found != m_context.vocabulary.macros.end() &&
        std::holds_alternative<Items>(found->second.front().body)) {
        form = lowerItems(*this, {*name});
        return;
    }
    const std::span<const Named> definitions = enter(*name, "macro");
    if (definitions.empty())
        return;

    form = {
        .kind = Form::Kind::Macro, .span = source->span(), .constant = Cell::atom(name->name())};
    std::span<Form> bodies = m_context.forms.addParts(form, 1);
    if (definitions.size() > 1) {
        bodies[0] = {.kind = Form::Kind::Any, .span = form.span};
        bodies = m_context.forms.addParts(bodies[0], definitions.size());
    }
    m_waiting.push_back({{&definitions.front().name}, nullptr});
    for (std::size_t index = bodies.size(); index-- > 0;)
        m_waiting.push_back(
            {m_lowering.open(std::get<Statement>(definitions[index].body)), &bodies[index]});
}

} // namespace gramwright::patr
