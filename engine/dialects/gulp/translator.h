#pragma once

#include "engine/dialects/gulp/survey.h"
#include "engine/machine/program.h"
#include "engine/reader/syntax.h"

namespace gramwright::gulp {

/// The operators of a program's structures.
void addStructureOperators(OperatorTable& table, const Style& style);
/// `load`, `list` and `ed`.
void addCommandOperators(OperatorTable& table);

/// Rewrites the feature structures in a term as the records of prolog/records.h. Paths that begin
/// alike are joined, so `a:b:c..a:d:e` gives one `a`.
class Translator {
public:
    /// Where a term stands, which decides what `a:b` means there.
    enum class Place : std::uint8_t {
        Statement,
        Goal,        ///< Or the head of a clause. Here `a:` names a module.
        Nonterminal, ///< Or any other part of a grammar rule.
        Argument,
    };

    /// The style must outlive it.
    Translator(Program& program, const Style& style, SyntaxArena& arena, Diagnostics& diagnostics);

    /// Nothing after reporting a fault.
    std::optional<Statement> translate(const Statement& statement, Place place);
    /// The same, but a structure that contradicts itself is a fault too.
    std::optional<Statement> translateAndCheck(const Statement& statement, Place place,
                                               Watchdog& watchdog);

private:
    struct Task {
        enum class Kind : std::uint8_t {
            Term,
            Feature,
            Structure, ///< The sources, which are all structures, as one.
            Compound,  ///< The last `functor.arity` results are its arguments.
        };

        Kind kind = Kind::Term;
        std::vector<const Syntax*> sources;
        Place place = Place::Argument;
        Functor functor;
        Span span;
    };

    bool isPair(const Syntax& term) const;
    bool isUnion(const Syntax& term) const;
    bool isStructure(const Syntax& term) const;
    static Place placeOfPart(const Syntax& term, Place place, std::size_t index);

    void takeTerm(const Syntax& term, Place place);
    void takeStructure(const std::vector<const Syntax*>& sources);
    std::vector<const Syntax*> operandsOf(const std::vector<const Syntax*>& sources);
    void addPair(std::span<const Syntax* const> pairs);
    void reportStrayOperand(const Syntax& operand);

    Program& m_program;
    SyntaxArena& m_arena;
    Diagnostics& m_diagnostics;
    std::vector<Symbol> m_pairSigns;
    std::vector<Symbol> m_unionSigns;
    const std::set<std::string>& m_modules;
    std::vector<Task> m_tasks;
    std::vector<Syntax> m_done;
};

} // namespace gramwright::gulp
