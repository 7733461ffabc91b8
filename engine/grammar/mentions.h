#pragma once

#include "engine/reader/syntax.h"
#include "engine/values/outline.h"

#include <map>

namespace gramwright {

/// Gathers an Outline while a grammar is compiled. It does nothing unless one is wanted.
class Mentions {
public:
    explicit Mentions(bool areWanted) : m_areWanted(areWanted) {}

    /// The term is the name, or a compound of that name.
    void use(Outline::Kind kind, const Syntax& term) { define(kind, term, {}); }
    void define(Outline::Kind kind, const Syntax& term, Span clause) {
        if (term.isCallable())
            define(kind, term.functor(), term.span(), clause);
    }
    /// The same for a name that is in no Prolog term.
    void use(Outline::Kind kind, Functor name, Span span) { define(kind, name, span, {}); }
    void define(Outline::Kind kind, Functor name, Span span, Span clause) {
        if (m_areWanted)
            add({kind, name, clause}, span);
    }

    Outline outline(const Sources& sources, const SymbolTable& symbols) const;

private:
    struct Mention {
        Outline::Kind kind = Outline::Kind::Type;
        Functor functor;
        Span clause;
    };

    void add(const Mention& mention, Span span);

    bool m_areWanted;
    std::map<std::pair<Span, Outline::Kind>, Mention> m_mentions;
};

} // namespace gramwright
