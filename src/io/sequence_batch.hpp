#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace edscan::io {

/// Patterns or reads, end to end in one buffer.
class SequenceBatch {
public:
    /// `record` is whatever the reader wants back later, such as the read as its file had it. A name or
    /// sequence that is a part of it is not copied twice.
    void add(std::string_view name, std::string_view sequence, std::string_view record = {}) {
        const Field whole = append(record);
        const auto keep = [&](std::string_view part) {
            const std::size_t offset = address_of(part) - address_of(record);
            const bool inside = offset < record.size() && part.size() <= record.size() - offset;
            return inside ? Field{whole.offset + offset, part.size()} : append(part);
        };
        entries_.push_back({keep(name), keep(sequence), whole});
    }
    void clear() {
        bytes_.clear();
        entries_.clear();
    }

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
    [[nodiscard]] std::string_view name(std::size_t i) const { return view(entries_[i].name); }
    [[nodiscard]] std::string_view sequence(std::size_t i) const { return view(entries_[i].sequence); }
    [[nodiscard]] std::string_view record(std::size_t i) const { return view(entries_[i].record); }

private:
    struct Field {
        std::size_t offset;
        std::size_t size;
    };
    struct Entry {
        Field name;
        Field sequence;
        Field record;
    };

    static std::uintptr_t address_of(std::string_view text) {
        return reinterpret_cast<std::uintptr_t>(text.data());
    }
    Field append(std::string_view text) {
        bytes_ += text;
        return {bytes_.size() - text.size(), text.size()};
    }
    [[nodiscard]] std::string_view view(Field field) const {
        return {bytes_.data() + field.offset, field.size};
    }

    std::string bytes_;
    std::vector<Entry> entries_;
};

}  // namespace edscan::io
