#include "app/cli/junit_report.h"

#include "app/cli/diagnostic_report.h"
#include "app/cli/suite_printer.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {
namespace {

std::string xmlEscaped(std::string_view text) {
    std::string escaped;
    for (const std::string_view bytes : splitCodePoints(text)) {
        const char32_t character = codePointAt(bytes, 0).value;
        const bool xmlForbidsIt = (character < U' ' && character != U'\n' && character != U'\t') ||
                                  character == 0xFFFE || character == 0xFFFF;
        if (character == U'&')
            escaped += "&amp;";
        else if (character == U'<')
            escaped += "&lt;";
        else if (character == U'>')
            escaped += "&gt;";
        else if (character == U'"')
            escaped += "&quot;";
        else
            appendCodePoint(escaped, xmlForbidsIt ? U'\uFFFD' : character);
    }
    return escaped;
}

} // namespace

JunitReport::JunitReport(std::string_view suiteName) : m_escapedName(xmlEscaped(suiteName)) {}

struct JunitReport::Case {
    std::string name;
    Location place;
    double seconds = 0;
    Verdict verdict = Verdict::Error;
    std::string reason;
    std::string details;
};

void JunitReport::add(const ItemOutcome& outcome) {
    add(Case{itemTitle(outcome.item), outcome.item.location, outcome.answer.seconds,
             outcome.verdict, outcome.reason(), outcomeDetails(outcome)});
}

void JunitReport::addFault(const Diagnostic& fault) {
    add(Case{.name = "loading the grammar and the suite",
             .place = fault.location,
             .reason = fault.message,
             .details = diagnosticText(fault)});
}

void JunitReport::add(const Case& testCase) {
    // CI services merge cases of one name. A line's number would change with each edit above it.
    const std::string wanted = xmlEscaped(testCase.name);
    std::string name = wanted;
    while (!m_names.emplace(name, 1).second)
        name = fmt::format("{} [{}]", wanted, ++m_names[wanted]);
    m_seconds += testCase.seconds;
    m_cases +=
        fmt::format(R"(    <testcase classname="{}" name="{}" file="{}" line="{}" time="{:.3f}")",
                    m_escapedName, name, xmlEscaped(testCase.place.file), testCase.place.line,
                    testCase.seconds);
    if (testCase.verdict == Verdict::Pass) {
        m_cases += "/>\n";
        return;
    }
    const bool isError = testCase.verdict == Verdict::Error;
    ++(isError ? m_errors : m_failures);
    m_cases += fmt::format(">\n      <{0} type=\"{1}\" message=\"{2}\">\n{3}      </{0}>\n"
                           "    </testcase>\n",
                           isError ? "error" : "failure", verdictName(testCase.verdict),
                           xmlEscaped(testCase.reason), xmlEscaped(testCase.details));
}

std::string JunitReport::xml() const {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="{}" tests="{}" failures="{}" errors="{}" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                       m_escapedName, m_names.size(), m_failures, m_errors, m_seconds, m_cases);
}

} // namespace gramwright
