// Records a run of over a million steps, and times going back in it.

#include "engine/workbench/debugger.h"
#include "engine/workbench/project.h"
#include "tests/bench/measure.h"

#include <random>

namespace gramwright {
namespace {

double worstStepBack() {
    constexpr std::uint32_t steps = 1'000'000;
    constexpr int tries = 500;
    const Project project =
        loadProject(GRAMWRIGHT_SOURCE_DIR "/grammars/english/english.gramwright");
    std::string sentence = "Kim sees the bird";
    for (int count = 0; count < 8; ++count)
        sentence += " in the garden";
    Debugger debugger(compile(project.grammarSource()).grammar, {.input = sentence});

    std::uint32_t latest = 0;
    const double recording = secondsOf([&] {
        while (latest < steps) {
            debugger.jumpTo(debugger.position() + steps / 20);
            require(!debugger.isAtEnd(), "the run is too short");
            latest = std::max(latest, debugger.state().value().event.step);
        }
    });
    const PortNumber ports = debugger.position();
    fmt::print("Recording {} steps, {} ports: {:.2f} s\n", latest, ports, recording);

    std::mt19937 random(1);
    double worstStep = 0;
    double worstJump = 0;
    for (int count = 0; count < tries; ++count) {
        const auto port =
            static_cast<PortNumber>(count < 2 ? 1 + count * (ports - 1) : 1 + random() % ports);
        worstJump = std::max(worstJump, secondsOf([&] {
                                 debugger.jumpTo(port);
                                 require(debugger.state().has_value(), "a port has no state");
                             }));
        worstStep = std::max(worstStep, secondsOf([&] {
                                 debugger.move(Move::Back);
                                 require(debugger.state().value().event.number == port - 1,
                                         "the step went elsewhere");
                             }));
    }
    fmt::print("Slowest of {} jumps, with the state: {:.1f} ms\n", tries, 1000 * worstJump);
    std::fflush(stdout);
    return worstStep;
}

void run() {
    const Cost cost = costOf(worstStepBack);
    fmt::print(
        "Slowest step back from those places, with the state: {:.1f} ms\nPeak memory: {:.0f} MB\n",
        1000 * cost.seconds, cost.megabytes);
}

} // namespace
} // namespace gramwright

int main() {
    return gramwright::statusOf(gramwright::run);
}
