#pragma once

#include "engine/machine/machine.h"
#include "engine/values/structure.h"

namespace gramwright {

struct NamedValue {
    std::string name;
    Cell value;
};

/// Copies values out of the machine for showing, with all that hangs on them. Nothing is changed.
Structure snapshot(Machine& machine, std::span<const NamedValue> values);
Structure snapshot(Machine& machine, Cell value);
Structure snapshot(Machine& machine, std::span<const Cell> frozen);

/// The shortest text that Prolog reads back as this float.
std::string floatText(double value);

} // namespace gramwright
