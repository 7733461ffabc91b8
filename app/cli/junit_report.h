#pragma once

#include "engine/workbench/suite_run.h"

#include <map>
#include <string>

namespace gramwright {

/// A suite's run as JUnit XML, which CI services show as a table of tests.
class JunitReport {
public:
    explicit JunitReport(std::string_view suiteName);

    void add(const ItemOutcome& outcome);
    /// For what kept the suite from running. Each becomes a case, so that CI shows it.
    void addFault(const Diagnostic& fault);
    std::string xml() const;

private:
    struct Case;
    void add(const Case& testCase);

    std::string m_escapedName;
    std::string m_cases;
    std::map<std::string, std::size_t> m_names; ///< With how often each was asked for.
    std::size_t m_failures = 0;
    std::size_t m_errors = 0;
    double m_seconds = 0;
};

} // namespace gramwright
