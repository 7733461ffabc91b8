#include "engine/text/spelling.h"
#include "tests/support/text_checks.h"

#include <random>

namespace gramwright {
namespace {

/// The textbook table, in which a swap of two neighbours is one edit.
std::size_t distance(const std::string& a, const std::string& b) {
    std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            table[i][j] = i == 0 || j == 0
                              ? i + j
                              : std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                                          table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
        }
    }
    return table.back().back();
}

} // namespace

class SpellingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void suggestsWhatIsClose() {
        const std::vector<std::string_view> names{"Über", "cat", "cart", "singular", "x"};
        COMPARE_TEXT(closestName("über", names), "Über");
        COMPARE_TEXT(closestName("cta", names), "cat");
        COMPARE_TEXT(closestName("cat", names), "cart");
        COMPARE_TEXT(didYouMean("snigulr", names), "; did you mean 'singular'?");
        COMPARE_TEXT(didYouMean("y", names), "");
        COMPARE_TEXT(didYouMean("plural", {}), "");
    }

    static void findsWhatComparingWithEachNameFinds() {
        std::mt19937 random(7); // NOLINT(cert-msc*): the test must be the same each time.
        const auto word = [&] {
            std::string letters(2 + random() % 8, ' ');
            std::ranges::generate(letters, [&] { return static_cast<char>('a' + random() % 4); });
            return letters;
        };
        std::vector<std::string> words(300);
        std::ranges::generate(words, word);
        const SpellingIndex index(std::vector<std::string_view>(words.begin(), words.end()));
        for (int round = 0; round < 100; ++round) {
            const std::string name = word();
            std::vector<std::string_view> expected;
            for (std::size_t edits = 1; edits <= std::max<std::size_t>(name.size() / 3, 1); ++edits)
                std::ranges::copy_if(
                    words, std::back_inserter(expected),
                    [&](const std::string& each) { return distance(name, each) == edits; });
            expected.resize(std::min<std::size_t>(expected.size(), 3));
            QCOMPARE(index.closest(name, 3), expected);
        }
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::SpellingTest)
#include "spelling_test.moc"
