#include "engine/dialects/ale/vocabulary.h"

#include "engine/machine/snapshot.h"

namespace gramwright::ale {

OperatorTable operators() {
    using enum Associativity;
    OperatorTable table = OperatorTable::standard();
    table.define(1175, Xfx, {"rule", "lex_rule"});
    table.define(1175, Fx, {"semantics"});
    table.define(1160, Xfx, {"morphs"});
    table.define(1150, Xfx, {"===>", "--->", "+++>", "macro", "if"});
    table.define(1150, Fx, {"empty"});
    table.define(1125, Xfx, {"**>"});
    table.define(1125, Fx, {"mgsat"});
    table.define(1100, Fx, {"macro", "query", "rule", "lex_rule", "rec", "lex", "gen"});
    table.define(950, Xfx, {"when"});
    table.define(900, Xfx, {"sub", "cons", "becomes"});
    table.define(800, Xfy, {":"});
    table.define(800, Xfx, {"intro", "goal"});
    table.define(775, Fx, {"=\\="});
    table.define(700, Xfx, {"=@"});
    table.define(375, Fx, {"a_", "@"});
    return table;
}

bool isAleItself(const std::filesystem::path& file) {
    const std::string name = file.stem().string();
    return name == "ale" || name == "ale_swi" || name == "ale.swi" || name == "aleswi";
}

std::optional<Symbol> nameOf(const Syntax& term, SymbolTable& symbols) {
    if (term.isAtom())
        return term.name();
    if (term.kind() == Syntax::Kind::Integer)
        return symbols.intern(std::to_string(term.integer()));
    if (term.kind() == Syntax::Kind::Float)
        return symbols.intern(floatText(term.real()));
    return std::nullopt;
}

} // namespace gramwright::ale
