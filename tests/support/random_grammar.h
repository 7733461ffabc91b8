#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <random>

namespace gramwright {

/// A random grammar, written twice: as rules, and as definite clauses that parse from the top down
/// and so use no chart. A mother is of a higher level than her daughters, or else begins with a
/// word, so both searches end.
class RandomGrammar {
public:
    explicit RandomGrammar(unsigned seed) : m_random(seed) {
        for (const char* word : {"a", "a", "b", "b", "c"}) {
            const std::string category = description(below(2), false);
            m_text += fmt::format("{0} ---> {1}.\nderives({1}, [a_ {0}|W], W) if true.\n", word,
                                  category);
        }
        m_text += "c ---> word.\nderives(word, [a_ c|W], W) if true.\n";
        for (int empties = below(3); empties > 0; --empties)
            m_text += fmt::format("empty {0}.\nderives({0}, W, W) if true.\n",
                                  description(below(2), false));
        for (int rule = 0; rule < 7; ++rule)
            addRule(rule);
    }

    const std::string& text() const { return m_text; }

    std::vector<std::string> sentence() {
        std::vector<std::string> words(static_cast<std::size_t>(1 + below(4)));
        std::ranges::generate(words,
                              [&] { return std::string(1, static_cast<char>('a' + below(3))); });
        return words;
    }

private:
    int below(int bound) { return static_cast<int>(m_random() % static_cast<unsigned>(bound)); }

    std::string description(int level, bool inRule) {
        const std::array values{"bot", "x", "y", "(x ; y)", "_A", "_A", "_B", "(=\\= _A)"};
        const auto value = [&] {
            return values.at(static_cast<std::size_t>(below(inRule ? 8 : 6)));
        };
        const char* const first = value();
        return fmt::format("(l{}, f:{}, g:{})", level, first, value());
    }

    void addRule(int number) {
        const int level = 1 + below(2);
        const bool isRecursive = below(5) == 0;
        std::string lines;
        std::string goals;
        const int daughters = isRecursive ? 2 : 1 + below(3);
        for (int index = 0; index < daughters; ++index) {
            std::string daughter = description(isRecursive ? level : below(level), true);
            if (isRecursive && index == 0)
                daughter = "word";
            lines += fmt::format(below(4) == 0 ? fmt::runtime("{}cats> [{}]")
                                               : fmt::runtime("{}cat> {}"),
                                 index == 0 ? "" : ", ", daughter);
            goals += fmt::format("{}derives({}, W{}, W{})", index == 0 ? "" : ", ", daughter, index,
                                 index + 1);
        }
        m_text += fmt::format("r{0} rule {1} ===> {2}.\nderives({1}, W0, W{3}) if {4}.\n", number,
                              description(level, true), lines, daughters, goals);
    }

    std::mt19937 m_random;
    std::string m_text =
        "bot sub [cat, word, x, y, list]. list sub [e_list, ne_list].\n"
        "ne_list intro [hd:bot, tl:list]. cat sub [l0, l1, l2] intro [f:bot, g:bot].\n";
};

} // namespace gramwright
