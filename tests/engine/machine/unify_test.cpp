// Properties of unification, on random signatures and cyclic structures.

#include "engine/machine/comparison.h"
#include "engine/machine/snapshot.h"
#include "engine/print/line_form.h"
#include "engine/signature/builder.h"
#include "tests/engine/machine/naive_unifier.h"
#include "tests/support/text_checks.h"

#include <random>

namespace gramwright {
namespace {

constexpr int featureCount = 4;

/// A random signature that the builder accepts, and a machine for it.
class World {
public:
    explicit World(unsigned seed) : m_random(seed) {
        while (!build())
            ;
        m_machine.emplace(m_program, m_watchdog);
    }

    const naive::Declarations& declarations() const { return m_declarations; }
    Store& store() { return m_machine->store(); }
    Frozen frozen(Cell value) { return m_machine->freezer().frozen(value); }
    Cell copy(Cell value) { return store().heap().thaw(frozen(value)); }
    std::string text(Cell value) { return lineForm(snapshot(*m_machine, value)); }

    naive::Graph graph() {
        naive::Graph graph;
        const int nodes = 1 + below(5);
        for (int node = 0; node < nodes; ++node)
            graph.types.push_back(below(3) == 0 ? below(typeCount()) : 0);
        for (int arcs = below(7); arcs > 0; --arcs)
            graph.arcs.push_back({below(1 + below(nodes)), below(featureCount), below(nodes)});
        return graph;
    }

    std::optional<Cell> structure(const naive::Graph& graph) {
        const Signature& signature = m_program.signature();
        std::vector<Cell> nodes;
        for (const int type : graph.types) {
            nodes.push_back(store().newNode());
            store().addType(store().deref(nodes.back()), *signature.findType(typeSymbol(type)));
        }
        for (const naive::Graph::Arc arc : graph.arcs) {
            const FeatureId feature = *signature.findFeature(featureSymbol(arc.feature));
            const Address node = store()
                                     .open(store().deref(nodes[static_cast<std::size_t>(arc.from)]),
                                           signature.feature(feature).introducer)
                                     .at;
            if (node == 0)
                return std::nullopt;
            const auto offset =
                static_cast<Address>(signature.offset(store().heap()[node].type(), feature));
            if (!store().unify(Cell::ref(node + offset), nodes[static_cast<std::size_t>(arc.to)]))
                return std::nullopt;
        }
        return nodes[0];
    }

private:
    int below(int bound) { return static_cast<int>(m_random() % static_cast<unsigned>(bound)); }
    int typeCount() const { return static_cast<int>(m_declarations.parents.size()); }
    Symbol typeSymbol(int type) {
        return m_program.symbols().intern(naive::Declarations::typeName(type));
    }
    Symbol featureSymbol(int feature) {
        return m_program.symbols().intern(naive::Declarations::featureName(feature));
    }

    void declare() {
        const auto count = 5 + static_cast<std::size_t>(below(7));
        m_declarations = {std::vector<std::vector<int>>(count),
                          std::vector<std::map<int, int>>(count)};
        for (int type = 1; type < typeCount(); ++type) {
            for (int parents = 1 + below(3); parents > 0; --parents)
                m_declarations.parents[static_cast<std::size_t>(type)].push_back(below(type));
        }
        for (int feature = 0; feature < featureCount; ++feature) {
            const int introducer = 1 + below(3);
            m_declarations.features[static_cast<std::size_t>(introducer)][feature] =
                below(2) * below(typeCount());
            if (const int other = below(typeCount());
                other != introducer && m_declarations.subsumes(introducer, other))
                m_declarations.features[static_cast<std::size_t>(other)][feature] =
                    below(typeCount());
        }
    }

    bool build() {
        declare();
        Diagnostics diagnostics;
        SignatureBuilder builder(m_program.symbols(), diagnostics, typeSymbol(0),
                                 m_program.symbols().intern("a_"));
        for (int type = 1; type < typeCount(); ++type) {
            for (const int parent : m_declarations.parents[static_cast<std::size_t>(type)])
                builder.addSubtype(typeSymbol(parent), typeSymbol(type), {});
            for (const auto& [feature, restriction] :
                 m_declarations.features[static_cast<std::size_t>(type)])
                builder.addFeature(typeSymbol(type), featureSymbol(feature),
                                   typeSymbol(restriction), {});
        }
        SignatureBuilder::Result result = std::move(builder).build();
        if (diagnostics.errorCount() > 0)
            return false;
        m_program.setTypes({std::move(result.signature), {}});
        return true;
    }

    std::mt19937 m_random;
    naive::Declarations m_declarations;
    Program m_program;
    Watchdog m_watchdog;
    std::optional<Machine> m_machine;
};

/// Two structures, and what the naive unifier makes of them.
struct Pair {
    Cell a;
    Cell b;
    std::optional<std::string> expected;
};

} // namespace

class UnifyTest : public QObject {
    Q_OBJECT

