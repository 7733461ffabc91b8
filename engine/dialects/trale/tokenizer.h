#pragma once

#include "engine/runtime/strategy.h"

namespace gramwright::trale {

/// Has a grammar's `tokenize_sentence_string(Codes, Words, Root)` read each typed sentence.
class TokenizingStrategy final : public Strategy {
public:
    std::optional<Tokenized> tokenize(Run& run, std::string_view sentence) const override;
};

} // namespace gramwright::trale
