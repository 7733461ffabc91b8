#pragma once

#include "app/cli/json_object.h"
#include "engine/workbench/suite_run.h"

#include <string>
#include <string_view>

namespace gramwright {

/// As in "wrong_count".
std::string_view verdictName(Verdict verdict);

/// Where the item stands and why it has its verdict, then a line for each change.
std::string outcomeDetails(const ItemOutcome& outcome);

/// One line for an item that passed. The details follow for any other.
std::string outcomeText(const ItemOutcome& outcome);
JsonObject outcomeJson(const ItemOutcome& outcome);

std::string totalsText(const SuiteTotals& totals, bool hasBaseline);

} // namespace gramwright
