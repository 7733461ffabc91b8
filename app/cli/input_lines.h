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
    explicit InputLines(std::istream& stream) : m_stream(stream) {}

    std::optional<std::string> next();

private:
    void decodeMore();

    std::istream& m_stream;
    std::istringstream m_decoded;
    bool m_atStart = true;
};

} // namespace gramwright
