#include "engine/language/hierarchy.h"

namespace gramwright {

Hierarchy hierarchyOf(const FrontEnd& frontEnd) {
    const Grammar& grammar = frontEnd.grammar;
    const std::map<TypeId, Span>& constraints = frontEnd.annotations.constraints;
    const Signature& signature = grammar.program.signature();
    const SymbolTable& symbols = grammar.program.symbols();
    const auto indexOf = [](TypeId id) -> std::size_t { return id > wrappedType ? id - 1 : id; };
    Hierarchy hierarchy;
    for (TypeId id = 0; id < signature.typeCount(); ++id) {
        if (id == wrappedType)
            continue;
        const Signature::Type& type = signature.type(id);
        Hierarchy::Type& shown = hierarchy.types.emplace_back();
        shown.name = symbols.name(type.name);
        if (constraints.contains(id))
            shown.constraint = grammar.sources.text(constraints.at(id));
        shown.source = grammar.sources.locate(type.span);
        for (const TypeId child : type.children) {
            if (child != wrappedType)
                shown.subtypes.push_back(indexOf(child));
        }
        for (const Signature::Appropriate& each : type.features) {
            const Signature::Feature& feature = signature.feature(each.feature);
            shown.features.push_back(
                {std::string(symbols.name(feature.name)),
                 each.restriction == wrappedType
                     ? std::string(symbols.name(signature.type(wrappedType).name)) + " _"
                     : std::string(symbols.name(signature.type(each.restriction).name)),
                 indexOf(feature.introducer)});
        }
    }
    hierarchy.join = [types = grammar.program.sharedTypes(), indexOf](std::size_t a,
                                                                      std::size_t b) {
        const auto idOf = [](std::size_t index) {
            return static_cast<TypeId>(index < wrappedType ? index : index + 1);
        };
        const TypeId joined = types->signature.join(idOf(a), idOf(b));
        return joined == noType ? std::nullopt : std::optional(indexOf(joined));
    };
    return hierarchy;
}

} // namespace gramwright
