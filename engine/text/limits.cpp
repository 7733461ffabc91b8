#include "engine/text/limits.h"

#include <fmt/format.h>

namespace gramwright {

LimitReached Limits::timeReached() const {
    return LimitReached{fmt::format("the time limit of {} s was reached", seconds)};
}

LimitReached Limits::memoryReached() const {
    return LimitReached{fmt::format("the memory limit of {} MB was reached", memoryMegabytes)};
}

LimitReached Limits::outputReached() const {
    return LimitReached{
        fmt::format("the limit of {} MB of printed text was reached", outputMegabytes)};
}

} // namespace gramwright