    static void forPairs(const std::function<void(World&, const Pair&)>& check) {
        constexpr unsigned signatures = 60;
        constexpr int pairsEach = 60;
        int successes = 0;
        int failures = 0;
        int cyclic = 0;
        for (unsigned seed = 1; seed <= signatures; ++seed) {
            World world(seed);
            for (int round = 0; round < pairsEach; ++round) {
                const std::vector graphs{world.graph(), world.graph()};
                const std::optional<Cell> a = world.structure(graphs[0]);
                const std::optional<Cell> b = world.structure(graphs[1]);
                if (!a || !b)
                    continue;
                const Pair pair{*a, *b, naive::unify(world.declarations(), graphs)};
                ++(pair.expected ? successes : failures);
                cyclic += pair.expected.value_or("").starts_with("#1=") ? 1 : 0;
                check(world, pair);
                if (QTest::currentTestFailed())
                    QFAIL(qPrintable(QString("seed %1, round %2").arg(seed).arg(round)));
            }
        }
        // Otherwise the generator has gone dull, and the property says little.
        QVERIFY2(std::min({successes, failures, cyclic}) >= 100,
                 qPrintable(QString("%1 unify, %2 fail, %3 are cyclic")
                                .arg(successes)
                                .arg(failures)
                                .arg(cyclic)));
    }

private Q_SLOTS:
    static void buildsWhatTheNaiveUnifierBuilds() {
        for (unsigned seed = 1; seed <= 60; ++seed) {
            World world(seed);
            for (int round = 0; round < 60; ++round) {
                const naive::Graph graph = world.graph();
                const std::optional<Cell> built = world.structure(graph);
                COMPARE_TEXT(built ? world.text(*built) : "none",
                             naive::unify(world.declarations(), {graph}).value_or("none"));
            }
        }
    }

    static void givesTheNaiveResult() {
        forPairs([](World& world, const Pair& pair) {
            QCOMPARE(world.store().unify(pair.a, pair.b), pair.expected.has_value());
            if (pair.expected) {
                COMPARE_TEXT(world.text(pair.a), *pair.expected);
                COMPARE_TEXT(world.text(pair.b), *pair.expected);
            }
        });
    }

    static void isCommutative() {
        forPairs([](World& world, const Pair& pair) {
            const Cell b = world.copy(pair.b);
            const Cell a = world.copy(pair.a);
            const bool holds = world.store().unify(pair.a, pair.b);
            QCOMPARE(world.store().unify(b, a), holds);
            if (holds)
                COMPARE_TEXT(world.text(b), world.text(pair.a));
        });
    }

    static void isIdempotent() {
        forPairs([](World& world, const Pair& pair) {
            const std::string before = world.text(pair.a);
            QVERIFY(world.store().unify(pair.a, world.copy(pair.a)));
            COMPARE_TEXT(world.text(pair.a), before);

            const Cell again = world.copy(pair.b);
            if (world.store().unify(pair.a, pair.b)) {
                QVERIFY(world.store().unify(pair.a, again));
                COMPARE_TEXT(world.text(pair.a), pair.expected.value());
            }
        });
    }

    static void isSubsumedByBothInputsAndSubsumesOnlyAnEqualOne() {
        forPairs([](World& world, const Pair& pair) {
            const std::array inputs{world.copy(pair.a), world.copy(pair.b)};
            if (!world.store().unify(pair.a, pair.b)) {
                QVERIFY(!subsumes(world.store(), inputs[0], inputs[1]));
                return;
            }
            for (const Cell input : inputs) {
                QVERIFY(subsumes(world.store(), input, pair.a));
                QCOMPARE(subsumes(world.store(), pair.a, input),
                         world.text(input) == pair.expected);
            }
        });
    }

    static void isFullyUndoneByBacktracking() {
        forPairs([](World& world, const Pair& pair) {
            Heap& heap = world.store().heap();
            const Cell permanent = heap.thawPermanently(world.frozen(pair.b));
            const Frozen permanentBefore = world.frozen(permanent);
            const std::vector<Cell> before(&heap[1], &heap[heap.mark().top]);
            for (const Cell other : {pair.b, permanent}) {
                {
                    const Store::Trial trial(world.store());
                    QCOMPARE(world.store().unify(pair.a, other), pair.expected.has_value());
                }
                QVERIFY(std::vector<Cell>(&heap[1], &heap[heap.mark().top]) == before);
                QVERIFY(world.frozen(permanent) == permanentBefore);
            }
        });
    }

    static void isNeverRuledOutByTheCheapTest() {
        int ruledOut = 0;
        forPairs([&](World& world, const Pair& pair) {
            const bool may = mayUnify(world.store(), pair.a, world.frozen(pair.b));
            QVERIFY(may || !pair.expected);
            ruledOut += may ? 0 : 1;
        });
        QVERIFY(ruledOut > 0);
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::UnifyTest)
#include "unify_test.moc"
