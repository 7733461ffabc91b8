#include "engine/dialects/compiled_grammar.h"

#include "engine/chart/sentence.h"
#include "engine/dialects/chart_parse.h"
#include "engine/machine/subsume.h"

#include <fmt/format.h>

namespace gramwright {

std::optional<FileId> Compiling::read(const std::filesystem::path& file, Sources& sources) {
    const std::optional<FileId> id =
        addGrammarFile(file, {}, unsavedText, watchdog.limits(), sources, diagnostics);
    if (id)
        filesRead.push_back(file);
    return id;
}

std::optional<ClauseForm> CompiledGrammar::rootOf(Run& run, const Request& request) const {
    const std::string root = request.root.empty() ? ownRoot(request.input) : request.root;
    if (root.empty())
        return std::nullopt;
    try {
        return readDescription(run, root);
    } catch (const BadInput& fault) {
        throw BadInput(fmt::format("in the root: {}", fault.what()));
    }
}

std::vector<std::string> CompiledGrammar::wordsOf(std::string_view sentence) const {
    return gramwright::wordsOf(sentence, grammar.lexicon);
}

std::vector<std::string_view> CompiledGrammar::knownWords() const {
    std::vector<std::string_view> known;
    for (const auto& [word, entries] : grammar.lexicon.words())
        known.emplace_back(word);
    return known;
}

std::unique_ptr<Parse> CompiledGrammar::beginParse(Run& run, const Request& request,
                                                   std::vector<std::string> words) const {
    return std::make_unique<ChartParse>(*this, run, request, std::move(words));
}

const std::string* CompiledGrammar::labelOf(Store& store, Cell category) const {
    const Store::Trial trial(store);
    for (const Label& label : labels) {
        for (const Frozen& structure : label.structures) {
            if (subsumes(store, store.heap().thaw(structure), category))
                return &label.text;
        }
    }
    return nullptr;
}

} // namespace gramwright
