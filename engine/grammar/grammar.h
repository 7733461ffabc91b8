#pragma once

#include "engine/grammar/form.h"
#include "engine/grammar/lexicon.h"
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

struct LexicalRule {
    std::string name;
    Span span;
    /// Of four arguments: the categories in and out, then the words in and out as lists of
    /// letters.
    ProcedureId procedure = 0;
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

/// Gives a lexical entry or empty category as it was written: a clause of one argument. Its
/// satisfiers, closed under the lexical rules, are the entries that bear its number. Entries are
/// built again from this to be debugged or explained.
using WrittenEntry = std::function<ClauseForm(const Scratch&)>;

/// What a dialect makes of a grammar's files. Nothing changes it after that.
struct Grammar {
    Sources sources;
    Program program;
    FormArena forms;
    std::vector<Definition> definitions;

    std::vector<Rule> rules;
    Lexicon lexicon;
    std::vector<Entry> emptyCategories;
    std::vector<WrittenEntry> writtenEntries;
    std::vector<Entry> unbuiltEntries; ///< Those that nothing satisfies, for the debugger.
    std::vector<LexicalRule> lexicalRules;
    std::uint32_t lexicalRuleDepth = 2;
    bool checksSubsumption = false; ///< Even where a request does not ask for it.

    /// The relation between a category and its meaning, without which nothing is generated.
    std::optional<ProcedureId> semantics;
    std::uint32_t chainLength = 4;

    /// Compiles a clause into the program, and keeps its form.
    void define(ProcedureId procedure, ClauseForm form);
    /// Returns the number for Entry::written. The forms must be this grammar's.
    std::uint32_t addWrittenEntry(ClauseForm form);
    /// The same for a dialect that saves memory by lowering the entry again.
    std::uint32_t addWrittenEntry(WrittenEntry entry);
};

} // namespace gramwright
