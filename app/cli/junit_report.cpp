#include "app/cli/junit_report.h"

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

void JunitReport::add(const ItemOutcome& outcome) {
    const Location& place = outcome.item.location;
    m_seconds += outcome.answer.seconds;
    m_cases +=
        fmt::format(R"(    <testcase classname="{}" name="{}" file="{}" line="{}" time="{:.6f}")",
                    m_escapedName, xmlEscaped(itemTitle(outcome.item)), xmlEscaped(place.file),
                    place.line, outcome.answer.seconds);
    if (outcome.verdict == Verdict::Pass) {
        m_cases += "/>\n";
        return;
    }
    m_cases += fmt::format(">\n      <{0} type=\"{1}\" message=\"{2}\">\n{3}      </{0}>\n"
                           "    </testcase>\n",
                           outcome.verdict == Verdict::Error ? "error" : "failure",
                           verdictName(outcome.verdict), xmlEscaped(outcome.reason()),
                           xmlEscaped(outcomeDetails(outcome)));
}

std::string JunitReport::xml(const SuiteTotals& totals) const {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="{}" tests="{}" failures="{}" errors="{}" time="{:.6f}">
{}  </testsuite>
</testsuites>
)",
                       m_escapedName, totals.items, totals.items - totals.passed - totals.errors,
                       totals.errors, m_seconds, m_cases);
}

} // namespace gramwright
