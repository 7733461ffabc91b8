#pragma once

#include "engine/dialects/result_sink.h"
#include "engine/dialects/run.h"

namespace gramwright::ud {

class UdGrammar;

/// Of results with equal lines, the one with the least of these is shown. That does not depend on
/// which was found first.
class Residue {
public:
    explicit Residue(const Structure& structure);

    bool operator<(const Residue& other) const;

private:
    std::vector<std::string> m_lines;
};

/// Carries out any request but a parse. Throws BadInput.
void findAnswers(const UdGrammar& compiled, Run& run, const Request& request, ResultSink& sink);

} // namespace gramwright::ud
