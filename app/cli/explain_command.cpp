#include "app/cli/explain_command.h"

#include "app/cli/answer_json.h"
#include "app/cli/diagnostic_report.h"
#include "app/cli/wording.h"
#include "engine/workbench/batch.h"

#include <limits>
#include <ostream>

namespace gramwright {

namespace {

JsonObject explanationJson(const Explanation& explanation) {
    using Kind = Explanation::Kind;
    JsonObject object;
    object.add("kind", nameOf(explanation.kind));
    if (!explanation.rule.empty())
        object.add("rule", explanation.rule);
    object.add("from", explanation.from).add("to", explanation.to);
    if (explanation.kind == Kind::Root || explanation.kind == Kind::Clash) {
        std::vector<JsonObject> sides;
        for (const Explanation::Side& side : explanation.sides)
            addPlace(sides.emplace_back().add("value", side.value), side.origin.location,
                     side.origin.uses);
        object.add("path", explanation.path).add("sides", sides);
    } else if (explanation.kind == Kind::Word) {
        object.add("suggestions", explanation.suggestions);
    } else if (explanation.kind == Kind::Pieces) {
        std::vector<JsonObject> pieces;
        for (const Explanation::Piece& piece : explanation.pieces)
            pieces.emplace_back()
                .add("from", piece.from)
                .add("to", piece.to)
                .add("label", piece.label);
        object.add("pieces", pieces);
    }
    if (explanation.location.line > 0)
        addPlace(object, explanation.location, {});
    return object.add("text", explanation.text);
}

std::string explanationText(const Explanation& explanation, std::size_t number) {
    std::string text = fmt::format("{}. {}\n", number, explanation.text);
    for (const auto& [value, origin] : explanation.sides) {
        text += fmt::format("   '{}' comes from {}\n", value,
                            origin.location.line > 0 ? placeText(origin.location, origin.uses)
                                                     : "the root");
    }
    if (explanation.sides.empty() && explanation.location.line > 0)
        text += fmt::format("   at {}\n", placeText(explanation.location));
    return text;
}

} // namespace

void ExplainCommand::declareOwn(Options& options) {
    m_inputs.declare(options);
    options.addNumber({"--max", "N", "Give no more than N explanations for an input"},
                      std::numeric_limits<std::size_t>::max(),
                      [this](std::uint64_t most) { m_max = most; });
    options.addFlag("--count", "Print counts only", m_countOnly);
    addJobsOption(options, m_jobs);
    addParserOptions(options, m_request);
}

ExitStatus ExplainCommand::runOn(const Project& project, Console& console) {
    m_request.root = project.root;
    return withGrammar(project, console, [&](std::shared_ptr<const CompiledGrammar> grammar) {
        ExitStatus status = ExitStatus::Success;
        Batch batch(std::move(grammar), m_jobs, &console.interrupted);
        m_inputs.forEach(console, wantsJson() || m_countOnly, [&](std::string input) {
            Request request = m_request;
            request.input = std::move(input);
            batch.add([&, request](Session& session, const Batch::Turn&) -> Batch::Delivery {
                Diagnosis diagnosis = session.explain(request);
                if (diagnosis.explanations.size() > m_max)
                    diagnosis.explanations.resize(m_max);
                if (!diagnosis.explanations.empty()) // An unknown word is an answer here.
                    diagnosis.answer.failure.reset();
                return [&, input = request.input, diagnosis = std::move(diagnosis)] {
                    status = std::max(status, print(input, diagnosis, console));
                };
            });
        });
        batch.finish();
        return status;
    });
}

ExitStatus ExplainCommand::print(const std::string& input, const Diagnosis& diagnosis,
                                 Console& console) const {
    const auto& [answer, explanations, ranOutOfTime] = diagnosis;
    if (wantsJson()) {
        std::vector<JsonObject> results(explanations.size());
        std::ranges::transform(explanations, results.begin(), explanationJson);
        JsonObject object;
        object.add("input", input).add("count", explanations.size());
        if (!m_countOnly)
            object.add("results", results);
        object.addLiteral("readings", answer.count)
            .addLiteral("complete", ranOutOfTime ? "false" : "true");
        addOutcome(object, answer);
        console.out << object.text() << '\n';
    } else if (m_countOnly) {
        console.out << explanations.size() << '\n';
    } else {
        console.out << fmt::format("> {}\n", input);
        for (std::size_t index = 0; index < explanations.size(); ++index)
            console.out << explanationText(explanations[index], index + 1);
        if (answer.hasResults())
            console.out << fmt::format("nothing to explain: it has {}\n",
                                       counted(answer.count, "reading"));
        if (ranOutOfTime)
            console.out << "the search ran out of time, and may have missed a cause\n";
    }
    console.out.flush();
    if (!answer.failure)
        return explanations.empty() ? ExitStatus::NoResult : ExitStatus::Success;
    if (!wantsJson() && answer.failure->kind != Failure::Kind::Stopped)
        console.err << fmt::format("error: {}\n", answer.failure->message);
    return exitStatusOf(*answer.failure);
}

} // namespace gramwright
