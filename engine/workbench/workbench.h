#pragma once

// The engine's public interface. Compile a grammar once, then open a Session on it for each
// thread that needs one:
//
//     const Compilation compilation = compile({.files = {"grammar.pl"}});
//     Session session(compilation.grammar);
//     session.run({.command = Command::Parse, .input = "kim sleeps"}, [](const Result& reading) {
//         std::cout << lineForm(reading.structure) << '\n';
//         return true;
//     });
//
// Faults in a grammar or an input come back as values; they are not thrown.

#include "engine/print/indented.h"
#include "engine/suites/suite.h"
#include "engine/text/diagnostic.h"
#include "engine/text/grammar_file.h"
#include "engine/text/limits.h"
#include "engine/values/chart_summary.h"
#include "engine/values/explanation.h"
#include "engine/values/hierarchy.h"
#include "engine/values/node_label.h"
#include "engine/values/outline.h"
#include "engine/values/request.h"
#include "engine/values/rule_profile.h"
#include "engine/values/structure.h"
#include "engine/values/tree.h"
#include "engine/values/unification.h"

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace gramwright {

struct GrammarSource {
    std::vector<std::filesystem::path> files; ///< Read in order, as one grammar.
    std::string dialect;                      ///< One of dialectNames(), or empty to detect it.
    /// UTF-8 text that stands in for the file at a path, whether named above or loaded by another.
    UnsavedTexts unsavedText;
    std::vector<NodeLabel> labels; ///< The first that fits a node names it.
    Limits limits;
    bool wantsOutline = false; ///< Also make what an editor needs, which takes longer.
    GrammarParts parts;
};

/// Immutable, and safe to share between threads.
class CompiledGrammar;

struct Compilation {
    /// All that did compile, even if there were errors. Null only if nothing can be run.
    std::shared_ptr<const CompiledGrammar> grammar;
    std::vector<Diagnostic> diagnostics;
    std::vector<std::filesystem::path> files; ///< Every file read, the loaded ones too.
    std::string dialect;
    std::string output; ///< What the grammar's directives printed.
    std::size_t types = 0;
    std::size_t rules = 0;
    std::size_t lexicalEntries = 0;
    double seconds = 0;
    bool stopped = false;                   ///< The stop flag ended it; there is no grammar.
    bool reachedLimit = false;              ///< One of the errors is a limit.
    std::shared_ptr<const Outline> outline; ///< If it was wanted.
    std::shared_ptr<const Hierarchy>
        hierarchy; ///< If an outline was wanted and there is a grammar.

    bool hasErrors() const;
};

std::vector<std::string> dialectNames();
Compilation compile(const GrammarSource& source, const StopFlag* stop = nullptr);

/// What the grammar's own files ask not to be shown, and the test sentences that they list.
const Hidden& hiddenBy(const CompiledGrammar& grammar);
const std::vector<SuiteItem>& testItemsOf(const CompiledGrammar& grammar);
/// The sentences that they offer to try.
const std::vector<SuiteItem>& examplesOf(const CompiledGrammar& grammar);
/// The root that they give a sentence, or "". It is used where a request has none.
std::string ownRootOf(const CompiledGrammar& grammar, std::string_view sentence);

/// The rules' names, in the order of the grammar.
std::vector<std::string> ruleNamesOf(const CompiledGrammar& grammar);

struct Diagnosis {
    Answer answer;                         ///< Of the parse itself.
    std::vector<Explanation> explanations; ///< Best first. None if the sentence has a reading.
    bool ranOutOfTime = false;             ///< A longer search might have found more.
};

/// Runs inputs on one grammar, one at a time. Each starts from the grammar as compiled.
class Session {
public:
    /// The stop flag must outlive the session. Whoever sets it clears it again.
    explicit Session(std::shared_ptr<const CompiledGrammar> grammar,
                     const StopFlag* stop = nullptr);
    ~Session();
    Session(Session&&) noexcept;
    Session& operator=(Session&&) noexcept;

    /// Without a handler, results are counted and not built. A parse counts all its readings up
    /// to `max` even if the handler declines the rest.
    Answer run(const Request& request, const ResultHandler& handler = {});

    /// A reading of the last run, if that was a parse and had so many. They count from 0.
    std::optional<Result> reading(std::uint64_t index);

    /// The category of an edge of the last parse, as it was built.
    std::optional<Structure> category(EdgeId edge);
    /// The category of a node of a reading's tree, with all that the rules above it have added.
    std::optional<Structure> categoryInReading(std::uint64_t index, std::size_t node);
    /// The first derivation of an edge.
    std::optional<Tree> tree(EdgeId edge);

    /// The edges of the last parse, or those found before it failed. Clear the stop flag first.
    ChartSummary chart();
    /// The edges of the last parse to which a description can be added.
    std::variant<std::vector<EdgeId>, Failure> edgesSatisfying(const std::string& description);

    /// Parses a sentence as `run` does, and says why it has no reading.
    Diagnosis explain(const Request& request);
    /// Tries a rule, by its place in ruleNamesOf(), on edges of the last parse.
    std::optional<RuleAttempt> tryRule(std::size_t rule, const std::vector<EdgeId>& edges);
    /// The text that gave a value of the last run. Nothing if no text did.
    std::optional<Origin> origin(const ValuePlace& place);
    /// Unifies the first root of each, and runs the constraints and goals that this wakes. Both
    /// must come from this grammar, by any session.
    std::optional<Unification> unify(const Structure& first, const Structure& second);

    /// A question above that meets an error or a limit gives an empty value. This gives the first
    /// such failure since the last run or the last call of this, so ask it after any empty value.
    std::optional<Failure> takeFailure();

private:
    struct Implementation;
    std::unique_ptr<Implementation> m_implementation;
};

} // namespace gramwright
