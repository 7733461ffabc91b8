#pragma once

// The debugger, for the programs. It is declared in the runtime, since top levels use it too.
//
//     Debugger debugger(compilation.grammar, {.command = Command::Parse, .input = "kim sleeps"});
//     for (; !debugger.isAtEnd(); debugger.move(Move::Creep))
//         std::cout << debugger.state()->event.text << '\n';

#include "engine/runtime/debugger.h"
