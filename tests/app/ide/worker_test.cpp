#include "app/ide/model/worker.h"
#include "tests/widgets/all_tests.h"

#include <QSemaphore>
#include <QSignalSpy>
#include <QTest>

namespace gramwright {

class WorkerTest : public QObject {
    Q_OBJECT

private slots:
    void aNewRequestStopsTheOldAndDropsItsReplies() {
        QStringList replies;
        QSemaphore started;
        Worker worker;
        worker.request([&](const Worker::Post& post) {
            post([&] { replies << "early"; });
            started.release();
            while (!*worker.stopFlag())
                std::this_thread::yield();
            post([&] { replies << "late"; });
        });
        worker.follow([&](const Worker::Post& post) { post([&] { replies << "queued"; }); });
        started.acquire();
        worker.request([&](const Worker::Post& post) {
            post([&, stopped = worker.stopFlag()->load()] {
                replies << (stopped ? "stopped" : "new");
            });
        });
        QTRY_VERIFY(!worker.isBusy());
        QCOMPARE(replies, QStringList{"new"});
    }

    void stopReachesWorkThatHasNotBegunAndKeepsItsReply() {
        QSemaphore gate;
        bool sawStop = false;
        Worker worker;
        worker.request([&](const Worker::Post&) { gate.acquire(); });
        worker.follow([&](const Worker::Post& post) {
            post([&, stopped = worker.stopFlag()->load()] { sawStop = stopped; });
        });
        worker.stop();
        gate.release();
        QTRY_VERIFY(sawStop);
    }

    void anExceptionBecomesASignal() {
        Worker worker;
        const QSignalSpy failed(&worker, &Worker::failed);
        worker.request([](const Worker::Post&) { throw std::runtime_error("out of luck"); });
        QTRY_VERIFY(!worker.isBusy());
        QCOMPARE(failed.value(0).value(0).toString(), "out of luck");
    }
};

const bool workerTestIsRegistered = registerTest<WorkerTest>();

} // namespace gramwright

#include "worker_test.moc"
