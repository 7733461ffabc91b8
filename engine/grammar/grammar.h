#pragma once

#include "engine/grammar/form.h"
#include "engine/machine/program.h"

namespace gramwright {

/// A phrase structure rule. The parser and the generator each compile it in their own way.
struct Rule {
    struct Line {
        enum class Kind : std::uint8_t {
            Daughter,
            Daughters, ///< The form describes a list, with one daughter for each item.
            Head,      ///< The daughter that shares the mother's meaning.
            Goal,
            HeadGoal, ///< A goal next to the head, which the generator runs with it.
        };

        Kind kind = Kind::Daughter;
        Form form;
        Span span;

        bool isGoal() const { return kind == Kind::Goal || kind == Kind::HeadGoal; }
        bool isOneDaughter() const { return kind == Kind::Daughter || kind == Kind::Head; }
    };

    std::string name;
    Span span;
    Form mother;
    std::vector<Line> lines;
    std::uint32_t variableCount = 0;
};

/// A clause of a procedure in the program, as it was before it was compiled.
struct Definition {
    ProcedureId procedure = 0;
    ClauseForm form;
    const Clause* clause = nullptr; ///< What it was compiled to.
};

/// Compiles a clause into the program.
Definition define(Program& program, ProcedureId procedure, ClauseForm form);

/// Where forms that are lowered in the course of a run are kept.
struct Scratch {
    Program& program;
    FormArena& forms;
    Watchdog& watchdog;
    std::vector<Definition>& definitions;
};

/// What a dialect makes of a grammar's files, but for the lexicon. Nothing changes it after that.
struct Grammar {
    Sources sources;
    Program program;
    FormArena forms;
    std::vector<Definition> definitions;

    std::vector<Rule> rules;

    bool checksSubsumption = false; ///< Even where a request does not ask for it.

    /// A test of one argument that every structure must pass, such as having no cycle.
    std::optional<ProcedureId> wellFormed;
    /// The relation between a category and its meaning, without which nothing is generated.
    std::optional<ProcedureId> semantics;
    std::string whyItCannotGenerate = "this dialect does not generate"; ///< If there is none.
    std::uint32_t chainLength = 4;

    /// Compiles a clause into the program, and keeps its form.
    void define(ProcedureId procedure, ClauseForm form);
};

} // namespace gramwright
