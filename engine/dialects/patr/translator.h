#pragma once

#include "engine/dialects/patr/declarations.h"
#include "engine/grammar/lowering.h"
#include "engine/grammar/mentions.h"

namespace gramwright::patr {

/// What lowering a description needs to know of the grammar.
struct Vocabulary {
    /// Templates and lexical rules too. Several macros of one name are alternatives.
    std::unordered_map<Symbol, std::vector<Named>> macros;
    std::unordered_set<Symbol> doubtfulNames;
    ProcedureId acyclic = 0; ///< Holds of a value without cycles.
};

/// Lowers the descriptions of one statement to forms.
class Translator {
public:
    struct Context {
        SymbolTable& symbols;
        const Vocabulary& vocabulary;
        FormArena& forms;
        Diagnostics& diagnostics;
        Watchdog& watchdog;
        Mentions& mentions;
    };

    explicit Translator(const Context& context);

    const Context& context() const { return m_context; }
    Lowering& lowering() { return m_lowering; }
    std::string_view text(Symbol name) const { return m_context.symbols.name(name); }

    Form description(const Body& body);
    /// A clause of one argument, which the description leaves without cycles.
    ClauseForm clause(const Form& description, Span span);

    /// The value at a path is described by a form. The span is that of the whole equation.
    Form at(std::span<const Syntax> path, Form value, Span span);
    /// The goal that some values have no cycles.
    Form acyclic(std::span<const Form> values, Span span);

    /// What a name stands for. Nothing if it is undefined, or is being substituted already.
    std::span<const Named> enter(const Syntax& name, std::string_view what);
    void leave(Symbol name) { m_entered.erase(name); }

    void error(Span span, std::string message);
    bool hasFailed() const { return m_hasFailed; }

private:
    /// Without a form, it marks the end of the macro whose name is the term.
    struct Unlowered {
        Closure source;
        Form* form = nullptr;
    };

    void lower(Closure source, Form& form);
    void lowerChain(Closure source, Form::Kind kind, Form& form);
    void lowerFeature(Closure source, Form& form);
    void lowerSharing(Closure source, Form& form);
    void lowerMacro(Closure source, Form& form);
    std::optional<Syntax> featureIn(const Syntax& term);
    Path pathIn(const Syntax& list);

    Context m_context;
    Lowering m_lowering;
    Symbol m_macroUse;
    std::vector<Unlowered> m_waiting;
    std::unordered_set<Symbol> m_entered;
    bool m_hasFailed = false;
};

/// The description that items in classic notation make, with templates substituted, atoms
/// overridden and lexical rules applied.
Form lowerItems(Translator& translator, const Items& items);

} // namespace gramwright::patr
