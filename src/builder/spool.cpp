#include "builder/spool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "edscan/error.hpp"

namespace edscan::builder {
namespace {

constexpr std::size_t kSpoolBuffer = std::size_t{1} << 20;

/// The output's disk is the one known to have room; TMPDIR is often small, or memory.
std::string spool_folder(const std::string& output) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::file_status status = fs::symlink_status(output, ignored);
    if (output != "-" && (!fs::exists(status) || fs::is_regular_file(status))) {
        return fs::absolute(output, ignored).parent_path();
    }
    const char* folder = std::getenv("TMPDIR");
    return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

int open_nameless_file(const std::string& folder) {
#ifdef O_TMPFILE
    if (const int file = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600); file >= 0) return file;
#endif
    std::string name = folder + "/.edscan-XXXXXX";
    const int file = mkostemp(name.data(), O_CLOEXEC);
    if (file >= 0) unlink(name.c_str());
    return file;
}

}  // namespace

Spool::Spool(const std::string& output) : folder_(spool_folder(output)) {}

Spool::~Spool() {
    if (descriptor_ >= 0) close(descriptor_);
}

void Spool::append(std::string_view bytes) {
    if (tail_.size() + bytes.size() > kSpoolBuffer) {
        write(tail_);
        tail_.clear();
    }
    if (bytes.size() > kSpoolBuffer) {
        write(bytes);
    } else {
        tail_ += bytes;
    }
}

void Spool::write(std::string_view bytes) {
    if (descriptor_ < 0) descriptor_ = open_nameless_file(folder_);
    if (descriptor_ < 0) fail("make");
    while (!bytes.empty()) {
        const ssize_t done = ::write(descriptor_, bytes.data(), bytes.size());
        if (done < 0 && errno == EINTR) continue;
        if (done < 0) fail("write");
        bytes.remove_prefix(done);
        written_ += done;
    }
}

void Spool::read(std::uint64_t offset, std::size_t count, char* out) const {
    while (count > 0 && offset < written_) {
        const std::size_t wanted = std::min<std::uint64_t>(count, written_ - offset);
        const ssize_t done = pread(descriptor_, out, wanted, static_cast<off_t>(offset));
        if (done < 0 && errno == EINTR) continue;
        if (done == 0) errno = EIO;
        if (done <= 0) fail("read");
        offset += done;
        out += done;
        count -= done;
    }
    if (count > 0) tail_.copy(out, count, offset - written_);
}

void Spool::fail(std::string_view action) const {
    throw IoError(fmt::format("{}: cannot {} a temporary file there: {}", folder_, action,
                              std::generic_category().message(errno)));
}

}  // namespace edscan::builder
