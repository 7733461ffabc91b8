#include "engine/workbench/highlight.h"

#include "engine/dialects/ale/roles.h"

namespace gramwright {

std::vector<Highlight> highlight(std::string_view text, std::string_view /*dialect*/) {
    return ale::roles(text);
}

} // namespace gramwright
