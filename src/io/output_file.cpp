#include "io/output_file.hpp"

#include <htslib/bgzf.h>
#include <sys/stat.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "io/atomic_file.hpp"
#include "support/parallel.hpp"

namespace edscan::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kPlainBufferBytes = std::size_t{1} << 18;
constexpr std::size_t kBlocksPerThread = 16;
/// At the usual level 6, compressing reads takes many times as long as searching them.
constexpr int kCompressionLevel = 1;
constexpr std::string_view kBgzfEndBlock =
    "\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0"sv;

/// What two paths share if they are one file: the inode, or the place where it would be made.
struct FileIdentity {
    dev_t device = 0;
    ino_t inode = 0;
    std::filesystem::path place;
    bool regular = true;

    bool operator==(const FileIdentity&) const = default;
};

/// Nothing for an unset name, or for a device such as /dev/null, which any number of outputs may share.
std::optional<FileIdentity> identify(const std::string& path, int standard_stream) {
    if (path.empty()) return std::nullopt;
    struct stat status {};
    if ((path == "-" ? ::fstat(standard_stream, &status) : ::stat(path.c_str(), &status)) == 0) {
        if (S_ISCHR(status.st_mode)) return std::nullopt;
        return FileIdentity{status.st_dev, status.st_ino, {}, S_ISREG(status.st_mode)};
    }
    std::error_code failed;
    auto place =
        std::filesystem::weakly_canonical(std::filesystem::absolute(follow_links(path), failed), failed);
    if (failed) return std::nullopt;
    return FileIdentity{0, 0, std::move(place), true};
}

}  // namespace

struct OutputFile::State {
    AtomicFile file;
    bool bgzf;
    unsigned threads;
    std::size_t capacity;
    std::string pending;
    std::vector<std::string> blocks;
    bool finished = false;

    State(const std::string& path, bool compress, unsigned thread_count)
        : file(path),
          bgzf(compress),
          threads(std::max(thread_count, 1U)),
          capacity(bgzf ? threads * kBlocksPerThread * BGZF_BLOCK_SIZE : kPlainBufferBytes) {}

    void write_blocks(std::string_view bytes) {
        blocks.resize((bytes.size() + BGZF_BLOCK_SIZE - 1) / BGZF_BLOCK_SIZE);
        parallel_for(blocks.size(), threads, [&](std::size_t i, unsigned /*worker*/) {
            const std::string_view plain = bytes.substr(i * BGZF_BLOCK_SIZE, BGZF_BLOCK_SIZE);
            std::size_t size = BGZF_MAX_BLOCK_SIZE;
            blocks[i].resize(size);
            if (bgzf_compress(blocks[i].data(), &size, plain.data(), plain.size(), kCompressionLevel) != 0) {
                throw std::bad_alloc();
            }
            blocks[i].resize(size);
        });
        for (const std::string& block : blocks) file.write(block);
    }
};

OutputFile::OutputFile(const std::string& path, Compression compression, unsigned threads) {
    for (const std::string_view ending : {".bz2", ".xz", ".zst"}) {
        if (compression != Compression::none && path.ends_with(ending)) {
            throw UsageError(fmt::format("{}: edscan does not write {}; end the name in .gz, or pipe from -",
                                         path, ending));
        }
    }
    const bool named_so = path.ends_with(".gz") || path.ends_with(".bgz");
    state_ = std::make_unique<State>(
        path, compression == Compression::bgzf || (compression == Compression::by_name && named_so), threads);
}

OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    State& state = *state_;
    if (!state.bgzf && bytes.size() >= state.capacity) {
        flush();
        state.file.write(bytes);
        return;
    }
    while (state.pending.size() + bytes.size() >= state.capacity) {
        const std::size_t room = state.capacity - state.pending.size();
        state.pending += bytes.substr(0, room);
        bytes.remove_prefix(room);
        flush();
    }
    state.pending += bytes;
}

void OutputFile::flush() {
    State& state = *state_;
    if (state.pending.empty()) return;
    if (state.bgzf) {
        state.write_blocks(state.pending);
    } else {
        state.file.write(state.pending);
    }
    state.pending.clear();
}

void OutputFile::finish() {
    flush();
    if (state_->bgzf && !state_->finished) state_->file.write(kBgzfEndBlock);
    state_->finished = true;
}

void OutputFile::commit() {
    finish();
    state_->file.commit();
}

void refuse_overwriting(std::span<const std::string> inputs, std::span<const std::string> outputs) {
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        const auto output = identify(outputs[i], STDOUT_FILENO);
        if (!output) continue;
        const auto refuse = [&](std::string_view role, const std::string& other) {
            throw UsageError(fmt::format("{}: this output is also {} ({}); give it another name",
                                         outputs[i] == "-" ? "standard output" : outputs[i], role, other));
        };
        for (const std::string& input : inputs) {
            if (output->regular && identify(input, STDIN_FILENO) == output) refuse("an input", input);
        }
        for (const std::string& other : outputs.first(i)) {
            if (identify(other, STDOUT_FILENO) == output) refuse("another output", other);
        }
    }
}

}  // namespace edscan::io
