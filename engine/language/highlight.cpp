#include "engine/language/highlight.h"

#include "engine/dialects/dialects.h"
#include "engine/print/term_text.h"
#include "engine/text/unicode.h"

namespace gramwright {

namespace {

const Dialect& namedOrFirst(std::string_view name) {
    const Dialect* const named = dialectNamed(name);
    return named != nullptr ? *named : dialects().front();
}

} // namespace

std::vector<Highlight> highlight(std::string_view text, std::string_view dialect) {
    return namedOrFirst(dialect).roles(text);
}

TextRole roleOf(Outline::Kind kind) {
    switch (kind) {
    case Outline::Kind::Type:
        return TextRole::Type;
    case Outline::Kind::Feature:
        return TextRole::Feature;
    case Outline::Kind::Macro:
        return TextRole::Macro;
    case Outline::Kind::Function:
    case Outline::Kind::Relation:
        return TextRole::Relation;
    default:
        return TextRole::Word;
    }
}

std::vector<std::string_view> usesIn(std::string_view description, std::string_view name,
                                     Outline::Kind kind, std::string_view dialect) {
    const std::string_view lead = namedOrFirst(dialect).beforeDescription;
    std::vector<std::string_view> uses;
    for (const Highlight& token : highlight(std::string(lead).append(description), dialect)) {
        if (token.begin < lead.size() || token.role != roleOf(kind))
            continue;
        const std::string_view text =
            description.substr(token.begin - lead.size(), token.end - token.begin);
        if (text == name || text == quotedIfNeeded(name))
            uses.push_back(text);
    }
    return uses;
}

bool isSpeltOut(const Outline::Mention& mention) {
    const Location& place = mention.location;
    std::string written;
    int column = 0;
    for (const std::string_view letter : splitCodePoints(place.lineText)) {
        if (++column >= place.column && column < place.endColumn)
            written += letter;
    }
    return written.starts_with('\'') || composed(written) == mention.name;
}

} // namespace gramwright
