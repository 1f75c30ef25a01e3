#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace edscan::search {

/// A set of keys that empties in constant time, for searches that mostly hold a handful.
class VisitedSet {
public:
    void clear() {
        ++generation_;
        size_ = 0;
    }

    /// Whether the key is new.
    bool insert(std::uint64_t key) {
        if (2 * size_ >= slots_.size()) grow();
        for (std::size_t i = key * 0x9e3779b97f4a7c15 >> 32;; ++i) {
            Slot& slot = slots_[i & (slots_.size() - 1)];
            if (slot.generation != generation_) {
                slot = {key, generation_};
                ++size_;
                return true;
            }
            if (slot.key == key) return false;
        }
    }

private:
    struct Slot {
        std::uint64_t key = 0;
        std::uint64_t generation = 0;
    };

    void grow() {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(4 * slots_.size()));
        size_ = 0;
        for (const Slot& slot : old) {
            if (slot.generation == generation_) insert(slot.key);
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(256);
    std::uint64_t generation_ = 1;
    std::size_t size_ = 0;
};

}  // namespace edscan::search
