#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string>

// Bit streams, lowest bit first, and the codes of docs/format-genotypes.md.
namespace edscan::store {

class MalformedGenotypes : public std::runtime_error {
public:
    MalformedGenotypes() : std::runtime_error("its genotypes are malformed") {}
};

inline void require_well_formed(bool condition) {
    if (!condition) [[unlikely]] {
        throw MalformedGenotypes();
    }
}

inline unsigned bits_needed(std::uint64_t value) { return static_cast<unsigned>(std::bit_width(value)); }

/// `count` is below 64.
inline std::uint64_t low_bits(std::uint64_t value, unsigned count) {
    return value & ((std::uint64_t{1} << count) - 1);
}

class BitWriter {
public:
    /// `value` fits in `count` bits, and `count` is below 64.
    void fixed(std::uint64_t value, unsigned count) {
        open_word_ |= value << open_bits_;
        open_bits_ += count;
        if (open_bits_ < 64) return;
        bytes_.append(reinterpret_cast<const char*>(&open_word_), sizeof open_word_);
        open_bits_ -= 64;
        open_word_ = value >> (count - open_bits_);
    }
    void unary(std::uint64_t value) {
        for (; value > 62; value -= 62) fixed(0, 62);
        fixed(std::uint64_t{1} << value, static_cast<unsigned>(value) + 1);
    }
    void rice(std::uint64_t value, unsigned shift) {
        unary(value >> shift);
        fixed(low_bits(value, shift), shift);
    }
    /// Elias' gamma code of `value` + 1.
    void gamma(std::uint64_t value) {
        const unsigned count = bits_needed((value + 1) / 2);
        unary(count);
        fixed(low_bits(value + 1, count), count);
    }

    [[nodiscard]] std::uint64_t size() const { return 8 * bytes_.size() + open_bits_; }

    /// Appends the bits, padded to whole bytes, and starts anew.
    void move_to(std::string& out) {
        out += bytes_;
        out.append(reinterpret_cast<const char*>(&open_word_), (open_bits_ + 7) / 8);
        bytes_.clear();
        open_word_ = open_bits_ = 0;
    }

private:
    std::string bytes_;
    std::uint64_t open_word_ = 0;
    unsigned open_bits_ = 0;
};

/// Reading past the end throws MalformedGenotypes.
class BitReader {
public:
    explicit BitReader(std::span<const std::uint8_t> bytes, std::uint64_t first_bit = 0)
        : bytes_(bytes), position_(first_bit) {}

    /// `count` is below 64.
    std::uint64_t fixed(unsigned count) {
        if (count <= kWindow) return take(count);
        const std::uint64_t low = take(kWindow);
        return low | take(count - kWindow) << kWindow;
    }
    std::uint64_t unary() {
        std::uint64_t value = 0;
        for (; low_bits(window(), kWindow) == 0; value += kWindow) take(kWindow);
        const auto zeros = static_cast<unsigned>(std::countr_zero(window()));
        position_ += zeros + 1;
        return value + zeros;
    }
    std::uint64_t rice(unsigned shift) {
        const std::uint64_t high = unary();
        return high << shift | fixed(shift);
    }
    std::uint64_t gamma() {
        const std::uint64_t count = unary();
        require_well_formed(count < 64);
        return (std::uint64_t{1} << count | fixed(static_cast<unsigned>(count))) - 1;
    }

private:
    static constexpr unsigned kWindow = 56;

    /// The next kWindow bits or more, with zeros past the end.
    [[nodiscard]] std::uint64_t window() const {
        const std::uint64_t byte = position_ / 8;
        std::uint64_t word = 0;
        if (byte + sizeof word <= bytes_.size()) [[likely]] {
            std::memcpy(&word, &bytes_[byte], sizeof word);
        } else {
            for (std::uint64_t i = bytes_.size(); i > byte; --i) word = word << 8 | bytes_[i - 1];
        }
        return word >> position_ % 8;
    }
    std::uint64_t take(unsigned count) {
        const std::uint64_t value = low_bits(window(), count);
        position_ += count;
        require_well_formed(position_ <= 8 * bytes_.size());
        return value;
    }

    std::span<const std::uint8_t> bytes_;
    std::uint64_t position_;
};

}  // namespace edscan::store
