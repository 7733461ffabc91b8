#pragma once

#include "engine/generator/generator_code.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// Defines the code's `entry` for one run. The lexicon must last as long as the run generates.
void supplyEntries(Machine& machine, const Grammar& grammar, const GeneratorCode& code,
                   const Lexicon& lexicon);

/// The strings of one category, found one at a time. The machine's program must be a layer of its
/// own. Like a Query, it undoes its work when it goes.
class Generator {
public:
    Generator(Machine& machine, const Grammar& grammar, const GeneratorCode& code,
              const Lexicon& lexicon, Cell category);

    std::optional<std::vector<std::string>> next();

private:
    Machine& m_machine;
    Store::Trial m_trial;
    Cell m_words;
    Query m_query;
};

} // namespace gramwright
