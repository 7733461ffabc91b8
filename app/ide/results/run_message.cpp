#include "app/ide/results/run_message.h"

#include "widgets/controls/wording.h"

namespace gramwright {
namespace {

QString tr(const char* text) {
    return Runner::tr(text);
}

QString whyNoReading(const RunRecord& run) {
    if (run.answer.edges == 0)
        return tr("No reading.");
    return run.request.root.empty() ? tr("No reading. The chart shows the pieces that did parse.")
                                    : tr("No reading that satisfies the root. See the chart.");
}

QString whyNone(const RunRecord& run) {
    switch (run.request.command) {
    case Command::Parse:
        return whyNoReading(run);
    case Command::Generate:
        return tr("No sentence fits this description.");
    case Command::Query:
        return tr("The goal has no solution.");
    case Command::Mgsat:
        return tr("Nothing satisfies this description.");
    case Command::Lex:
        return tr("The lexicon has no entry for this word.");
    }
    return {};
}

} // namespace

RunMessage messageFor(const RunRecord& run) {
    const std::optional<Failure>& failure = run.answer.failure;
    QStringList lines;
    if (failure)
        lines << asSentence(failure->message);
    else if (run.finished && run.size() == 0)
        lines << whyNone(run);
    else if (run.size() == run.request.max)
        lines << tr("These are the first %1 results; there may be more.").arg(run.size());
    for (const std::string& warning : run.answer.warnings)
        lines << asSentence(warning);
    if (!run.answer.output.empty())
        lines << tr("The grammar printed something; see the Console.");
    if (run.grammarErrors > 0 && run.grammar) {
        lines << tr("The grammar has %1. The clauses at fault were left out; see Problems.")
                     .arg(counted(run.grammarErrors, tr("error"), tr("errors")));
    }
    const bool isError = failure && failure->kind != Failure::Kind::Stopped;
    return {lines.join('\n'), isError ? Severity::Error : Severity::Warning};
}

RunMessage messageFor(const DebugSession& session) {
    if (session.isStale())
        return {tr("The text has changed. This run keeps the old grammar and breakpoints; press "
                   "Debug to start again.")};
    if (session.lastStop() && session.lastStop()->missedGoal)
        return {tr("The run never comes to the breakpoint or step that you asked for.")};
    return {};
}

} // namespace gramwright
