#include "store/checked_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "edscan/error.hpp"
#include "store/checksum.hpp"

namespace edscan::store {
namespace {

constexpr std::size_t kSectionAlignment = 64;
constexpr std::size_t kMagicBytes = 8;

struct Trailer {
    Section root;
    std::uint64_t content_bytes = 0;
    std::uint64_t checksum = 0;  ///< of the block checksums and the fields above
};

template <class Item>
std::string_view bytes_of(std::span<const Item> items) {
    return {reinterpret_cast<const char*>(items.data()), items.size_bytes()};
}

std::uint64_t blocks_in(std::uint64_t bytes) { return (bytes + kChecksumBlock - 1) / kChecksumBlock; }

std::string_view likely_content(std::string_view start) {
    if (start.empty()) return "; it is empty";
    if (start.starts_with('>')) return "; it looks like FASTA";
    if (start.starts_with('@')) return "; it looks like FASTQ";
    if (start.starts_with("##")) return "; it looks like VCF";
    if (start.starts_with("\x1f\x8b")) return "; it is compressed";
    return "";
}

}  // namespace

CheckedFileWriter::CheckedFileWriter(const std::string& path, const FileKind& kind)
    : file_(path, io::OutputFile::Compression::none) {
    append(kind.magic);
    append(bytes_of(std::span(&kind.version, 1)));
}

Section CheckedFileWriter::add_bytes(std::span<const std::byte> bytes) {
    if (bytes.empty()) return {};
    append(std::string(-size_ % kSectionAlignment, '\0'));
    const Section section{size_, bytes.size()};
    append(bytes_of(bytes));
    return section;
}

void CheckedFileWriter::append(std::string_view bytes) {
    file_.write(bytes);
    size_ += bytes.size();
    while (!bytes.empty()) {
        std::string_view block = bytes.substr(0, kChecksumBlock - open_block_.size());
        bytes.remove_prefix(block.size());
        if (block.size() < kChecksumBlock) block = open_block_ += block;
        if (block.size() == kChecksumBlock) {
            checksums_.push_back(checksum_of(block));
            open_block_.clear();
        }
    }
}

std::uint64_t CheckedFileWriter::commit(Section root) {
    if (!open_block_.empty()) checksums_.push_back(checksum_of(open_block_));
    std::vector<std::uint64_t> tail = checksums_;
    tail.insert(tail.end(), {root.offset, root.bytes, size_});
    tail.push_back(checksum_of(bytes_of<std::uint64_t>(tail)));
    file_.write(bytes_of<std::uint64_t>(tail));
    file_.commit();
    return size_ + tail.size() * sizeof(std::uint64_t);
}

CheckedFile::Mapping::Mapping(const std::string& path) {
    const int descriptor =
        path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status {};
    std::string problem;
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        problem = std::strerror(errno);
    } else if (!S_ISREG(status.st_mode)) {
        problem = "it is mapped into memory, so it must be a regular file, not a pipe or folder";
    } else if (status.st_size > 0) {
        void* address = mmap(nullptr, status.st_size, PROT_READ, MAP_SHARED, descriptor, 0);
        if (address == MAP_FAILED) {
            problem = std::strerror(errno);
        } else {
            data = static_cast<const char*>(address);
            size = status.st_size;
        }
    }
    if (descriptor >= 0) close(descriptor);
    if (!problem.empty()) throw IoError(fmt::format("{}: cannot open: {}", path, problem));
}

CheckedFile::Mapping::~Mapping() {
    if (data != nullptr) munmap(const_cast<char*>(data), size);
}

CheckedFile::CheckedFile(const std::string& path, const FileKind& kind)
    : path_(path), kind_(kind), mapping_(path) {
    const std::string_view bytes(mapping_.data, mapping_.size);
    if (!bytes.starts_with(kind.magic)) {
        throw StoreError(
            fmt::format("{}: not an edscan {}{}; check the order of the arguments, or make one with `{}`",
                        path, kind.noun, likely_content(bytes), kind.maker));
    }
    if (bytes.size() < kMagicBytes + sizeof version_ + sizeof(Trailer)) damaged("it is cut short");
    std::memcpy(&version_, bytes.data() + kMagicBytes, sizeof version_);
    if (version_ > kind.version) {
        throw StoreError(
            fmt::format("{}: this {} has format version {}, and this edscan reads up to {}; upgrade edscan",
                        path, kind.noun, version_, kind.version));
    }

    Trailer trailer;
    std::memcpy(&trailer, bytes.data() + bytes.size() - sizeof trailer, sizeof trailer);
    content_bytes_ = trailer.content_bytes;
    if (content_bytes_ == 0 || content_bytes_ > bytes.size() ||
        content_bytes_ + blocks_in(content_bytes_) * sizeof(std::uint64_t) + sizeof trailer != bytes.size()) {
        damaged("it is cut short or its end is corrupt");
    }
    checksum_ = checksum_of(bytes.substr(content_bytes_, bytes.size() - content_bytes_ - sizeof checksum_));
    if (checksum_ != trailer.checksum) damaged("its checksums are corrupt");
    root_ = trailer.root;
    checked_ = std::vector<std::atomic<bool>>(blocks_in(content_bytes_));
    check_block(0);
}

void CheckedFile::damaged(std::string_view what) const {
    throw StoreError(
        fmt::format("{}: damaged {}: {}; copy it again or rerun `{}`", path_, kind_.noun, what, kind_.maker));
}

const char* CheckedFile::locate(Section section, std::size_t item_bytes) const {
    if (section.offset % kSectionAlignment != 0 || section.bytes % item_bytes != 0 ||
        section.offset > content_bytes_ || section.bytes > content_bytes_ - section.offset) {
        damaged("a section lies outside it");
    }
    return mapping_.data + section.offset;
}

void CheckedFile::check_block(std::size_t block) const {
    std::uint64_t expected = 0;
    std::memcpy(&expected, mapping_.data + content_bytes_ + block * sizeof expected, sizeof expected);
    const std::string_view content(mapping_.data, content_bytes_);
    if (checksum_of(content.substr(block * kChecksumBlock, kChecksumBlock)) != expected) {
        damaged(fmt::format("the block at byte {} fails its checksum", block * kChecksumBlock));
    }
    checked_[block].store(true, std::memory_order_relaxed);
}

}  // namespace edscan::store
