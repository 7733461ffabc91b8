#include "app/ide/model/debug_session.h"

#include <chrono>
#include <utility>

namespace gramwright {
namespace {

using State = DebugSession::State;

bool isMoving(State state) {
    return state == State::Stepping || state == State::Running || state == State::Pausing;
}

[[maybe_unused]] bool canFollow(State from, State to) {
    switch (to) {
    case State::Idle:
    case State::Starting:
        return true;
    case State::Stepping:
        return from == State::Starting || from == State::Paused || from == State::Ended;
    case State::Running:
        return from == State::Stepping;
    case State::Pausing:
        return from == State::Stepping || from == State::Running;
    case State::Paused:
    case State::Ended:
        return isMoving(from);
    }
    return false;
}

} // namespace

DebugSession::DebugSession(Workspace& workspace)
    : m_workspace(workspace), m_setup("grammars/" + workspace.key() + "/debugger") {
    m_patience.setSingleShot(true);
    m_patience.setInterval(std::chrono::milliseconds(200));
    connect(&m_patience, &QTimer::timeout, this, [this] { setState(State::Running); });
    connect(&m_setup, &DebugSetup::changed, this, &DebugSession::configure);
    connect(&m_worker, &Worker::failed, this, &DebugSession::fail);
    connect(&workspace, &Workspace::compiled, this, &DebugSession::launch);
    connect(&workspace, &Workspace::changed, this, [this] {
        if (m_run && !std::exchange(m_isStale, true))
            emit stateChanged();
    });
}

DebugSession::~DebugSession() {
    if (m_run)
        m_run->pauseFlag() = true;
}

bool DebugSession::takesMoves() const {
    return m_state == State::Stepping || m_state == State::Paused || m_state == State::Ended;
}

void DebugSession::setState(State state) {
    Q_ASSERT(canFollow(m_state, state));
    m_state = state;
    if (state == State::Stepping)
        m_patience.start();
    else
        m_patience.stop();
    emit stateChanged();
    emit busyChanged();
}

void DebugSession::start(const Request& request, DebugRun::Journey first) {
    abort();
    m_request = request;
    m_journeys = {std::move(first)};
    setState(State::Starting);
    m_workspace.hurry();
    launch();
}

void DebugSession::launch() {
    if (m_state != State::Starting)
        return;
    if (!m_workspace.isCurrent()) {
        if (m_workspace.compilation().stopped && !m_workspace.isCompiling())
            abort();
        return;
    }
    if (!m_workspace.compilation().grammar)
        return fail(tr("The grammar does not compile; see Problems."));
    m_run = std::make_shared<DebugRun>();
    m_worker.request([run = m_run, grammar = m_workspace.compilation().grammar,
                      request = m_request](const Worker::Post&) { run->begin(grammar, request); });
    configure();
    setState(State::Stepping);
    setOut();
}

void DebugSession::configure() {
    if (!m_run || m_isStale)
        return;
    m_worker.follow([this, run = m_run, settings = m_setup.settings()](const Worker::Post& post) {
        post([this, faults = run->configure(settings)] { emit configured(faults); });
    });
}

void DebugSession::travel(DebugRun::Journey journey) {
    if (!takesMoves())
        return;
    m_journeys.push_back(std::move(journey));
    if (m_state == State::Stepping)
        return;
    setState(State::Stepping);
    setOut();
}

void DebugSession::move(Move move) {
    travel([move](DebugRun& run) { return run.move(move); });
}

void DebugSession::jumpTo(PortNumber port) {
    if (!takesMoves())
        return;
    m_journeys.clear();
    travel([port](DebugRun& run) { return run.jumpTo(port); });
}

void DebugSession::setOut() {
    m_worker.follow([this, run = m_run, journey = m_journeys.front()](const Worker::Post& post) {
        post([this, stop = std::make_shared<const DebugStop>(run->travel(journey))] {
            arrive(stop);
        });
    });
    m_journeys.pop_front();
}

void DebugSession::arrive(std::shared_ptr<const DebugStop> stop) {
    m_run->pauseFlag() = false; // It may have been set too late for the move.
    if (!m_stop || m_stop->course != stop->course)
        ++m_numbering;
    m_stop = std::move(stop);
    if (m_journeys.empty())
        setState(m_stop->step ? State::Paused : State::Ended);
    else
        setOut();
    emit stopped();
}

void DebugSession::pause() {
    if (m_state != State::Stepping && m_state != State::Running)
        return;
    m_journeys.clear();
    m_run->pauseFlag() = true;
    setState(State::Pausing);
}

void DebugSession::abort() {
    if (!isActive())
        return;
    if (m_run) {
        m_run->pauseFlag() = true;
        // Freeing a long recording takes long enough to be felt.
        m_worker.request([old = std::move(m_run)](const Worker::Post&) {});
    }
    m_journeys.clear();
    m_stop = nullptr;
    m_isStale = false;
    ++m_numbering;
    setState(State::Idle);
    emit configured({});
    emit stopped();
}

void DebugSession::fail(const QString& message) {
    abort();
    emit failed(message);
}

} // namespace gramwright
