#pragma once

#include "engine/workbench/workbench.h"

#include <cstdint>

namespace gramwright {

/// Where several apply to one run, the highest is given.
enum class ExitStatus : std::uint8_t {
    Success = 0,
    NoResult = 1, ///< For some input; or a test item failed.
    Error = 2,
    Limit = 3,
    Interrupted = 130, ///< As a shell reports Ctrl-C.
};

inline ExitStatus exitStatusOf(const Failure& failure) {
    switch (failure.kind) {
    case Failure::Kind::UnknownWord:
        return ExitStatus::NoResult;
    case Failure::Kind::Limit:
        return ExitStatus::Limit;
    case Failure::Kind::Stopped:
        return ExitStatus::Interrupted;
    case Failure::Kind::BadInput:
    case Failure::Kind::RunTime:
        break;
    }
    return ExitStatus::Error;
}

inline ExitStatus exitStatusOf(const Answer& answer) {
    if (answer.failure)
        return exitStatusOf(*answer.failure);
    return answer.hasResults() ? ExitStatus::Success : ExitStatus::NoResult;
}

inline ExitStatus exitStatusOf(const Compilation& compilation) {
    if (compilation.stopped)
        return ExitStatus::Interrupted;
    if (compilation.reachedLimit)
        return ExitStatus::Limit;
    return compilation.hasErrors() ? ExitStatus::Error : ExitStatus::Success;
}

} // namespace gramwright
