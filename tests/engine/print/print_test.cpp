#include "engine/print/difference.h"
#include "engine/print/indented.h"
#include "engine/print/line_form.h"
#include "engine/print/term_text.h"
#include "tests/support/bare_prolog.h"
#include "tests/support/cases.h"

#include <fmt/format.h>

namespace gramwright {
namespace {

using ListRole = Structure::ListRole;

Structure termOf(const std::string& text) {
    Structure structure = BareProlog().solve("Term = (" + text + ")").at(0);
    structure.roots = {{.node = structure.roots[0].node}};
    return structure;
}

std::string written(const std::string& text, TermStyle style = {}) {
    const Structure term = termOf(text);
    return termText(term, term.roots[0].node, style);
}

/// Its subject's agreement is its own.
Structure clause() {
    return {.nodes = {{.label = "clause", .arcs = {{"agr", 1}, {"subj", 3}}},
                      {.label = "agr", .arcs = {{"num", 2}}, .tag = 1},
                      {.label = "sg"},
                      {.label = "NP", .arcs = {{"agr", 1}}}},
            .roots = {{}}};
}

/// Of two items, of which the first is given.
Structure listWith(Structure::Node first) {
    return {.nodes = {{.label = "cons", .arcs = {{"hd", 1}, {"tl", 2}}, .listRole = ListRole::Cell},
                      std::move(first),
                      {.label = "cons", .arcs = {{"hd", 3}, {"tl", 4}}, .listRole = ListRole::Cell},
                      {.label = "b"},
                      {.label = "nil", .listRole = ListRole::Empty}},
            .roots = {{}}};
}

/// A letter for the kind of each node's difference, a capital if there is one below it.
std::string lettersOf(const std::vector<Difference>& differences) {
    std::string letters;
    for (const Difference& each : differences)
        letters += std::string_view(each.below ? "NVSAC" : "nvsac")[static_cast<int>(each.kind)];
    return letters;
}

} // namespace

class PrintTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void writesTermsInLineForm_data() {
        addCases({
            {"a + 1 * -2.5", "'+'(a,'*'(1,-2.5))"},
            {"[a, [], [B] | B]", "[a,[],[_1]|_1]"},
            {"f(Y, X, Y)", "f(_1,_2,_1)"},
            {R"(f('', 'A', 'it''s', 'a\nb', \, größe, aB_1))",
             R"(f('','A','it\'s','a\nb','\\','größe',aB_1))"},
        });
    }
    static void writesTermsInLineForm() {
        checkCase([](const std::string& text) { return lineForm(termOf(text)); });
    }

    static void writesTermsAsPrologDoes_data() {
        addCases({
            {"1 - (2 - 3) - 4", "1-(2-3)-4"},
            {"(a , b) * c", "(a,b)*c"},
            {"f((a, b), (c :- d))", "f((a,b),(c:-d))"},
            {"a mod b is c", "a mod b is c"},
            {"1 - -1", "1- -1"},
            {"- - a", "- -a"},
            {"(-) = (+)", "(-)=(+)"},
            {"[a, 'B' | {c, d}]", "[a,'B'|{c,d}]"},
            {R"(f('', 'a b', 'a\tb', größe, [], +))", R"(f('','a b','a\tb',größe,[],+))"},
        });
    }
    static void writesTermsAsPrologDoes() {
        checkCase([](const std::string& text) { return written(text); });
    }

    static void writesTermsThatReadBackTheSame_data() {
        QTest::addColumn<QString>("text");
        for (const char* text :
             {"-(1)", "-(-(1))", "-(1) ^ 2", "-1 ^ 2", "-(1 ^ 2)", "-((a + b) ^ c)",
              "\\+ ((a ; b) = c)", "\\+ (a, b)", "-((a, b) * c)", "-(-)", "1 - (-)",
              "f(',', '|', ;)", "'.'", "'/*'", "a = \\+ b", "1.0e100", "- (a) = b",
              "[(a, b) | (c :- d)]", "'[]'(a)"})
            QTest::newRow(text) << text;
    }
    static void writesTermsThatReadBackTheSame() {
        QFETCH(QString, text);
        COMPARE_TEXT(lineForm(termOf(written(text.toStdString()))),
                     lineForm(termOf(text.toStdString())));
    }

