#pragma once

#include "engine/grammar/grammar.h"

namespace gramwright {

/// Makes the goal that walks a rule's list of daughters. Such a list is never guessed at: one whose
/// length is still open gives a warning, and fails.
class DaughterList {
public:
    explicit DaughterList(Grammar& grammar);

    /// If the list is empty, `atEnd`. If not, `item` and `rest` get its parts, and then `onward`.
    /// The rule's name is for the warning.
    Form walk(const Form& list, const Form& ruleName, const Form& item, const Form& rest,
              const Form& onward, const Form& atEnd) const;

    Form nameOf(const Rule& rule) const;

private:
    Grammar& m_grammar;
    ProcedureId m_hasItems;
    ProcedureId m_hasEnded;
};

} // namespace gramwright
