#pragma once

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <functional>
#include <stdexcept>

namespace gramwright {

template <typename Work>
double secondsOf(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

struct Cost {
    double seconds = 0;
    double megabytes = 0;
};

/// Runs work in a process of its own, so that the peak of memory is that work's. The work returns
/// the time of the part that counts, and throws if its result is wrong.
inline Cost costOf(const std::function<double()>& work) {
    std::array<int, 2> ends{};
    if (std::fflush(stdout) != 0 || pipe(ends.data()) != 0)
        throw std::runtime_error("cannot make a pipe");
    Cost cost;
    const pid_t child = fork();
    if (child == 0) {
        try {
            cost.seconds = work();
            _exit(write(ends[1], &cost.seconds, sizeof cost.seconds) < 0 ? 1 : 0);
        } catch (const std::exception& fault) {
            fmt::print(stderr, "{}\n", fault.what());
            _exit(1);
        }
    }
    close(ends[1]);
    const bool hasAnswered = read(ends[0], &cost.seconds, sizeof cost.seconds) > 0;
    close(ends[0]);
    rusage usage{};
    wait4(child, nullptr, 0, &usage);
    if (!hasAnswered)
        throw std::runtime_error("a measurement failed");
    cost.megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
    return cost;
}

inline void require(bool holds, const std::string& otherwise) {
    if (!holds)
        throw std::runtime_error(otherwise);
}

/// For main().
inline int statusOf(void (*benchmark)()) noexcept {
    try {
        benchmark();
        return 0;
    } catch (const std::exception& fault) {
        std::fputs(fault.what(), stderr);
        return 1;
    }
}

} // namespace gramwright
