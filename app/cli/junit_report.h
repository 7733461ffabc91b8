#pragma once

#include "engine/workbench/suite_run.h"

#include <string>

namespace gramwright {

/// A suite's run as JUnit XML, which CI services show as a table of tests.
class JunitReport {
public:
    explicit JunitReport(std::string_view suiteName);

    void add(const ItemOutcome& outcome);
    std::string xml(const SuiteTotals& totals) const;

private:
    std::string m_escapedName;
    std::string m_cases;
    double m_seconds = 0;
};

} // namespace gramwright
