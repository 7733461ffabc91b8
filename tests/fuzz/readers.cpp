#include "tests/fuzz/readers.h"

#include "engine/dialects/ale/vocabulary.h"
#include "engine/dialects/cup/clause_reader.h"
#include "engine/dialects/dialects.h"
#include "engine/dialects/patr/declarations.h"
#include "engine/dialects/trale/signature_file.h"
#include "engine/dialects/ud/reader.h"
#include "engine/suites/baseline.h"
#include "engine/text/encoding.h"
#include "engine/workbench/highlight.h"
#include "engine/workbench/project.h"

#include <fmt/format.h>

#include <fstream>
#include <random>

namespace gramwright {
namespace {

/// With it, no time goes on guessing a code page.
const std::string utf8Mark = "\xEF\xBB\xBF";

template <typename Read>
void mayRefuse(Read read) {
    try {
        read();
    } catch (const FileError&) { // That is the right answer to most of these bytes.
    }
}

void readAsBaseline(std::string_view bytes) {
    static const std::filesystem::path file =
        std::filesystem::temp_directory_path() /
        fmt::format("gramwright-fuzz-{}", std::random_device{}());
    std::ofstream(file, std::ios::binary) << bytes;
    mayRefuse([&] {
        const Baseline baseline = loadBaseline(file);
        saveBaseline(baseline, file);
        require(loadBaseline(file) == baseline, "a baseline changes when it is saved");
    });
    std::filesystem::remove(file);
}

void readAsFiles(std::string_view bytes) {
    const DecodedText decoded = decode(bytes);
    require(decode(utf8Mark + decoded.text).text == decoded.text, "the text is not UTF-8");
    mayRefuse([&] { encode(decoded.text, decoded.format); });
    mayRefuse([&] { readSuite(decoded.text, "a.suite"); });
    mayRefuse([&] { readProject(decoded.text, "a.gramwright"); });
    if (decoded.text.find("baseline") != std::string::npos) // Any other fails at its first line.
        readAsBaseline(bytes);
}

/// One text, and all that a reader of grammars needs.
class Reading {
public:
    explicit Reading(std::string_view bytes)
        : m_file(m_sources.add("grammar", decode(utf8Mark + std::string(bytes)).text)),
          m_text(m_sources.text(m_file)) {}

    /// Four dialects share this reader. Each input goes to the highlighter of one.
    void prolog() {
        for (Reader reader(m_text, m_file, context()); const auto statement = reader.next();)
            checkPlaces(statement->term);
        constexpr std::array sharing{"ale", "trale", "gulp", "patr"};
        finish(sharing.at(m_text.size() % sharing.size()));
    }

    void signature() {
        for (const Statement& statement : trale::readSignatureFile(m_text, m_file, context()))
            checkPlaces(statement.term);
        finish("trale");
    }

    void patr() {
        patr::Declarations declarations;
        patr::readClassic(m_sources, m_file, m_symbols, m_diagnostics, m_watchdog, declarations);
        finish("patr");
    }

    void ud() {
        std::vector<ud::Item> items;
        ud::Reader(m_symbols, m_diagnostics, m_watchdog).read(m_text, m_file, items);
        finish("ud");
    }

    void cup() {
        cup::ClauseReader reader(m_text, m_file, {m_symbols, m_arena, m_diagnostics, nesting});
        while (const std::optional<cup::WrittenClause> clause = reader.next())
            checkPlace(clause->span);
        finish("cup");
    }

private:
    static constexpr std::size_t nesting = 200;

    Reader::Context context() {
        static const OperatorTable operators = ale::operators();
        return {m_symbols, operators, m_arena, m_diagnostics, nesting};
    }

    void checkPlace(Span span) const {
        require(!span.isKnown() || span == Span::wholeFile(m_file) ||
                    (span.begin <= span.end && span.end <= m_text.size()),
                "a place lies outside the text");
    }

    void checkPlaces(const Syntax& term) const {
        forEachSubterm(term, [this](const Syntax& part) { checkPlace(part.span()); });
    }

    void finish(std::string_view dialect) const {
        for (const Diagnostics::Entry& entry : m_diagnostics.entries())
            checkPlace(entry.span);
        m_diagnostics.located(m_sources);
        dialectNamed(dialect)->evidence({"grammar", std::string(m_text)});
        std::size_t end = 0;
        for (const Highlight& token : highlight(m_text, dialect)) {
            require(end <= token.begin && token.begin <= token.end && token.end <= m_text.size(),
                    "a highlight is out of order");
            end = token.end;
        }
    }

    Sources m_sources;
    FileId m_file;
    std::string_view m_text;
    SymbolTable m_symbols;
    SyntaxArena m_arena;
    Diagnostics m_diagnostics;
    Watchdog m_watchdog{{.seconds = 0, .nesting = nesting}};
};

} // namespace

void require(bool holds, const char* what) {
    if (!holds)
        throw std::logic_error(what);
}

void exerciseReader(std::string_view reader, std::string_view bytes) {
    if (reader == "files")
        return readAsFiles(bytes);
    static const std::map<std::string_view, void (Reading::*)()> readers{
        {"prolog", &Reading::prolog},
        {"signature", &Reading::signature},
        {"patr", &Reading::patr},
        {"ud", &Reading::ud},
        {"cup", &Reading::cup}};
    Reading reading(bytes);
    std::invoke(readers.at(reader), reading);
}

} // namespace gramwright
