#pragma once

#include "engine/dialects/ud/lexer.h"
#include "engine/dialects/ud/syntax.h"
#include "engine/machine/watchdog.h"

#include <optional>
#include <span>

namespace gramwright::ud {

/// Reads a grammar's files in order. A fault becomes a diagnostic, and reading goes on at the next
/// item.
class Reader {
public:
    enum class Section : std::uint8_t {
        Declare,
        Types,
        Define,
        Lexicon,
        Stems,
        Morphology,
        Rules,
        Unknown, ///< Its items are passed over, since their fault has been reported once.
        None,
    };

    Reader(SymbolTable& symbols, Diagnostics& diagnostics, Watchdog& watchdog);

    void read(std::string_view text, FileId file, std::vector<Item>& items);
    /// A body that the user has typed, in which columns mean nothing.
    Item readInput(std::string_view text);

private:
    void readHeading(std::span<const Token> tokens, FileId file);
    std::optional<Item> readItem(std::span<const Token> tokens, FileId file);

    SymbolTable& m_symbols;
    Diagnostics& m_diagnostics;
    Watchdog& m_watchdog;
    MemoryAccount m_memory;
    Section m_section = Section::None;
};

/// Whether a text begins with one of UD's headings, such as `# Lexicon`.
bool showsUd(std::string_view text);

} // namespace gramwright::ud
