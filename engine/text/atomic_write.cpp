#include "engine/text/atomic_write.h"

#include "engine/text/encoding.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

namespace gramwright {

namespace fs = std::filesystem;

void writeAtomically(const fs::path& path, std::string_view bytes) {
    const auto failure = [&](std::string_view cause) {
        return FileError(fmt::format("cannot write '{}': {}", path.string(), cause));
    };
    std::error_code error;
    const fs::file_status old = fs::status(path, error);
    if (exists(old) && !is_regular_file(old))
        throw failure(is_directory(old) ? "it is a folder" : "it is not a regular file");
    const fs::path target = fs::weakly_canonical(path, error);
    if (error)
        throw failure(error.message());

    fs::path draft = target;
    draft += fmt::format(".{:08x}.tmp", std::random_device{}());
    std::ofstream stream(draft, std::ios::binary);
    stream << bytes;
    stream.close();
    if (!stream)
        error.assign(errno != 0 ? errno : EIO, std::generic_category());
    if (!error && exists(old))
        fs::permissions(draft, old.permissions(), error);
    if (!error)
        fs::rename(draft, target, error);
    if (error) {
        const std::string cause = error.message();
        fs::remove(draft, error);
        throw failure(cause);
    }
}

} // namespace gramwright
