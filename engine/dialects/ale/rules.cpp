#include "engine/dialects/ale/translator.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

using LineKind = Rule::Line::Kind;

struct Marker {
    std::string_view name;
    LineKind kind;
};

constexpr std::array<Marker, 5> markers{{{"cat", LineKind::Daughter},
                                         {"cats", LineKind::Daughters},
                                         {"goal", LineKind::Goal},
                                         {"sem_head", LineKind::Head},
                                         {"sem_goal", LineKind::HeadGoal}}};

/// The name before the `>` of a line, or "" if it is not of that shape.
std::string_view markerOf(Closure line, const SymbolTable& symbols) {
    return line->is(">"_sym, 2) && line[0]->isAtom() ? symbols.name(line[0]->name()) : "";
}

void reportLine(Translator& translator, Closure line, const std::string& rule) {
    const SymbolTable& symbols = translator.context().program.symbols();
    std::vector<std::string_view> names;
    std::ranges::transform(markers, std::back_inserter(names), &Marker::name);

    std::string mend = didYouMean(markerOf(line, symbols), names);
    if (line->arity() == 2 && !line->is(">"_sym, 2) && !markerOf(line[0], symbols).empty())
        mend =
            fmt::format("; put brackets around all that follows '{}>'", markerOf(line[0], symbols));
    else if (markerOf(line, symbols).empty())
        mend = "; if it belongs to the line before, put brackets around both";
    translator.error(
        line,
        fmt::format(
            "a line of the rule '{}' must begin with cat>, cats>, goal>, sem_head> or sem_goal>{}",
            rule, mend));
}

void checkLines(Translator& translator, const Rule& rule, std::span<const Closure> sources) {
    const std::vector<Rule::Line>& lines = rule.lines;
    if (std::ranges::all_of(lines, &Rule::Line::isGoal))
        translator.error(sources[0], fmt::format("the rule '{}' has no daughter; give it a cat>, "
                                                 "or use 'empty' for a category without words",
                                                 rule.name));

    const auto isHead = [&](std::size_t index) {
        return index < lines.size() && lines[index].kind == LineKind::Head;
    };
    bool hasHead = false;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (isHead(index) && std::exchange(hasHead, true))
            translator.error(
                sources[index],
                fmt::format("the rule '{}' has a second sem_head>; make one of them a cat>",
                            rule.name));
        if (lines[index].kind == LineKind::HeadGoal && !isHead(index - 1) && !isHead(index + 1))
            translator.error(sources[index],
                             fmt::format("in the rule '{}', sem_goal> must stand right before or "
                                         "after sem_head>; move it, or make it a goal>",
                                         rule.name));
    }
}

} // namespace

std::optional<Rule> translateRule(Translator& translator, const std::string& name) {
    const Closure whole = translator.statement()[1];
    if (!whole->is(translator.keywords().daughters, 2)) {
        translator.leaveOut(
            whole,
            fmt::format(
                "the rule '{}' is left out: it needs '===>' between its mother and its daughters",
                name));
        return std::nullopt;
    }
    Rule rule{name, translator.statement()->span(), translator.description(whole[0])};
    const std::vector<Closure> sources = whole[1].operands(","_sym);
    for (const Closure source : sources) {
        const auto* const marker = std::ranges::find(
            markers, markerOf(source, translator.context().program.symbols()), &Marker::name);
        if (marker == markers.end()) {
            reportLine(translator, source, name);
            continue;
        }
        Rule::Line& line =
            rule.lines.emplace_back(Rule::Line{.kind = marker->kind, .span = source->span()});
        line.form =
            line.isGoal() ? translator.enclosedGoal(source[1]) : translator.description(source[1]);
    }
    if (rule.lines.size() == sources.size())
        checkLines(translator, rule, sources);
    if (translator.hasFailed())
        return std::nullopt;
    rule.variableCount = translator.lowering().variableCount();
    return rule;
}

} // namespace gramwright::ale
