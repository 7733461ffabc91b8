#pragma once

#include "engine/machine/machine.h"

namespace gramwright::ale {

/// type/1, sub_type/2, unify_type/3, feature/1, introduce/2 and approp/3, for hooks and the top
/// level.
void defineSignaturePredicates(Program& program);

enum class Sort : std::uint8_t { Type, Feature };

Symbol nameOfItem(const Signature& signature, Sort sort, std::uint32_t id);
std::vector<std::uint32_t> allOf(const Signature& signature, Sort sort);
/// The types or features that an argument may stand for: all of them, if it is a variable.
std::vector<std::uint32_t> candidates(Machine& machine, std::uint32_t argument, Sort sort);

} // namespace gramwright::ale
