#pragma once

#include "engine/prolog/loader.h"
#include "engine/runtime/front_end.h"

namespace gramwright::ale {

/// Each compiles one part of a grammar, from the file that it names if it has an argument.
inline constexpr auto partCompilers = std::to_array<std::string_view>(
    {"compile_sig", "compile_sub_type", "compile_unify_type", "compile_approp",
     "compile_extensional", "compile_fun", "compile_cons", "compile_logic", "compile_mgsat",
     "compile_add_to_type", "compile_featval", "compile_u", "compile_subsume", "compile_dcs",
     "compile_grammar", "compile_lex_rules", "compile_lex", "compile_rules", "compile_generate"});

/// The commands of ALE's top level that grammar files also use, after `:-`.
void defineDirectives(Loader& loader, FrontEnd& compiled);

/// A main file may leave the loading to a predicate that its user is to call, as in
/// `go :- compile_sig(types), compile_lex(words).` This is that clause, if there is just one.
std::optional<Statement> loadingClause(std::span<const Statement> statements,
                                       const SymbolTable& symbols);
void loadFilesOf(const Statement& loadingClause, Loader& loader, const Grammar& grammar);

} // namespace gramwright::ale
