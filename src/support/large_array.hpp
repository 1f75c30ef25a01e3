#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace edscan {

/// Zeroed words for tables that are read at random. Large ones ask for huge pages, which spare the TLB.
class LargeArray {
public:
    LargeArray() = default;
    explicit LargeArray(std::size_t size);

    [[nodiscard]] std::span<std::uint64_t> words() const {
        return {words_.get(), words_.get_deleter().bytes / sizeof(std::uint64_t)};
    }

private:
    struct Unmap {
        std::size_t bytes;
        void operator()(std::uint64_t* words) const;
    };

    std::unique_ptr<std::uint64_t, Unmap> words_{nullptr, Unmap{0}};
};

}  // namespace edscan
