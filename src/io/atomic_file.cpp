#include "io/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <charconv>
#include <cstdio>
#include <optional>
#include <tuple>

#include "io/byte_source.hpp"

namespace edscan::io {
namespace {

constexpr mode_t kNewFileMode = 0666;

/// For signal handlers, which may neither lock nor allocate. Drafts beyond these are only left to
/// destructors.
std::array<std::atomic<const char*>, 16> named_drafts;

void replace_named_draft(const char* old_name, const char* new_name) {
    for (auto& slot : named_drafts) {
        const char* expected = old_name;
        if (slot.compare_exchange_strong(expected, new_name)) return;
    }
}

/// The open descriptor that `path` stands for. Opening it anew would lose the offset that `>>` set.
std::optional<int> descriptor_named(std::string_view path) {
    if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
    if (path == "/dev/stderr") return STDERR_FILENO;
    for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
        int number = 0;
        if (path.starts_with(folder) &&
            std::from_chars(path.data() + folder.size(), path.data() + path.size(), number).ptr ==
                path.data() + path.size()) {
            return number;
        }
    }
    return std::nullopt;
}

std::string link_to(const Descriptor& file) { return fmt::format("/proc/self/fd/{}", file.number()); }

Descriptor open_anonymous([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef O_TMPFILE
    Descriptor file(
        ::open(folder.empty() ? "." : folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode));
    if (file && ::access(link_to(file).c_str(), F_OK) == 0) return file;
#endif
    return Descriptor();
}

}  // namespace

std::filesystem::path follow_links(std::filesystem::path path) {
    constexpr int kMostLinks = 40;
    for (int link = 0; link < kMostLinks && !descriptor_named(path.native()); ++link) {
        std::error_code no_link;
        const std::filesystem::path next = std::filesystem::read_symlink(path, no_link);
        if (no_link) break;
        path = path.parent_path() / next;
    }
    return path;
}

AtomicFile::AtomicFile(const std::string& path, Draft draft) : name_(path == "-" ? "standard output" : path) {
    if (path.empty()) throw UsageError("an output has an empty name; give a path, or - for standard output");
    if (is_url(path)) throw UsageError(path + ": an output cannot be a URL; give a path");
    const std::filesystem::path target = follow_links(path);
    struct stat earlier {};
    if (const auto number = descriptor_named(target.native())) {
        file_ = Descriptor(::fcntl(*number, F_DUPFD_CLOEXEC, 0));
    } else if (::stat(path.c_str(), &earlier) != 0) {
        if (errno != ENOENT) fail_to("write", name_);
        target_ = target;
        open_draft(draft);
    } else if (!S_ISREG(earlier.st_mode)) {
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    } else if (::access(path.c_str(), W_OK) == 0) {
        target_ = target;
        open_draft(draft);
        // Best effort: some file systems have no modes, and only a member may choose the group.
        std::ignore = ::fchown(file_.number(), static_cast<uid_t>(-1), earlier.st_gid);
        ::fchmod(file_.number(), earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
    if (!file_) fail_to("write", name_);
}

AtomicFile::~AtomicFile() {
    if (!draft_name_.empty()) ::unlink(draft_name_.c_str());
    forget_draft_name();
}

/// Calls `create(name)` with hidden names beside the target until one is free.
template <class Create>
void AtomicFile::name_draft(Create create) {
    for (unsigned attempt = 0;; ++attempt) {
        std::string name = target_.parent_path() / fmt::format(".edscan-{}-{}.tmp", ::getpid(), attempt);
        if (create(name.c_str())) {
            draft_name_ = std::move(name);
            replace_named_draft(nullptr, draft_name_.c_str());
            return;
        }
        if (errno != EEXIST) fail_to("write", name_);
    }
}

void AtomicFile::forget_draft_name() {
    replace_named_draft(draft_name_.c_str(), nullptr);
    draft_name_.clear();
}

void AtomicFile::open_draft(Draft draft) {
    if (draft == Draft::anonymous) file_ = open_anonymous(target_.parent_path());
    if (file_) return;
    name_draft([this](const char* name) {
        file_ = Descriptor(::open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode));
        return static_cast<bool>(file_);
    });
}

void AtomicFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(file_.number(), bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(count);
        } else if (!file_.worth_retrying(POLLOUT)) {
            fail_to("write", name_);
        }
    }
}

void AtomicFile::commit() {
    if (!target_.empty() && draft_name_.empty()) {
        // A link cannot replace a file, so the draft needs a name to be renamed from.
        name_draft([this](const char* name) {
            return ::linkat(AT_FDCWD, link_to(file_).c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        });
    }
    if (!file_.close()) fail_to("write", name_);  // NFS reports a full disk only now
    if (!target_.empty() && std::rename(draft_name_.c_str(), target_.c_str()) != 0) fail_to("write", name_);
    forget_draft_name();
}

void remove_drafts() {
    for (const auto& slot : named_drafts) {
        if (const char* name = slot.load()) ::unlink(name);
    }
}

}  // namespace edscan::io
