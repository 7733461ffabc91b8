#include "app/cli/command_line.h"
#include "app/cli/malloc_tuning.h"

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <string_view>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace {

// A signal handler can reach nothing but a global.
gramwright::StopFlag interrupted = false;
static_assert(gramwright::StopFlag::is_always_lock_free);

/// The first Ctrl-C asks the run to stop. If that has not been heeded, a second ends the process.
void onInterrupt(int signal) {
    if (interrupted.exchange(true)) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

void watchForInterrupts() {
#ifdef _WIN32
    std::signal(SIGINT, onInterrupt);
#else
    // Without SA_RESTART, so that Ctrl-C also ends a wait for standard input.
    struct sigaction action {};
    action.sa_handler = onInterrupt;
    sigaction(SIGINT, &action, nullptr);
#endif
}

bool isTerminal(std::FILE* stream) {
    const char* const kind = std::getenv("TERM");
    return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

} // namespace

int main(int argc, char** argv) {
    watchForInterrupts();
    gramwright::tuneMalloc();
    // Worker threads write the output, so a read must not flush it behind their backs.
    std::cin.tie(nullptr);
    gramwright::Console console{.in = std::cin,
                                .out = std::cout,
                                .err = std::cerr,
                                .interrupted = interrupted,
                                .inIsTerminal = isTerminal(stdin),
                                .errIsTerminal = isTerminal(stderr)};
    return static_cast<int>(gramwright::runCommandLine({argv + 1, argv + argc}, console));
}
