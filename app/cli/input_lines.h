#pragma once

#include <iosfwd>
#include <optional>
#include <sstream>
#include <string>

namespace gramwright {

/// The lines of a stream as UTF-8, whatever its encoding and line ends. A line is handed on as soon
/// as it is complete, so another program can wait for each answer before it sends the next input.
class InputLines {
public:
    InputLines(std::istream& stream, std::ostream& warnings)
        : m_stream(stream), m_warnings(warnings) {}

    std::optional<std::string> next();

private:
    void decodeMore();

    std::istream& m_stream;
    std::ostream& m_warnings;
    std::istringstream m_decoded;
    std::string m_codePage;
    std::string m_guess; ///< The last that was reported.
    bool m_atStart = true;
};

} // namespace gramwright
