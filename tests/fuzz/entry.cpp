// libFuzzer's ways in. FUZZ_TARGET chooses what the bytes are taken for.

#include "tests/fuzz/exercises.h"

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace {

/// The names of a text, and all that stands between two matching brackets, with or without them.
std::vector<std::string_view> piecesOf(std::string_view text) {
    const auto isLetter = [&](std::size_t at) {
        return at < text.size() &&
               (text[at] == '_' || std::isalnum(static_cast<unsigned char>(text[at])) != 0);
    };
    std::vector<std::string_view> pieces;
    std::vector<std::size_t> open;
    for (std::size_t at = 0, start = 0; at < text.size(); ++at) {
        if (!isLetter(at))
            start = at + 1;
        else if (!isLetter(at + 1))
            pieces.push_back(text.substr(start, at + 1 - start));
        if (std::string_view("([{").find(text[at]) != std::string_view::npos) {
            open.push_back(at);
        } else if (std::string_view(")]}").find(text[at]) != std::string_view::npos &&
                   !open.empty()) {
            pieces.push_back(text.substr(open.back(), at + 1 - open.back()));
            pieces.push_back(text.substr(open.back() + 1, at - 1 - open.back()));
            open.pop_back();
        }
    }
    return pieces;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are libFuzzer's.

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const target = std::getenv("FUZZ_TARGET");
    gramwright::exercise(target != nullptr ? target : "read-files",
                         {reinterpret_cast<const char*>(data), size});
    return 0;
}

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// A changed byte seldom gets past a reader, so mostly one piece of the text replaces another.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
    std::minstd_rand random(seed);
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const std::vector<std::string_view> pieces = piecesOf(text);
    if (pieces.empty() || random() % 3 == 0)
        return LLVMFuzzerMutate(data, size, most);
    const std::string_view old = pieces[random() % pieces.size()];
    std::string changed(text);
    changed.replace(static_cast<std::size_t>(old.data() - text.data()), old.size(),
                    pieces[random() % pieces.size()]);
    changed.resize(std::min(changed.size(), most));
    std::ranges::copy(changed, data);
    return changed.size();
}

// NOLINTEND(readability-identifier-naming)
