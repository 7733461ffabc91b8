#include "app/ide/model/debug_run.h"

#include <algorithm>

namespace gramwright {
namespace {

constexpr std::size_t marksPerFetch = 1U << 16U;
constexpr std::size_t nearbyRows = 16;

bool isAt(const StepEvent& event, const Location& place) {
    const auto isSame = [&](const Location& other) {
        return other.file == place.file && other.line == place.line && other.column == place.column;
    };
    return isSame(event.location) || std::ranges::any_of(event.uses, isSame);
}

bool isFault(const StepState& step, const Explanation& fault) {
    if (fault.sides.size() != 2)
        return isAt(step.event, fault.location);
    return step.clash && std::minmax(step.clash->first, step.clash->second) ==
                             std::minmax(fault.sides[0].value, fault.sides[1].value);
}

} // namespace

void DebugRun::begin(std::shared_ptr<const CompiledGrammar> grammar, const Request& request) {
    m_isParse = request.command == Command::Parse;
    m_debugger.emplace(std::move(grammar), request, &m_pause);
    // Left until the end of a long move, this would hold up a pause.
    m_debugger->setProgressHandler([this] { catchUp(); });
}

std::vector<std::string> DebugRun::configure(const DebugSettings& settings) {
    m_settings = settings;
    return m_debugger->configure(settings);
}

DebugStop DebugRun::travel(const Journey& journey) {
    const bool hasArrived = journey(*this);
    const bool wasPaused = m_pause.exchange(false);
    catchUp();
    if (m_isParse && m_words.empty())
        m_words = m_debugger->chart().words;

    DebugStop stop{.position = m_debugger->position(),
                   .portsSeen = m_debugger->portsSeen(),
                   .step = m_debugger->state(),
                   .answer = m_debugger->answer(),
                   .words = m_words,
                   .course = m_course,
                   .missedGoal = !hasArrived && !wasPaused};
    if (!stop.step)
        stop.results = m_debugger->results();
    else if (stop.step->edge)
        stop.tree = m_debugger->tree(*stop.step->edge).value_or(Tree());

    m_steps.reveal(stop.position);
    stop.rows = std::make_shared<StepRows>(m_steps.rowsAt(stop.position));
    const std::vector<StepRows::Row>& rows = stop.rows->rows;
    const std::size_t middle = stop.rows->current.value_or(rows.size());
    for (std::size_t row = std::max(middle, nearbyRows) - nearbyRows;
         row < std::min(middle + nearbyRows, rows.size()); ++row)
        std::ranges::move(m_debugger->events(rows[row].first, 1),
                          std::back_inserter(stop.nearbyEvents));
    return stop;
}

void DebugRun::catchUp() {
    while (m_steps.size() < m_debugger->portsSeen())
        m_steps.append(m_debugger->marks(m_steps.size(), marksPerFetch));
}

std::shared_ptr<const StepRows> DebugRun::setRowOpen(PortNumber first, bool open) {
    if (first < m_steps.size())
        m_steps.setOpen(first, open);
    return std::make_shared<StepRows>(m_steps.rowsAt(m_debugger->position()));
}

void DebugRun::noteNewCourse(PortNumber from) {
    m_steps.truncate(std::min(from, m_debugger->position()));
    ++m_course;
}

bool DebugRun::move(Move move) {
    // The user chose the move at a port that other moves may since have left.
    if (move == Move::Fail && !m_debugger->state().value_or(StepState()).canFail)
        return true;
    const PortNumber from = m_debugger->position();
    m_debugger->move(move);
    if (move == Move::Fail || move == Move::Retry)
        noteNewCourse(from);
    return true;
}

bool DebugRun::jumpTo(PortNumber port) {
    // New ground is covered in stretches, so that the tree of steps keeps up.
    PortNumber next = 0;
    do {
        next = std::min<PortNumber>(port, m_debugger->portsSeen() + marksPerFetch);
        m_debugger->jumpTo(next);
        catchUp();
    } while (next < port && !m_debugger->isAtEnd() && !m_pause);
    return true;
}

bool DebugRun::retract(EdgeId edge) {
    const PortNumber from = m_debugger->position();
    m_debugger->retract(edge);
    noteNewCourse(from);
    return true;
}

bool DebugRun::goToFirstBreakpoint() {
    const std::vector<StepEvent> first = m_debugger->events(0, 1);
    if (m_settings.breakpoints.empty() || first.empty())
        return true;
    const Breakpoint atStart{.file = first[0].location.file, .line = first[0].location.line};
    if (std::ranges::count(m_settings.breakpoints, atStart) == 0)
        m_debugger->move(Move::Leap);
    return !m_debugger->isAtEnd();
}

bool DebugRun::moveUntil(Move move, const DebugSettings& settings,
                         const std::function<bool(const StepState&)>& isWanted) {
    m_debugger->configure(settings);
    std::optional<StepState> step;
    do {
        m_debugger->move(move);
        step = m_pause ? std::nullopt : m_debugger->state();
    } while (step && !isWanted(*step));
    m_debugger->configure(m_settings);
    return step.has_value();
}

bool DebugRun::goToNextEdge() {
    DebugSettings onlyEdges;
    for (std::size_t kind = 0; kind < stepKindNames.size(); ++kind)
        onlyEdges.unleashed.insert(static_cast<StepKind>(kind));
    onlyEdges.unleashed.erase(StepKind::Edge);
    moveUntil(Move::Creep, onlyEdges,
              [](const StepState& step) { return step.event.port == Port::Call; });
    return true;
}

bool DebugRun::goToMakingOf(EdgeId edge) {
    const std::optional<PortNumber> port = m_debugger->portOf(edge);
    return port && jumpTo(*port);
}

bool DebugRun::goToFault(const Explanation& fault) {
    const Breakpoint anywhere{.file = fault.location.file,
                              .line = fault.location.line,
                              .ports = {Port::Fail},
                              .hitsEveryStep = true};
    // The same clash may well occur over other words, where it is no fault.
    DebugSettings overItsWords;
    for (int to = fault.from + 1; to <= fault.to; ++to)
        overItsWords.breakpoints.emplace_back(anywhere).span = {fault.from, to};
    const auto seek = [this](const DebugSettings& settings, const auto& isWanted) {
        m_debugger->jumpTo(0);
        return moveUntil(Move::Leap, settings, isWanted) || m_pause;
    };
    const auto isItself = [&](const StepState& step) { return isFault(step, fault); };
    // A clash that has no port of its own shows as the failure of the rule's line.
    const auto isItsLine = [&](const StepState& step) {
        return step.event.kind == StepKind::Rule && isAt(step.event, fault.location);
    };
    return seek(overItsWords, isItself) || seek(overItsWords, isItsLine) ||
           seek({.breakpoints = {anywhere}}, isItself);
}

} // namespace gramwright
