#include "engine/suites/test_facts.h"

#include "engine/machine/snapshot.h"
#include "engine/print/term_text.h"
#include "engine/reader/reader.h"
#include "engine/text/limits.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

bool beginsWithTestFact(std::string_view text) {
    Lexer lexer(text);
    Token first = lexer.next();
    while (first.kind == Token::Kind::Comment)
        first = lexer.next();
    const Token second = lexer.next();
    return (first.text == "test" || first.text == "test_sent") && second.is('(') &&
           !second.followsLayout && lexer.next().is('[');
}

std::optional<SuiteItem> itemOfTestFact(const Syntax& fact, const SymbolTable& symbols,
                                        const Sources& sources) {
    const std::string_view name = fact.isCallable() ? symbols.name(fact.name()) : "";
    const bool fails = name == "test_sent" && fact.arity() == 2 && fact[1].isAtom() &&
                       symbols.name(fact[1].name()) == "fails";
    const bool isTest = fails || (fact.arity() == 1 && (name == "test" || name == "test_sent"));
    const auto list = isTest ? listItems(fact[0]) : std::nullopt;
    if (!list || list->empty())
        return std::nullopt;
    if (const std::string_view text = sources.text(fact[0].span()); text.starts_with('"'))
        return SuiteItem{.sentence = composed(text.substr(1, text.size() - 2)),
                         .grammatical = !fails,
                         .location = sources.locate(fact.span())};
    std::vector<std::string> words;
    for (const Syntax* word : *list) {
        if (word->isAtom())
            words.emplace_back(symbols.name(word->name()));
        else if (word->kind() == Syntax::Kind::Integer)
            words.push_back(std::to_string(word->integer()));
        else if (word->kind() == Syntax::Kind::Float)
            words.push_back(floatText(word->real()));
        else
            return std::nullopt;
    }

    SuiteItem item{.sentence = fmt::to_string(fmt::join(words, " ")),
                   .grammatical = !fails,
                   .location = sources.locate(fact.span())};
    // Only a list can keep a word with a space in it together.
    if (std::ranges::count(item.sentence, ' ') >= std::ssize(words)) {
        std::ranges::transform(words, words.begin(), quotedIfNeeded);
        item.sentence = fmt::format("[{}]", fmt::join(words, ","));
    }
    return item;
}

std::vector<SuiteItem> readTestFacts(std::string text, const std::filesystem::path& path) {
    Sources sources;
    const FileId file = sources.add(path.string(), std::move(text));
    SymbolTable symbols;
    const OperatorTable operators = OperatorTable::standard();
    SyntaxArena arena;
    Diagnostics diagnostics;
    Reader reader(sources.text(file), file,
                  {symbols, operators, arena, diagnostics, Limits().nesting});
    std::vector<SuiteItem> items;
    while (const std::optional<Statement> fact = reader.next()) {
        if (std::optional<SuiteItem> item = itemOfTestFact(fact->term, symbols, sources))
            items.push_back(*std::move(item));
        else
            diagnostics.error(fact->term.span(), std::string(testFactAdvice));
    }
    if (!diagnostics.entries().empty()) {
        const Diagnostics::Entry& first = diagnostics.entries().front();
        throw MalformedFile(sources.locate(first.span), first.message);
    }
    return items;
}

} // namespace gramwright
