#include "engine/signature/builder.h"
#include "tests/support/text_checks.h"

#include <QTest>
#include <fmt/format.h>

#include <random>

namespace gramwright {
namespace {

/// A signature from lines such as `a > b c` for subtypes and `a : f b` for a feature.
struct Built {
    explicit Built(const QString& text, bool completes = false) {
        SignatureBuilder builder(symbols, diagnostics, name("bot"), name("a_"));
        builder.allowOnlySubtypes();
        if (completes)
            builder.supplyMissingJoins();
        for (const QString& line : text.split(';', Qt::SkipEmptyParts)) {
            const QStringList words = line.split(' ', Qt::SkipEmptyParts);
            if (words[1] == ":") {
                builder.addFeature(name(words[0]), name(words[2]), name(words[3]), {});
                continue;
            }
            for (const QString& child : words.mid(2))
                builder.addSubtype(name(words[0]), name(child), {});
        }
        result = std::move(builder).build();
    }

    Symbol name(const QString& text) { return symbols.intern(text.toStdString()); }
    const Signature& signature() const { return result.signature; }
    TypeId type(const QString& text) { return signature().findType(name(text)).value(); }
    std::string join(const QString& a, const QString& b) {
        const TypeId joined = signature().join(type(a), type(b));
        return joined == noType ? "none" : std::string(symbols.name(signature().type(joined).name));
    }
    std::string firstMessage() const {
        return diagnostics.entries().empty() ? "" : diagnostics.entries()[0].message;
    }

    SymbolTable symbols;
    Diagnostics diagnostics;
    SignatureBuilder::Result result;
};

/// Each type has up to three parents among those before it. `below` gets the order that this gives.
QString randomHierarchy(unsigned seed, std::size_t types,
                        std::vector<std::set<std::size_t>>& below) {
    std::mt19937 random(seed);
    QString text;
    below.assign(types, {});
    for (std::size_t type = 0; type < types; ++type) {
        below[type].insert(type);
        text += QString("bot > t%1;").arg(type);
        for (std::size_t count = type == 0 ? 0 : random() % 4; count > 0; --count) {
            const std::size_t parent = random() % type;
            text += QString("t%1 > t%2;").arg(parent).arg(type);
            for (std::set<std::size_t>& each : below) {
                if (each.contains(parent))
                    each.insert(type);
            }
        }
    }
    return text;
}

} // namespace

class SignatureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void joinsAreTheMostGeneralCommonSubtypes() {
        Built built("bot > a b c; a > deep ab; b > ab; ab > deep");
        QVERIFY(built.result.isSound);
        for (int round = 0; round < 2; ++round) { // The second is answered from the cache.
            COMPARE_TEXT(built.join("a", "b"), "ab");
            COMPARE_TEXT(built.join("deep", "b"), "deep");
            COMPARE_TEXT(built.join("bot", "c"), "c");
            COMPARE_TEXT(built.join("a", "c"), "none");
        }
        QCOMPARE(built.signature().type(built.type("a")).children, std::vector{built.type("ab")});
    }

    static void featuresAreInheritedAndNarrowed() {
        Built built("bot > l r v; v > x y; x > xy; y > xy; l > both; r > both; l : g v; r : f bot; "
                    "both : g x");
        const Signature& signature = built.signature();
        const FeatureId g = signature.findFeature(built.name("g")).value();
        QCOMPARE(signature.feature(g).introducer, built.type("l"));
        QCOMPARE(signature.offset(built.type("l"), g), 1U);
        QCOMPARE(signature.offset(built.type("both"), g), 2U);
        for (const char* other : {"bot", "r", "xy"})
            QCOMPARE(signature.offset(built.type(other), g), 0U);
        QCOMPARE(signature.arity(built.type("both")), 2U);
        QCOMPARE(signature.type(built.type("both")).features[1].restriction, built.type("x"));
    }

    static void refusesWhatIsNoSignature_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(text) << text << message;
        };
        row("bot > a; a > b; b > a", "'a' would be its own subtype: a > b > a");
        row("a > x y; b > x y", "no single most general common subtype, as both 'x' and 'y'");
        row("bot > a b; a : f bot; b : f bot", "introduced at both 'a' and 'b'");
        row("bot > a x y; a > b; a : f x; b : f y", "no common subtype with the inherited 'x'");
        row("bot > a b; a : f b; b : g a", "must hold another 'a' at f:g");
        row("bot : f bot", "can have no features");
    }
    static void refusesWhatIsNoSignature() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        const Built built(text);
        QVERIFY(!built.result.isSound);
        VERIFY_CONTAINS(built.firstMessage(), message.toStdString());
    }

    static void suppliesAMissingJoinUnderAFreeName() {
        Built built("bot > glbtype1; a > x y; b > x y; a : f bot", true);
        QVERIFY(built.result.isSound);
        COMPARE_TEXT(built.join("a", "b"), "glbtype2");
        QCOMPARE(built.signature().arity(built.type("glbtype2")), 1U);
    }

    static void completionKeepsTheOrderAndGivesEveryPairItsJoin() {
        constexpr std::size_t types = 24;
        std::size_t supplied = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::vector<std::set<std::size_t>> below;
            const QString text = randomHierarchy(seed, types, below);
            Built built(text, true);
            const Signature& signature = built.signature();
            const std::size_t added = signature.typeCount() - types - 2;
            supplied += added;
            QCOMPARE(Built(text).result.isSound, added == 0);
            for (std::size_t a = 0; a < types; ++a) {
                for (std::size_t b = 0; b < types; ++b)
                    QCOMPARE(signature.subsumes(built.type(QString("t%1").arg(a)),
                                                built.type(QString("t%1").arg(b))),
                             below[a].contains(b));
            }
            for (TypeId a = 0; a < signature.typeCount(); ++a) {
                for (TypeId b = 0; b < a; ++b) {
                    const TypeId joined = signature.join(a, b);
                    for (TypeId c = 0; c < signature.typeCount(); ++c)
                        QCOMPARE(joined != noType && signature.subsumes(joined, c),
                                 signature.subsumes(a, c) && signature.subsumes(b, c));
                }
            }
        }
        QVERIFY(supplied > 0);
    }

    static void joinsStayRightWhenTheirCacheIsTooSmall() {
        constexpr int side = 24;
        QString text;
        for (int row = 0; row < side; ++row) {
            for (int column = 0; column < side; ++column)
                text += QString("r%1 > x%1_%2; c%2 > x%1_%2;").arg(row).arg(column);
        }
        const Built built(text);
        const Signature& signature = built.signature();
        std::size_t joinable = 0;
        for (int round = 0; round < 2; ++round) {
            for (TypeId a = 2; a < signature.typeCount(); ++a) {
                for (TypeId b = 2; b < signature.typeCount(); ++b) {
                    const TypeId joined = signature.join(a, b);
                    joinable += joined != noType ? 1 : 0;
                    QVERIFY(joined == noType ||
                            (signature.subsumes(a, joined) && signature.subsumes(b, joined)));
                }
            }
        }
        // Each type with itself, and each cell's three pairs in both orders.
        QCOMPARE(joinable, 2U * (2 * side + side * side + 6 * side * side));
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::SignatureTest)
#include "signature_test.moc"
