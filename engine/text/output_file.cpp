#include "engine/text/output_file.h"

#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "engine/text/grammar_file.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <fstream>

namespace gramwright {
namespace {

[[noreturn]] void refuseOutput(const std::filesystem::path& output, std::string_view cause) {
    throw FileError(
        fmt::format("will not overwrite '{}': {}; name another file", output.string(), cause));
}

std::string firstBytesOf(const std::filesystem::path& file) {
    constexpr std::streamsize enough = 4096;
    std::string bytes(enough, '\0');
    std::ifstream stream(file, std::ios::binary);
    stream.read(bytes.data(), enough);
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

bool hasOwnHeader(std::string_view bytes) {
    const std::string text = '\n' + decode(bytes).text;
    return text.find("\ngramwright-") != std::string::npos;
}

} // namespace

void checkIsNoneOf(const std::filesystem::path& output,
                   std::span<const std::filesystem::path> filesInUse) {
    for (const std::filesystem::path& file : filesInUse) {
        if (std::error_code absent;
            !file.empty() && (isSameFile(file, output) || equivalent(file, output, absent)))
            refuseOutput(output, "this run uses it for something else");
    }
}

void checkHoldsOnlyOutput(const std::filesystem::path& output, std::string_view ending,
                          std::string_view beginning) {
    if (isStream(output))
        return;
    const std::string realEnding = lowerCased(identityOf(output).extension().string());
    if (realEnding == ".gramwright" || realEnding == ".suite" || realEnding == ".baseline")
        refuseOutput(output, "that is the name of a project, a suite or a baseline");
    std::error_code error;
    if (!is_regular_file(output, error) || std::filesystem::is_empty(output, error))
        return;
    const std::string bytes = firstBytesOf(output);
    // Under another of its names, the file may be anything.
    const bool isNamedSo = realEnding == ending && hard_link_count(output, error) == 1;
    if (!bytes.starts_with(beginning) && (!isNamedSo || hasOwnHeader(bytes)))
        refuseOutput(
            output,
            fmt::format("it is no earlier {} file, and may be a grammar or a suite", ending));
}

} // namespace gramwright
