#include "engine/workbench/batch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>

#include <latch>
#include <numeric>

using namespace gramwright;

namespace {

std::vector<int> numbersBelow(int end) {
    std::vector<int> numbers(end);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

void addJobRows() {
    QTest::addColumn<int>("jobs");
    QTest::newRow("without threads") << 1;
    QTest::newRow("with threads") << 3;
}

} // namespace

class BatchTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        const ScratchFolder folder;
        m_grammar = compile({.files = {folder.write("g.pl", "bot sub [t]. word ---> t.")}}).grammar;
        QVERIFY(m_grammar);
    }

    void deliversEveryAnswerInOrder_data() { addJobRows(); }

    void deliversEveryAnswerInOrder() {
        QFETCH(int, jobs);
        std::string counts;
        std::string expected;
        Batch batch(m_grammar, jobs, nullptr);
        for (int number = 0; number < 1000; ++number) {
            const bool isKnown = number % 7 == 0;
            expected += isKnown ? '1' : '0';
            batch.add([&, isKnown](Session& session, const Batch::Turn&) -> Batch::Delivery {
                const Answer answer = session.run({.input = isKnown ? "word" : "other"});
                return [&, answer] { counts += answer.count; };
            });
        }
        batch.finish();
        COMPARE_TEXT(counts, expected);
    }

    void aTaskThatFinishesEarlyIsDeliveredInItsTurn() {
        std::latch othersHaveRun(4);
        std::atomic<int> turnsOutOfOrder = 0;
        std::vector<int> delivered;
        Batch batch(m_grammar, 2, nullptr);
        for (const int number : numbersBelow(5)) {
            batch.add([&, number](Session&, const Batch::Turn& turn) -> Batch::Delivery {
                turnsOutOfOrder += turn.hasCome() == (number == 0) ? 0 : 1;
                if (number == 0)
                    othersHaveRun.wait();
                else
                    othersHaveRun.count_down();
                return [&, number] { delivered.push_back(number); };
            });
        }
        batch.finish();
        QCOMPARE(delivered, numbersBelow(5));
        QCOMPARE(turnsOutOfOrder.load(), 0);
    }

    void aTaskMayWaitForItsTurnAndDeliverAsItGoes_data() { addJobRows(); }

    void aTaskMayWaitForItsTurnAndDeliverAsItGoes() {
        QFETCH(int, jobs);
        std::vector<int> written;
        Batch batch(m_grammar, jobs, nullptr);
        for (const int number : numbersBelow(100)) {
            batch.add([&, number](Session&, const Batch::Turn& turn) -> Batch::Delivery {
                turn.wait();
                written.push_back(2 * number);
                return [&, number] { written.push_back(2 * number + 1); };
            });
        }
        batch.finish();
        QCOMPARE(written, numbersBelow(200));
    }

    void anExceptionEndsTheBatchAndReachesTheCaller_data() { addJobRows(); }

    void anExceptionEndsTheBatchAndReachesTheCaller() {
        QFETCH(int, jobs);
        std::vector<int> delivered;
        const auto deliver = [&](int number) {
            if (number == 10)
                throw std::runtime_error("the disk is full");
            delivered.push_back(number);
        };
        const std::string message = messageThrownBy<std::runtime_error>([&] {
            Batch batch(m_grammar, jobs, nullptr);
            for (const int number : numbersBelow(1000)) {
                batch.add([&, number](Session&, const Batch::Turn&) -> Batch::Delivery {
                    return [&, number] { deliver(number); };
                });
            }
            batch.finish();
        });
        COMPARE_TEXT(message, "the disk is full");
        QCOMPARE(delivered, numbersBelow(10));
    }

private:
    std::shared_ptr<const CompiledGrammar> m_grammar;
};

QTEST_APPLESS_MAIN(BatchTest)
#include "batch_test.moc"
