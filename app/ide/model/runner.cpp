#include "app/ide/model/runner.h"

#include <charconv>
#include <exception>
#include <limits>

namespace gramwright {

std::uint64_t RunRecord::size() const {
    if (request.command != Command::Parse)
        return results.size();
    std::uint64_t count = std::numeric_limits<std::uint64_t>::max(); // Stays if there are more.
    std::from_chars(answer.count.data(), answer.count.data() + answer.count.size(), count);
    return count;
}

bool RunRecord::lacksReading() const {
    return request.command == Command::Parse && finished && size() == 0 &&
           (!answer.failure || answer.failure->kind == Failure::Kind::UnknownWord);
}

Runner::Runner(Workspace& workspace) : m_workspace(workspace) {
    connect(&m_worker, &Worker::failed, this, &Runner::questionFailed);
    connect(&workspace, &Workspace::compiled, this, &Runner::noteCompilation);
    connect(&workspace, &Workspace::changed, this, [this] {
        m_stale = true;
        emit stateChanged();
    });
}

void Runner::start(const Request& request) {
    m_request = request;
    const bool mayBeEndless = request.command != Command::Parse || request.expand;
    m_request->max = mayBeEndless ? std::optional(mostResults) : std::nullopt;
    if (m_workspace.isCurrent()) {
        launch();
        return;
    }
    m_waiting = true;
    emit stateChanged();
    m_workspace.hurry();
}

void Runner::stop() {
    if (!isRunning())
        return;
    m_request.reset(); // What the user has stopped must not start again at the next keystroke.
    m_waiting = false;
    m_worker.stop();
    emit stateChanged();
}

void Runner::setProfiling(bool profiling) {
    m_profiling = profiling;
    const bool lacksProfile =
        m_request && m_request->command == Command::Parse && !m_request->profile;
    if (profiling && lacksProfile && m_workspace.isCurrent())
        launch();
}

void Runner::setExpanding(bool expanding) {
    Request request = m_run.request;
    request.expand = expanding;
    start(request);
}

void Runner::noteCompilation() {
    // Text that is half typed has errors. It would only replace good results with none.
    const bool isWorse = m_workspace.errorCount() > m_run.grammarErrors;
    if (m_request && m_workspace.isCurrent() && (m_waiting || !isWorse))
        launch();
}

void Runner::launch() {
    m_request->profile = m_profiling;
    m_request->activeEdges = true;
    const RunRecord blank{.request = *m_request,
                          .grammarErrors = m_workspace.errorCount(),
                          .number = ++m_lastNumber,
                          .grammar = m_workspace.compilation().grammar};
    m_waiting = false;
    m_running = true;
    m_worker.request([this, blank](const Worker::Post& post) { execute(blank, post); });
    emit stateChanged();
}

void Runner::execute(const RunRecord& blank, const Worker::Post& post) {
    const ResultHandler handOver = [&](const Result& result) {
        post([this, blank, copy = std::make_shared<const Result>(result)] {
            update(blank, [&](RunRecord& run) { run.results.push_back(copy); });
        });
        return true;
    };

    Answer answer{.failure = Failure{.message = "the grammar did not compile; see Problems"}};
    try {
        m_session.reset();
        if (blank.grammar) {
            const bool isParse = blank.request.command == Command::Parse;
            answer = m_session.emplace(blank.grammar, m_worker.stopFlag())
                         .run(blank.request, isParse ? ResultHandler() : handOver);
        }
    } catch (const std::exception& error) {
        answer.failure = Failure{.message = error.what()};
    }
    post([this, blank, answer] { finish(blank, answer); });
}

/// The old run stays on the screen until the new one has something to show.
void Runner::update(const RunRecord& blank, const std::function<void(RunRecord&)>& change) {
    const bool isNew = m_run.number != blank.number;
    if (isNew) {
        // The old run may hold the last reference to a grammar, which is slow to free.
        m_worker.follow([old = std::exchange(m_run, blank).grammar](const Worker::Post&) {});
        m_stale = !m_workspace.isCurrent();
    }
    change(m_run);
    if (isNew) {
        emit replaced();
        emit stateChanged();
    }
    emit advanced();
}

void Runner::finish(const RunRecord& blank, const Answer& answer) {
    m_running = false;
    update(blank, [&](RunRecord& run) {
        run.answer = answer;
        run.finished = true;
    });
    emit stateChanged();
}

} // namespace gramwright