    static void tagsATermOnACycle() {
        constexpr auto compound = Structure::Kind::Compound;
        const Structure ring{
            .nodes = {{compound, ".", {{"", 1}, {"", 0}}, 1}, {compound, "f", {{"", 0}}}},
            .roots = {{}}};
        COMPARE_TEXT(lineForm(ring), "#1=[f(#1)|#1]");
        COMPARE_TEXT(termText(ring, 0), "#1=[f(#1)|#1]");
    }

    static void followsTheStyle() {
        const std::string term = "'A b' + '$VAR'(27)";
        COMPARE_TEXT(written(term), "'A b'+'$VAR'(27)");
        COMPARE_TEXT(written(term, {.quoted = false, .numberedVariables = true}), "A b+B1");
        COMPARE_TEXT(written(term, {.operators = false}), "+('A b','$VAR'(27))");
    }

    static void writesStructuresInLineForm() {
        Structure structure = clause();
        COMPARE_TEXT(lineForm(structure), "clause{agr:#1=agr{num:sg} subj:'NP'{agr:#1}}");
        COMPARE_TEXT(lineForm(structure, 3), "'NP'{agr:#1=agr{num:sg}}");
        structure.roots = {{"A", 1}, {"B", 3}};
        COMPARE_TEXT(lineForm(structure), "A=#1=agr{num:sg} B='NP'{agr:#1}");
        structure.tagsSharing = false;
        COMPARE_TEXT(lineForm(structure), "A=agr{num:sg} B='NP'{agr:agr{num:sg}}");
        COMPARE_TEXT(lineForm(Structure()), "true");
    }

    static void namesTheResidueByPaths() {
        Structure structure = clause();
        structure.nodes.push_back({.label = "pl"});
        structure.residue = {{"=\\=", {2, 4}}, {"agrees", {0, 3}}, {"{} in {}", {1, 3}}};
        QCOMPARE(residueLines(structure),
                 (std::vector<std::string>{"<agr num> =\\= pl", "agrees(<>, <subj>)",
                                           "<agr> in <subj>"}));
        VERIFY_CONTAINS(indented(structure), "\nwhere <agr num> =\\= pl\n");
    }

    static void indentsMatrices() {
        COMPARE_TEXT(indented(clause()), "clause\n"
                                         "AGR  [1] agr\n"
                                         "     NUM sg\n"
                                         "SUBJ 'NP'\n"
                                         "     AGR [1]\n");
        COMPARE_TEXT(indented(clause(), {.types = {"agr"}, .featureOrder = {"subj"}}),
                     "clause\n"
                     "SUBJ 'NP'\n"
                     "     AGR [1]\n"
                     "         NUM sg\n"
                     "AGR  [1]\n");
        COMPARE_TEXT(indented(clause(), {.features = {"subj", "num"}}), "clause\nAGR [1] agr\n");
        COMPARE_TEXT(indented(Structure()), "true\n");
    }

    static void indentsLists() {
        COMPARE_TEXT(indented(listWith({.label = "a"})), "<a, b>\n");
        COMPARE_TEXT(indented(listWith({.label = "a", .arcs = {{"é", 3}}})),
                     "<\n  a\n  É b\n, b\n>\n");
        Structure open = listWith({.label = "a"});
        open.nodes[4] = {.label = "list"};
        COMPARE_TEXT(indented(open), "<a, b | list>\n");
    }

    static void writesTrees() {
        const Tree tree{{{.name = "clause", .label = "S", .daughters = {1, 3}},
                         {.name = "bare", .daughters = {2}},
                         {.kind = Tree::Kind::Word, .name = "owls", .label = "N"},
                         {.kind = Tree::Kind::Empty}}};
        COMPARE_TEXT(lineForm(tree), "(clause (bare owls) ())");
        COMPARE_TEXT(indented(tree), "S  (clause)\n├─ bare\n│  └─ N  \"owls\"\n└─ (empty)\n");
        COMPARE_TEXT(lineForm(Tree()) + indented(Tree()), "");
    }

