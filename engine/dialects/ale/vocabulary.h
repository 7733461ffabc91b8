#pragma once

#include "engine/grammar/lowering.h"
#include "engine/reader/operators.h"
#include "engine/reader/syntax.h"
#include "engine/text/lazy.h"
#include "engine/text/spelling.h"

#include <filesystem>
#include <unordered_set>

namespace gramwright::ale {

/// Prolog's operators and ALE's.
OperatorTable operators();

/// The names that have a meaning of their own in ALE.
struct Keywords {
    explicit Keywords(SymbolTable& table) : symbols(table) {}

    SymbolTable& symbols;
    Symbol bot = symbols.intern("bot");
    Symbol atom = symbols.intern("a_");
    Symbol macroUse = symbols.intern("@");
    Symbol macro = symbols.intern("macro");
    Symbol intro = symbols.intern("intro");
    Symbol cons = symbols.intern("cons");
    Symbol goal = symbols.intern("goal");
    Symbol condition = symbols.intern("if");
    Symbol prolog = symbols.intern("prolog");
    Symbol identical = symbols.intern("=@");
    Symbol emptyList = symbols.intern("e_list");
    Symbol head = symbols.intern("hd");
    Symbol tail = symbols.intern("tl");
    Symbol daughters = symbols.intern("===>");
    Symbol lexicalOutput = symbols.intern("**>");
    Symbol morphs = symbols.intern("morphs");
    Symbol becomes = symbols.intern("becomes");
    Symbol when = symbols.intern("when");
};

class Translator;

/// What lowering a description needs to know beyond the program.
struct Vocabulary {
    explicit Vocabulary(SymbolTable& symbols) : keywords(symbols) {}

    Keywords keywords;
    std::unordered_map<Functor, std::vector<Statement>, Functor::Hash>
        macros; ///< `Head macro Body`.
    /// Names in statements that were left out. That one of them is undefined is no news.
    std::unordered_set<Symbol> doubtfulNames;
    bool hasSoundSignature = true; ///< Otherwise forms may be made, but not compiled.

    // For suggestions. They are first asked for when all names are known.
    Lazy<SpellingIndex> typeNames;
    Lazy<SpellingIndex> featureNames;

    // For dialects that build on ALE.
    std::optional<Form> (*furtherGoals)(Translator&, Closure) = nullptr;
    std::vector<Symbol> entryRelations; ///< Each must hold of every entry's word and category.
    /// Each must hold of a lexical rule's name, patterns, input and output, whenever it applies.
    std::vector<Symbol> lexicalRuleRelations;
};

/// Whether a file is by its name ALE's own program, which grammars often load first.
bool isAleItself(const std::filesystem::path& file);

/// The name of a type, feature or word, which is written as an atom or a number.
std::optional<Symbol> nameOf(const Syntax& term, SymbolTable& symbols);

} // namespace gramwright::ale
