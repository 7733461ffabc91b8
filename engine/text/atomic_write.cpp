#include "engine/text/atomic_write.h"

#include "engine/text/encoding.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>
#endif

namespace gramwright {
namespace {

namespace fs = std::filesystem;

/// Otherwise the rename may reach the disk first, and a power cut would leave an empty file.
/// Some file systems cannot do this, which is no reason to refuse to save.
void flushToDisk([[maybe_unused]] const fs::path& file) {
#ifndef _WIN32
    if (const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC); descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
#endif
}

bool isReadOnly(const fs::file_status& status) {
    using enum fs::perms;
    return (status.permissions() & (owner_write | group_write | others_write)) == none;
}

} // namespace

void writeAtomically(const fs::path& path, std::string_view bytes) {
    const auto failure = [&](std::string_view cause) {
        return FileError(fmt::format("cannot write '{}': {}", path.string(), cause));
    };
    std::error_code error;
    const fs::file_status old = fs::status(path, error);
    if (exists(old) && !is_regular_file(old))
        throw failure(is_directory(old) ? "it is a folder" : "it is not a regular file");
    // A rename would replace it all the same.
    if (exists(old) && isReadOnly(old))
        throw failure("it is read-only");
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
    flushToDisk(draft);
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
