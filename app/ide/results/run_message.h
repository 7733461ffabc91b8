#pragma once

#include "app/ide/model/debug_session.h"
#include "app/ide/model/runner.h"

namespace gramwright {

struct RunMessage {
    QString text; ///< Empty if the results speak for themselves.
    Severity severity = Severity::Warning;
};

/// What the user should know about a run: why it has no result, or what its results leave out.
RunMessage messageFor(const RunRecord& run);
RunMessage messageFor(const DebugSession& session);

} // namespace gramwright
