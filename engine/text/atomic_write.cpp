#include "engine/text/atomic_write.h"

#include "engine/text/encoding.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <optional>
#include <random>
#include <system_error>
#include <utility>

#ifndef _WIN32
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace gramwright {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throwSystemError() {
    throw std::system_error(errno != 0 ? errno : EIO, std::generic_category());
}

/// The file that a path leads to, even if that does not exist yet.
fs::path behindLinks(fs::path path) {
    while (fs::is_symlink(path))
        path = path.parent_path() / fs::read_symlink(path);
    return fs::absolute(path);
}

/// A name beside a file for its next version. What still has that name at the end is removed.
struct DraftName {
    explicit DraftName(const fs::path& target)
        : path(target.parent_path() /
               fmt::format(".gramwright-{:08x}.tmp", std::random_device{}())) {}
    DraftName(const DraftName&) = delete;
    DraftName& operator=(const DraftName&) = delete;
    ~DraftName() {
        std::error_code ignored;
        fs::remove(path, ignored);
    }

    fs::path path;
};

#ifdef _WIN32

std::optional<int> standardStreamAt(const fs::path& /*path*/) {
    return std::nullopt;
}

void writeStream(const fs::path& path, std::string_view bytes) {
    if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush))
        throwSystemError();
}

void writeFile(const fs::path& target, std::string_view bytes) {
    const DraftName draft(target);
    writeStream(draft.path, bytes);
    fs::rename(draft.path, target);
}

#else

using FileStatus = struct stat;

class OpenFile {
public:
    OpenFile(const fs::path& path, int flags, mode_t mode = 0)
        : m_descriptor(open(path.c_str(), flags | O_CLOEXEC, mode)) {}
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile() {
        if (isOpen())
            close(m_descriptor);
    }

    bool isOpen() const { return m_descriptor >= 0; }
    int descriptor() const { return m_descriptor; }

    FileStatus status() const {
        FileStatus status{};
        if (fstat(m_descriptor, &status) != 0)
            throwSystemError();
        return status;
    }

private:
    int m_descriptor;
};

/// Without an offset, it writes where the descriptor stands.
void writeAll(int descriptor, std::string_view bytes, std::optional<std::size_t> offset = {}) {
    if (offset && lseek(descriptor, static_cast<off_t>(*offset), SEEK_SET) < 0)
        throwSystemError();
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            throwSystemError();
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

/// Some file systems cannot do this, which is no reason to refuse to save.
void flushToDisk(const OpenFile& file) {
    if (fsync(file.descriptor()) != 0 && (errno == EIO || errno == ENOSPC || errno == EDQUOT))
        throwSystemError();
}

/// `/dev/stdout` may lead to a file, and must then add to what has been printed there.
std::optional<int> standardStreamAt(const fs::path& path) {
    for (const auto& [descriptor, name] :
         {std::pair(STDOUT_FILENO, "/dev/stdout"), std::pair(STDERR_FILENO, "/dev/stderr")}) {
        if (path == name || path == fmt::format("/dev/fd/{}", descriptor) ||
            path == fmt::format("/proc/self/fd/{}", descriptor))
            return descriptor;
    }
    return std::nullopt;
}

void writeStream(const fs::path& path, std::string_view bytes) {
    if (const std::optional<int> standard = standardStreamAt(path))
        return writeAll(*standard, bytes);
    const OpenFile stream(path, O_WRONLY | O_NOCTTY);
    if (!stream.isOpen())
        throwSystemError();
    writeAll(stream.descriptor(), bytes);
}

/// Access control lists are among these attributes.
bool copyAttributes([[maybe_unused]] int from, [[maybe_unused]] int to) {
#ifdef __linux__
    constexpr std::size_t largest = 1U << 16U;
    std::string names(largest, '\0');
    std::string value(largest, '\0');
    const ssize_t length = flistxattr(from, names.data(), largest);
    fremovexattr(to, "system.posix_acl_access"); // The folder may have handed one down.
    for (std::size_t at = 0; std::cmp_less(at, length); at = names.find('\0', at) + 1) {
        const ssize_t size = fgetxattr(from, &names[at], value.data(), largest);
        if (size < 0 ||
            fsetxattr(to, &names[at], value.data(), static_cast<std::size_t>(size), 0) != 0)
            return false;
    }
#endif
    return true;
}

/// False if the draft cannot be made like the old file.
bool fillDraft(const OpenFile& draft, const OpenFile& old, std::string_view bytes) {
    writeAll(draft.descriptor(), bytes);
    if (old.isOpen()) {
        const FileStatus status = old.status();
        if (fchown(draft.descriptor(), status.st_uid, status.st_gid) != 0 ||
            !copyAttributes(old.descriptor(), draft.descriptor()) ||
            fchmod(draft.descriptor(), status.st_mode & static_cast<mode_t>(fs::perms::mask)) != 0)
            return false;
    }
    flushToDisk(draft); // Or the rename may reach the disk first.
    return true;
}

/// False if the folder or the old file does not allow it.
bool replaceInOneStep(const fs::path& target, const OpenFile& old, std::string_view bytes) {
    const mode_t mode = old.isOpen() ? 0600 : 0666;
    const DraftName name(target);
#ifdef O_TMPFILE
    // This draft gets its name only once it is whole, so a kill leaves nothing behind.
    if (const OpenFile draft(target.parent_path(), O_TMPFILE | O_WRONLY, mode); draft.isOpen()) {
        if (!fillDraft(draft, old, bytes))
            return false;
        const std::string self = fmt::format("/proc/self/fd/{}", draft.descriptor());
        if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.path.c_str(), AT_SYMLINK_FOLLOW) == 0)
            return rename(name.path.c_str(), target.c_str()) == 0;
    }
