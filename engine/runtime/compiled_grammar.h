#pragma once

#include "engine/generator/generator_code.h"
#include "engine/runtime/front_end.h"
#include "engine/values/node_label.h"

namespace gramwright {

/// What a front end has made of a grammar's files, with the code that runs it. It never changes,
/// so threads may share it.
class CompiledGrammar {
public:
    /// The front end has compiled the files. Throws LimitReached and Stopped.
    CompiledGrammar(std::shared_ptr<FrontEnd> frontEnd, std::span<const NodeLabel> labels,
                    Compiling& compiling);

    const FrontEnd& frontEnd() const { return *m_frontEnd; }
    const ParserCode& parserCode() const { return m_parserCode; }
    /// Throws BadInput if the grammar cannot generate.
    const GeneratorCode& generatorCode() const;
    const Limits& limits() const { return m_limits; }

    /// The description that the grammar's own files give for the readings of a sentence, or "".
    std::string ownRoot(std::string_view sentence) const;
    /// The text of the first label that fits a category, or nothing.
    const std::string* labelOf(Store& store, Cell category) const;

private:
    /// A short name for the categories that one of some structures subsumes.
    struct Label {
        std::string text;
        std::vector<Frozen> structures;
    };

    std::string addLabel(const NodeLabel& label, Program& program, const StopFlag* stop);

    std::shared_ptr<const FrontEnd> m_frontEnd;
    Limits m_limits;
    ParserCode m_parserCode;
    std::optional<GeneratorCode> m_generatorCode;
    std::vector<Label> m_labels;
};

} // namespace gramwright
