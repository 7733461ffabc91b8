#pragma once

#include "engine/dialects/ale/macros.h"
#include "engine/dialects/ale/vocabulary.h"
#include "engine/grammar/grammar.h"
#include "engine/grammar/lowering.h"
#include "engine/grammar/mentions.h"
#include "engine/machine/program.h"

namespace gramwright::ale {

/// What the translators of a whole grammar have come across, for the checks at its end.
struct Usage {
    std::vector<std::pair<ProcedureId, Span>> relationCalls;
    std::unordered_set<const Statement*> macros;
    std::vector<Definition> definitions; ///< Of the procedures made for goals that wait.
    bool hasMissedLists = false; ///< The signature lacks what a list needs, and that was reported.
};

/// Lowers the descriptions and goals of one statement. A faulty part is reported, and says nothing.
class Translator {
public:
    struct Context {
        Program& program;
        const Vocabulary& vocabulary;
        FormArena& forms;
        Diagnostics& diagnostics;
        Watchdog& watchdog;
        Mentions& mentions;
        Usage& usage;
    };

    Translator(const Context& context, const Statement& statement);

    const Closure& statement() const { return m_statement; }
    const Context& context() const { return m_context; }
    const Keywords& keywords() const { return m_context.vocabulary.keywords; }
    Lowering& lowering() { return m_lowering; }

    Form description(Closure source);
    /// One for each argument of a term.
    std::vector<Form> descriptions(Closure term);
    Form goal(Closure source);
    /// The goal of a rule or of a lexical rule, beyond which a cut does not reach.
    Form enclosedGoal(Closure source);
    Form prologGoal(Closure source);

    /// Marks a form as one step of the debugger.
    Form step(StepKind kind, std::string_view wording, const Form& part, Span span) const;
    ClauseForm clause(std::vector<Form> arguments, const Form& body = {}) const;

    void error(Closure culprit, std::string message);
    /// For a statement that ALE accepts, and that can have no effect there.
    void leaveOut(Closure culprit, std::string message) {
        m_hasFailed = true;
        m_context.diagnostics.warning(culprit->span(), std::move(message));
    }
    bool hasFailed() const { return m_hasFailed; }

    /// Whether one of the statement's variables has stood where a description does.
    bool describes(std::uint32_t variable) const { return m_isDescribed[variable]; }
    /// For a macro that is looked at alone: a variable may then stand for a feature or a macro.
    void allowUnknownParameters() { m_allowsUnknownParameters = true; }

private:
    struct Task {
        Closure source;
        Form* form = nullptr;
        /// For a shared parameter: its variable. The source is left out if that has described
        /// nothing.
        std::optional<std::uint32_t> unlessUnused;
    };

    void translate(Closure source, Form& form);
    void split(Form& form, Form::Kind kind, std::span<const Closure> sources);
    void featureValue(Closure source, Form& form);
    void list(Closure source, Form& form);
    void pathEquation(Closure source, Form& form);
    void macroUse(Closure use, Form& form);
    void addSubstitution(const Substitution& substitution, Form& form);
    void typeOrFunction(Closure source, Form& form);
    Form simpleGoal(Closure source);

    std::optional<FeatureId> feature(Closure name);
    void reportUndefined(Closure name, std::string message);
    void reportUndefinedMacro(Closure use);
    void reportNoDescription(Closure source);
    std::string_view text(Symbol name) const { return m_context.program.symbols().name(name); }

    Context m_context;
    const Signature& m_signature;
    Lowering m_lowering;
    Closure m_statement;
    std::vector<Task> m_tasks;
    std::vector<bool> m_isDescribed; ///< By the number of a form's variable.
    std::size_t m_goalDepth = 0;
    bool m_hasFailed = false;
    bool m_allowsUnknownParameters = false;
};

/// The translator's statement is `Name rule Mother ===> Lines`. Nothing after an error.
std::optional<Rule> translateRule(Translator& translator, const std::string& name);

} // namespace gramwright::ale
