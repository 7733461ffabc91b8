#include "engine/workbench/highlight.h"

#include "engine/dialects/dialects.h"

namespace gramwright {

std::vector<Highlight> highlight(std::string_view text, std::string_view dialect) {
    const Dialect* const named = dialectNamed(dialect);
    return (named != nullptr ? *named : dialects().front()).roles(text);
}

} // namespace gramwright