    static void writesStructuresDeeperThanTheStack() {
        constexpr Structure::NodeId depth = 50'000;
        Structure chain{.roots = {{}}, .limits = {.outputMegabytes = 1}}; // It repeats nothing.
        for (Structure::NodeId id = 1; id <= depth; ++id)
            chain.nodes.push_back({.label = "t", .arcs = {{"f", id}}});
        chain.nodes.push_back({.label = "t"});
        QCOMPARE(lineForm(chain).size(), 5 * depth + 1);
        chain.roots[0].node = depth / 2;
        QCOMPARE(std::ranges::count(indented(chain), '\n'), depth / 2 + 1);
    }

    static void boundsWhatSharingRepeats() {
        Structure doubling{
            .roots = {{}}, .residue = {{"waits", {0}}}, .limits = {.outputMegabytes = 1}};
        for (Structure::NodeId id = 1; id <= 60; ++id)
            doubling.nodes.push_back({Structure::Kind::Compound, "and", {{"", id}, {"", id}}});
        doubling.nodes.push_back({Structure::Kind::Atom, "ring"});
        const std::vector<std::function<std::string(const TextBounds&)>> printers{
            [&](const TextBounds& bounds) { return lineForm(doubling, bounds); },
            [&](const TextBounds& bounds) { return termText(doubling, 0, {}, bounds); },
            [&](const TextBounds& bounds) { return residueLines(doubling, bounds).at(0); },
            [&](const TextBounds& bounds) { return indented(doubling, {}, bounds); }};
        const StopFlag stop = true;
        for (const auto& print : printers) {
            COMPARE_TEXT(messageThrownBy<LimitReached>([&] { print({}); }),
                         "the limit of 1 MB of printed text was reached");
            COMPARE_TEXT(messageThrownBy<Stopped>([&] { print({&stop}); }), "stopped");
            const std::string start = print({.enough = 20});
            VERIFY_CONTAINS(start, "and(and(and(and(and(");
            QVERIFY(start.size() < 100);
        }
    }

    static void findsTheFirstDifference_data() {
        addCases({
            {"t{f:a} / t{f:a}", "none"},
            {"t / u", "<>: t, u"},
            {"t{f:u{g:a} h:a} / t{f:u{g:b} h:b}", "<f g>: a, b"},
            {"{f:a} / {f:a g:b}", "<g>: absent, b"},
            {"t{f:#1=a g:#1} / t{f:a g:a}", "<g>: shared with <f>, not shared"},
            {"#1=t{f:#1} / t{f:#1=t{f:#1}}", "<f>: shared with <>, not shared"},
            {"t{f:'a }'} / t{f:'b }'}", "<f>: 'a }', 'b }'"},
            {"t{f:p(a,b)} / t{f:p(a,c)}", "<f>: p(a,b), p(a,c)"},
        });
    }
    static void findsTheFirstDifference() {
        checkCase([](std::string_view pair) {
            const std::size_t gap = pair.find(" / ");
            const auto found = firstDifference(pair.substr(0, gap), pair.substr(gap + 3));
            return found ? fmt::format("{}: {}, {}", pathText(found->path), found->before,
                                       found->after)
                         : "none";
        });
    }

    static void marksDifferences() {
        Structure other = clause();
        COMPARE_TEXT(lettersOf(compare(clause(), other)), "nnnn");
        other.nodes[2].label = "pl";
        COMPARE_TEXT(lettersOf(compare(clause(), other)), "NNvN");
        other = clause();
        other.nodes[0].arcs.pop_back();
        COMPARE_TEXT(lettersOf(compare(clause(), other)), "Nnna");
        other = clause();
        other.nodes[1].tag = 0;
        other.nodes.push_back(other.nodes[1]);
        other.nodes[3].arcs[0].target = 4;
        COMPARE_TEXT(lettersOf(compare(clause(), other)), "NsnN");
        COMPARE_TEXT(lettersOf(markClashes(clause(), {3})), "Nnnc");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::PrintTest)
#include "print_test.moc"
