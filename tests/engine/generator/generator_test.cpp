#include "engine/generator/generator_code.h"
#include "engine/grammar/compiler.h"
#include "engine/prolog/terms.h"
#include "tests/support/bare_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/ranges.h>

namespace gramwright {
namespace {

using Line = Rule::Line;

/// A meaning is a type, and that of a deed has a doer.
class Birds : public BareGrammar {
public:
    Birds()
        : BareGrammar({{"bot", "sign", "idea"},
                       {"sign", "s", "vp", "v", "np", "n", "det"},
                       {"idea", "owl", "wren", "some", "deed"},
                       {"deed", "hoot", "sing"}},
                      {{"sign", "sem", "idea"}, {"deed", "doer", "idea"}}) {
        semantics = relation("meaning", 2);
        define(*semantics, {.arguments = {feature("sem", m_x), m_x}, .variableCount = 1});
        addRule(sign("s", m_x), {{Line::Kind::Daughter, sign("np", m_y)},
                                 {Line::Kind::Head, sign("vp", all({m_x, feature("doer", m_y)}))}});
        addRule(sign("vp", m_x), {{Line::Kind::Head, sign("v", m_x)}});
        addRule(sign("np", m_x), {{Line::Kind::Daughter, sign("det", type("some"))},
                                  {Line::Kind::Head, sign("n", m_x)}});
        addWord("the", "det", "some");
        addWord("owl", "n", "owl");
        addWord("wren", "n", "wren");
        addWord("hoots", "v", "hoot");
        addWord("calls", "v", "hoot");
    }

    Form sign(const char* category, const Form& meaning) {
        return all({type(category), feature("sem", meaning)});
    }
    Form clause(const char* deed, const char* doer) {
        return sign("s", all({type(deed), feature("doer", type(doer))}));
    }

    void addRule(const Form& mother, std::vector<Line> lines) {
        rules.push_back({.mother = mother, .lines = std::move(lines), .variableCount = 2});
    }

    /// Without a word, it is an empty category.
    void addWord(const std::string& word, const char* category, const char* meaning) {
        satisfy(sign(category, type(meaning)), [&](Machine& machine, Cell value) {
            Entry entry{.word = word, .category = machine.freezer().frozen(value)};
            if (word.empty())
                m_lexicon.emptyCategories.push_back(std::move(entry));
            else
                m_lexicon.add(std::move(entry));
        });
    }

    /// At most eight.
    std::string strings(const Form& root, bool isIndexed = true) {
        const GeneratorCode code = compileForGenerating(*this, m_lexicon);
        const ScopedNative entries(program, code.entry,
                                   entrySupplier(m_lexicon, isIndexed ? &code.index : nullptr));
        std::vector<std::string> found;
        satisfy(root, [&](Machine& machine, Cell category) {
            const Cell list = machine.store().newVariable();
            for (Query query(machine, program.procedure(code.generate), {category, list});
                 found.size() < 8 && query.next();) {
                std::vector<std::string> words;
                for (const Cell word : itemsOf(machine, list))
                    words.push_back(atomicText(machine, word));
                found.push_back(fmt::to_string(fmt::join(words, " ")));
            }
        });
        return fmt::to_string(fmt::join(found, "; "));
    }

private:
    void satisfy(const Form& description, const std::function<void(Machine&, Cell)>& use) {
        Watchdog watchdog({.memoryMegabytes = 8});
        Machine machine(program, watchdog);
        const Routine routine({.arguments = {description}}, program.types());
        const Cell value = machine.store().newNode();
        for (Query query(machine, routine.procedure(), {value}); query.next();)
            use(machine, value);
    }

    const Form m_x = Form::variable(0);
    const Form m_y = Form::variable(1);
    Lexicon m_lexicon;
};

} // namespace

class GeneratorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void climbsFromEachEntryWithTheMeaning() {
        Birds g;
        for (const bool isIndexed : {true, false}) {
            COMPARE_TEXT(g.strings(g.sign("n", g.type("wren")), isIndexed), "wren");
            COMPARE_TEXT(g.strings(g.sign("np", {}), isIndexed), "the owl; the wren");
            COMPARE_TEXT(g.strings(g.clause("hoot", "owl"), isIndexed),
                         "the owl hoots; the owl calls");
            COMPARE_TEXT(g.strings(g.clause("sing", "owl"), isIndexed), "");
            COMPARE_TEXT(g.strings(g.clause("hoot", "some"), isIndexed), "");
        }
    }

    static void triesEmptyCategoriesFirst() {
        Birds g;
        g.addWord("", "det", "some");
        COMPARE_TEXT(g.strings(g.sign("np", g.type("owl"))), "owl; the owl");
    }

    static void descendsFromARuleWithoutAHead() {
        Birds g;
        g.addRule(g.sign("v", g.type("sing")),
                  {{Line::Kind::Daughter, g.sign("v", g.type("hoot"))},
                   {Line::Kind::Daughter, g.sign("n", g.type("wren"))}});
        COMPARE_TEXT(g.strings(g.clause("sing", "owl")), "the owl hoots wren; the owl calls wren");
    }

    static void runsTheGoalsOfRules() {
        for (const Line::Kind kind : {Line::Kind::Goal, Line::Kind::HeadGoal}) {
            Birds g;
            const ProcedureId small = g.relation("small", 1);
            g.define(small, {.arguments = {g.type("wren")}});
            g.rules.back().lines.push_back({kind, g.forms.call(small, {Form::variable(0)})});
            COMPARE_TEXT(g.strings(g.sign("np", {})), "the wren");
        }
    }

    static void boundsEachChain() {
        Birds g;
        g.chainLength = 1;
        COMPARE_TEXT(g.strings(g.clause("hoot", "owl")), "");
        g.chainLength = 2;
        COMPARE_TEXT(g.strings(g.clause("hoot", "owl")), "the owl hoots; the owl calls");

        const Form noun = g.sign("n", Form::variable(0));
        g.addRule(noun, {{Line::Kind::Head, noun}, {Line::Kind::Daughter, g.type("det")}});
        COMPARE_TEXT(g.strings(g.sign("n", g.type("owl"))), "owl; owl the; owl the the");
    }

    static void endsEndlessDescentAtALimit() {
        Birds g;
        const Form song = g.sign("v", g.type("sing"));
        g.addRule(song, {{Line::Kind::Daughter, song}});
        VERIFY_CONTAINS(messageThrownBy<LimitReached>([&] { g.strings(song); }), "8 MB");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::GeneratorTest)
#include "generator_test.moc"
