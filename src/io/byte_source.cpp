#include "io/byte_source.hpp"

#include <fcntl.h>
#include <htslib/hfile.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>

#include "io/descriptor.hpp"

namespace edscan::io {
namespace {

/// Small enough that bytes are still in the cache when they are parsed.
constexpr std::size_t kReadBytes = std::size_t{1} << 17;

class FileSource final : public ByteSource {
public:
    FileSource(const std::string& path, std::string name)
        : name_(std::move(name)),
          file_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
        struct stat status {};
        if (!file_ || ::fstat(file_.number(), &status) != 0) fail_to("open", name_);
        if (S_ISDIR(status.st_mode)) fail_to("open", name_, EISDIR);
    }

    std::size_t read(std::span<char> buffer) override {
        while (true) {
            const ssize_t count = ::read(file_.number(), buffer.data(), buffer.size());
            if (count >= 0) return count;
            if (!file_.worth_retrying(POLLIN)) fail_to("read", name_);
        }
    }

private:
    std::string name_;
    Descriptor file_;
};

class UrlSource final : public ByteSource {
public:
    explicit UrlSource(std::string url)
        : url_(std::move(url)), file_(hopen(url_.c_str(), "r"), hclose_abruptly) {
        if (!file_) fail_to("open", url_);
    }

    std::size_t read(std::span<char> buffer) override {
        const ssize_t count = hread(file_.get(), buffer.data(), buffer.size());
        if (count < 0) fail_to("read", url_);
        return count;
    }

private:
    std::string url_;
    std::unique_ptr<hFILE, void (*)(hFILE*)> file_;
};

}  // namespace

bool Lookahead::await_more() {
    if (ended_) return false;
    const std::size_t kept = end_ - begin_;
    if (kept + kReadBytes > capacity_) {
        const std::size_t capacity = 2 * (kept + kReadBytes);
        auto larger = std::make_unique_for_overwrite<char[]>(capacity);
        std::copy_n(buffer_.get() + begin_, kept, larger.get());
        buffer_ = std::move(larger);
        capacity_ = capacity;
    } else if (begin_ > 0) {
        std::memmove(buffer_.get(), buffer_.get() + begin_, kept);
    }
    begin_ = 0;
    end_ = kept;
    const std::size_t count = source_->read({buffer_.get() + end_, kReadBytes});
    end_ += count;
    ended_ = count == 0;
    return !ended_;
}

bool Lookahead::starts_with(std::string_view prefix) {
    while (arrived().size() < prefix.size() && prefix.starts_with(arrived()) && await_more()) {
    }
    return arrived().starts_with(prefix);
}

std::size_t Lookahead::read(std::span<char> buffer) {
    if (begin_ == end_ && !ended_ && buffer.size() >= kReadBytes) {
        const std::size_t count = source_->read(buffer);
        ended_ = count == 0;
        return count;
    }
    const std::size_t count = await(1).copy(buffer.data(), buffer.size());
    take(count);
    return count;
}

bool is_url(std::string_view path) {
    const std::size_t end = path.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789+");
    return end != 0 && end != std::string_view::npos && path.substr(end).starts_with("://");
}

std::unique_ptr<ByteSource> open_bytes(const std::string& path, const std::string& name) {
    if (is_url(path)) return std::make_unique<UrlSource>(path);
    return std::make_unique<FileSource>(path, name);
}

}  // namespace edscan::io
