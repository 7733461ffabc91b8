#pragma once

#include "engine/print/line_form.h"
#include "engine/workbench/workbench.h"

#include <string>
#include <vector>

namespace gramwright {

/// A grammar of one file, `g.pl`, that exists only as this text.
inline GrammarSource inlineSource(std::string text) {
    GrammarSource source;
    source.files = {"g.pl"};
    source.unsavedText["g.pl"] = std::move(text);
    return source;
}

/// A result as the command line's `text` has it.
inline std::string textOf(const Result& result, Command command) {
    if (command != Command::Generate)
        return lineForm(result.structure);
    std::string text;
    for (const std::string& word : result.words)
        text += (text.empty() ? "" : " ") + word;
    return text;
}

struct Outcome {
    Answer answer;
    std::vector<Result> results;
};

inline Outcome outcomeOf(Session& session, const Request& request) {
    Outcome outcome;
    outcome.answer = session.run(request, [&](const Result& result) {
        outcome.results.push_back(result);
        return true;
    });
    return outcome;
}

} // namespace gramwright
