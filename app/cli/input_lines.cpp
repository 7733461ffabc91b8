#include "app/cli/input_lines.h"

#include "engine/text/encoding.h"

#include <iterator>
#include <utility>

namespace gramwright {

namespace {

/// Unlike std::getline, it never puts a byte back, which is slow on standard input.
std::string lineWithItsEnd(std::istream& stream) {
    std::string bytes;
    std::streambuf& buffer = *stream.rdbuf();
    while (!bytes.ends_with('\n')) {
        const int byte = buffer.sbumpc();
        if (byte == std::char_traits<char>::eof()) {
            stream.setstate(std::ios::eofbit | std::ios::failbit);
            break;
        }
        bytes += static_cast<char>(byte);
    }
    return bytes;
}

} // namespace

std::optional<std::string> InputLines::next() {
    std::string line;
    while (!std::getline(m_decoded, line)) {
        if (!m_stream)
            return std::nullopt;
        decodeMore();
    }
    return line;
}

void InputLines::decodeMore() {
    std::string bytes = lineWithItsEnd(m_stream);
    // UTF-16 cannot be split into lines before it is decoded.
    if (std::exchange(m_atStart, false) &&
        (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")))
        bytes.append(std::istreambuf_iterator<char>(m_stream), {});
    // One line says little, so the first that suggests a code page speaks for the rest.
    DecodedText decoded = decode(bytes, m_codePage);
    m_codePage = m_codePage.empty() ? decoded.format.codePage : m_codePage;
    if (!decoded.guess.empty() && std::exchange(m_guess, decoded.guess) != decoded.guess)
        m_warnings << "warning: standard input: " << m_guess << '\n';
    dropDosPadding(decoded.text);
    m_decoded = std::istringstream(std::move(decoded.text));
}

} // namespace gramwright
