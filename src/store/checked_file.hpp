#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/output_file.hpp"
#include "support/prefetch.hpp"

// The container of stores and seed indexes: a header, sections, a checksum for each block, and a trailer.
// docs/format.md gives the bytes.
namespace edscan::store {

struct FileKind {
    std::string_view magic;  ///< 8 bytes
    std::uint32_t version;   ///< the one written, and the newest read
    std::string_view noun;   ///< for messages
    std::string_view maker;  ///< the command that writes it
};

/// A run of a file's bytes.
struct Section {
    std::uint64_t offset = 0;
    std::uint64_t bytes = 0;
};

inline constexpr std::size_t kChecksumBlock = 16384;

class CheckedFileWriter {
public:
    CheckedFileWriter(const std::string& path, const FileKind& kind);

    template <class Range>
    Section add(const Range& items) {
        return add_bytes(std::as_bytes(std::span(items)));
    }
    /// `root` is where a reader starts. Returns the file's size.
    std::uint64_t commit(Section root);

private:
    Section add_bytes(std::span<const std::byte> bytes);
    void append(std::string_view bytes);

    io::OutputFile file_;
    std::uint64_t size_ = 0;
    std::string open_block_;
    std::vector<std::uint64_t> checksums_;
};

/// A mapped file that checks each block the first time that it is read.
class CheckedFile {
public:
    CheckedFile(const std::string& path, const FileKind& kind);
    CheckedFile(const CheckedFile&) = delete;
    CheckedFile& operator=(const CheckedFile&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::uint32_t version() const { return version_; }
    [[nodiscard]] std::uint64_t size() const { return mapping_.size; }
    [[nodiscard]] Section root() const { return root_; }
    /// Stands for the whole content.
    [[nodiscard]] std::uint64_t checksum() const { return checksum_; }

    void verify() const { check(mapping_.data, content_bytes_); }
    [[noreturn]] void damaged(std::string_view what) const;

private:
    template <class>
    friend class CheckedArray;

    struct Mapping {
        const char* data = nullptr;
        std::size_t size = 0;

        explicit Mapping(const std::string& path);
        Mapping(const Mapping&) = delete;
        Mapping& operator=(const Mapping&) = delete;
        ~Mapping();
    };

    [[nodiscard]] const char* locate(Section section, std::size_t item_bytes) const;
    [[gnu::cold]] void check_block(std::size_t block) const;
    [[gnu::always_inline]] void check_byte(const void* byte) const {
        const std::size_t block = (static_cast<const char*>(byte) - mapping_.data) / kChecksumBlock;
        if (!checked_[block].load(std::memory_order_relaxed)) [[unlikely]] {
            check_block(block);
        }
    }
    [[gnu::always_inline]] void check(const void* first, std::size_t bytes) const {
        const auto* begin = static_cast<const char*>(first);
        for (std::size_t i = 0; i < bytes; i += kChecksumBlock) check_byte(begin + i);
        if (bytes != 0) check_byte(begin + bytes - 1);
    }

    std::string path_;
    FileKind kind_;
    Mapping mapping_;
    std::uint32_t version_ = 0;
    std::uint64_t content_bytes_ = 0;
    std::uint64_t checksum_ = 0;
    Section root_;
    mutable std::vector<std::atomic<bool>> checked_;
};

/// A section as an array. Every access is checked against the array's bounds and the file's checksums.
template <class Item>
class CheckedArray {
public:
    CheckedArray() = default;
    CheckedArray(const CheckedFile& file, Section section)
        : file_(&file),
          items_(reinterpret_cast<const Item*>(file.locate(section, sizeof(Item)))),
          size_(section.bytes / sizeof(Item)) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }

    [[gnu::always_inline]] const Item& operator[](std::size_t i) const {
        if (i >= size_) [[unlikely]] {
            damaged("an index is out of range");
        }
        file_->check_byte(items_ + i);
        // Sections are aligned to 64 bytes, so an item whose size divides that lies in one block.
        if constexpr (64 % sizeof(Item) != 0)
            file_->check_byte(reinterpret_cast<const char*>(items_ + i + 1) - 1);
        return items_[i];
    }

    [[nodiscard]] std::span<const Item> slice(std::size_t first, std::size_t count) const {
        if (first > size_ || count > size_ - first) [[unlikely]] {
            damaged("a range is out of bounds");
        }
        file_->check(items_ + first, count * sizeof(Item));
        return {items_ + first, count};
    }
    [[nodiscard]] std::span<const Item> all() const { return slice(0, size_); }

    void prefetch(std::size_t i) const { edscan::prefetch(items_ + std::min(i, size_)); }
    [[noreturn]] void damaged(std::string_view what) const { file_->damaged(what); }

private:
    const CheckedFile* file_ = nullptr;
    const Item* items_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace edscan::store
