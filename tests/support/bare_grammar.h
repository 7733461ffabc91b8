#pragma once

#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"
#include "engine/signature/builder.h"

namespace gramwright {

/// A grammar that a test builds from forms, with no dialect.
class BareGrammar : public Grammar {
public:
    /// Each row of types is a type and its subtypes. Each feature is its type, name and value.
    BareGrammar(std::initializer_list<std::vector<const char*>> types,
                std::initializer_list<std::array<const char*, 3>> features) {
        Diagnostics diagnostics;
        SignatureBuilder builder(program.symbols(), diagnostics, symbol("bot"), symbol("a_"));
        for (const std::vector<const char*>& row : types) {
            builder.declareType(symbol(row[0]), {});
            for (const char* subtype : std::span(row).subspan(1))
                builder.addSubtype(symbol(row[0]), symbol(subtype), {});
        }
        for (const auto& [owner, name, value] : features)
            builder.addFeature(symbol(owner), symbol(name), symbol(value), {});
        program.setTypes({std::move(builder).build().signature, {}});
    }

    Symbol symbol(std::string_view name) { return program.symbols().intern(name); }

    Form type(const char* name, Span span = {}) {
        return Form::type(program.signature().findType(symbol(name)).value(), span);
    }
    Form feature(const char* name, const Form& value) {
        return forms.feature(program.signature().findFeature(symbol(name)).value(), value);
    }
    Form all(std::initializer_list<Form> parts) { return forms.all(parts); }
    Form any(std::initializer_list<Form> parts) { return forms.make(Form::Kind::Any, {}, parts); }

    ProcedureId relation(const char* name, std::uint32_t arity) {
        return program.procedureId(Space::Relation, {symbol(name), arity});
    }
};

} // namespace gramwright