#endif
    const OpenFile draft(name.path, O_CREAT | O_EXCL | O_WRONLY, mode);
    if (!draft.isOpen() && !old.isOpen())
        throwSystemError();
    return draft.isOpen() && fillDraft(draft, old, bytes) &&
           rename(name.path.c_str(), target.c_str()) == 0;
}

/// The file grows first, so that a full disk is met before any old byte is touched.
void writeInPlace(const OpenFile& file, std::string_view bytes) {
    const off_t oldSize = file.status().st_size;
    const std::size_t shared = std::min(static_cast<std::size_t>(oldSize), bytes.size());
    try {
        writeAll(file.descriptor(), bytes.substr(shared), shared);
        flushToDisk(file);
    } catch (const std::system_error&) {
        [[maybe_unused]] const int ignored = ftruncate(file.descriptor(), oldSize);
        throw;
    }
    writeAll(file.descriptor(), bytes.substr(0, shared), 0);
    if (ftruncate(file.descriptor(), static_cast<off_t>(bytes.size())) != 0)
        throwSystemError();
    flushToDisk(file);
}

void writeFile(const fs::path& target, std::string_view bytes) {
    // A rename asks only the folder, so this asks the file.
    const OpenFile old(target, O_WRONLY);
    if (!old.isOpen() && errno != ENOENT)
        throwSystemError();
    const bool hasOtherNames = old.isOpen() && old.status().st_nlink > 1;
    if (!hasOtherNames && replaceInOneStep(target, old, bytes))
        return;
    if (!old.isOpen())
        throw std::system_error(std::make_error_code(std::errc::operation_not_permitted));
    writeInPlace(old, bytes);
}

#endif

/// The superuser could write it all the same, but somebody has asked that nobody should.
bool isReadOnly(const fs::file_status& status) {
    using enum fs::perms;
    return (status.permissions() & (owner_write | group_write | others_write)) == none;
}

} // namespace

bool isStream(const fs::path& path) {
    std::error_code absent;
    return standardStreamAt(path) || fs::is_fifo(path, absent) ||
           fs::is_character_file(path, absent);
}

void writeAtomically(const fs::path& path, std::string_view bytes) {
    const auto failure = [&](std::string_view cause) {
        return FileError(fmt::format("cannot write '{}': {}", path.string(), cause));
    };
    try {
        if (isStream(path))
            return writeStream(path, bytes);
        const fs::file_status old = fs::status(path); // Throws for a circle of links.
        if (exists(old) && !is_regular_file(old))
            throw failure(is_directory(old) ? "it is a folder" : "it is not a regular file");
        if (exists(old) && isReadOnly(old))
            throw failure("it is read-only");
        writeFile(behindLinks(path), bytes);
    } catch (const std::system_error& error) {
        throw failure(error.code().message());
    }
}

} // namespace gramwright
