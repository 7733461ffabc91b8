#include "engine/suites/suite.h"

#include "engine/suites/suite_reader.h"

namespace gramwright {

bool SuiteItem::accepts(std::string_view count) const {
    return readings ? count == *readings : !doubt.empty() || grammatical == (count != "0");
}

std::vector<SuiteItem> loadSuite(const std::filesystem::path& path, std::string* guess) {
    Suite suite = readSuiteFile(path, {});
    if (guess != nullptr) {
        const bool hasGuess = !suite.warnings.empty() && suite.warnings.front().location.line == 0;
        *guess = hasGuess ? suite.warnings.front().message : "";
    }
    return std::move(suite.items);
}

std::vector<SuiteItem> readSuite(std::string text, const std::filesystem::path& path) {
    return readSuiteText(std::move(text), path, {}).items;
}

} // namespace gramwright
