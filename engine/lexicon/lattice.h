// What a parser reads: a lattice of tokens, and a source of the lexical items over them.

#pragma once

#include "engine/lexicon/lexicon.h"

namespace gramwright {

/// Tokens between numbered vertices. Each path from 0 to the last vertex is one way to cut up the
/// input. For a list of words there is one path, and the vertices are the gaps.
class Lattice {
public:
    struct Token {
        std::uint32_t to = 0;
        std::string text;
    };

    Lattice() = default;
    explicit Lattice(std::span<const std::string> words);

    /// It must lead to a higher vertex.
    void add(std::uint32_t from, Token token);
    std::uint32_t lastVertex() const { return static_cast<std::uint32_t>(m_tokens.size() - 1); }
    std::span<const Token> tokensFrom(std::uint32_t vertex) const { return m_tokens[vertex]; }
    /// The tokens on some path between two vertices, with spaces between them.
    std::string text(std::uint32_t from, std::uint32_t to) const;

private:
    std::vector<std::vector<Token>> m_tokens{1}; ///< By the vertex that they leave.
};

/// An entry over some tokens, or an empty category.
struct LexicalItem {
    std::uint32_t to = 0;
    std::uint32_t entry = 0;        ///< Its number in the lexicon.
    std::span<const Cell> category; ///< It must last as long as the source.
};

/// Gives the parser the leaves of its trees. This one looks each token up in a lexicon. Another may
/// take several tokens for one item, or build an item when it is asked for.
class LexicalSource {
public:
    explicit LexicalSource(const Lexicon& lexicon) : m_lexicon(lexicon) {}
    virtual ~LexicalSource() = default;

    const Lexicon& lexicon() const { return m_lexicon; }
    virtual std::vector<LexicalItem> itemsFrom(const Lattice& lattice, std::uint32_t vertex);
    std::vector<LexicalItem> emptyItems();

protected:
    /// Adds what stands for some entries in the chart.
    virtual void addItems(std::span<const Entry> entries, std::span<const std::uint32_t> numbers,
                          std::uint32_t to, std::vector<LexicalItem>& items);

private:
    const Lexicon& m_lexicon;
};

} // namespace gramwright
