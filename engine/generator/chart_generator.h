#pragma once

#include "engine/generator/generation_guide.h"

#include <set>

namespace gramwright {

class GenerationChart;

/// Gives, once each, the sentences with a reading that has no residue, unifies with an input, and
/// has the input's semantics already. It needs no marked heads.
class ChartGenerator {
public:
    /// Returns whether more are wanted.
    using SentenceHandler = std::function<bool(std::vector<std::string>)>;

    /// Readings must satisfy the root, a procedure of one argument.
    ChartGenerator(GenerationContext context, const Procedure& root, SentenceHandler handler);

    /// Returns whether more sentences are wanted.
    bool generateFrom(const Frozen& input);

private:
    bool isReading(GenerationChart& chart, std::span<const Cell> category, const Frozen& input);
    bool addSentence(std::vector<std::string> words);

    GenerationContext m_context;
    Store& m_store;
    const Procedure& m_root;
    SentenceHandler m_handler;
    MemoryAccount m_memory;
    std::set<std::vector<std::string>> m_sentences;
};

} // namespace gramwright
