#pragma once

// What is asked of a grammar, and what comes back. These are plain values.

#include "engine/values/rule_profile.h"
#include "engine/values/structure.h"
#include "engine/values/tree.h"

#include <filesystem>
#include <functional>
#include <map>
#include <optional>

namespace gramwright {

/// For a part of a grammar that its dialect has a name for: the only files that give that part.
using GrammarParts = std::map<std::string, std::vector<std::filesystem::path>, std::less<>>;

enum class Command : std::uint8_t { Parse, Generate, Query, Mgsat, Lex };

struct Request {
    Command command = Command::Parse;
    std::string input; ///< A sentence, a description, a goal or a word, as the command needs.
    std::string root;  ///< A description that readings must satisfy; empty for none.
    std::optional<std::uint64_t> max;
    bool subsumption = false;
    bool plain = false;   ///< No filters and no packing.
    bool profile = false; ///< Time each rule of a parse.
    /// Also list rules that found only their first daughters. They are numbered after the edges.
    bool activeEdges = false;
    /// How many rounds the goals that still wait at the end are expanded, where a dialect has such.
    std::optional<std::uint32_t> depth;
    bool expand = false; ///< Solve each result's pending constraints, and give its instances.
};

struct Result {
    Structure structure;            ///< For every command but Generate.
    Tree tree;                      ///< For Parse.
    std::vector<std::string> words; ///< For Generate.
    Location source;                ///< For Lex: the entry that this one is, or comes from.
};

struct Failure {
    enum class Kind : std::uint8_t {
        UnknownWord,
        BadInput, ///< The input or the root cannot be read, or uses a name that the grammar lacks.
        RunTime,  ///< The grammar's own code raised an error.
        Limit,
        Stopped,
    };

    Kind kind = Kind::RunTime;
    std::string message;
};

struct Answer {
    /// The number of results, in decimal because readings can pass 64 bits. "0" after a failure.
    std::string count = "0";
    std::optional<Failure> failure;
    std::vector<std::string> warnings;
    std::vector<std::string> words; ///< For Parse: the sentence as the lexicon has it.
    std::string output;             ///< What the grammar's own code printed.
    std::size_t edges = 0;
    double seconds = 0;               ///< Without the time spent on making and handling results.
    std::vector<RuleProfile> profile; ///< If it was asked for.

    bool hasResults() const { return count != "0"; }
};

/// A value in one of the structures that a session has given.
struct ValuePlace {
    std::uint64_t result = 0;   ///< The number of a reading or of another result.
    std::size_t node = 0;       ///< In a reading's tree, as it ends up in the whole.
    std::optional<EdgeId> edge; ///< In place of those two: an edge, as it was built.
    std::size_t root = 0;       ///< Which of the structure's roots.
    std::vector<std::string> path;
};

/// Takes each result as it is found. Returns false to have no more.
using ResultHandler = std::function<bool(const Result&)>;

} // namespace gramwright
