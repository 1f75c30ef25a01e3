#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edscan/store.hpp"
#include "store/contig.hpp"
#include "text/region.hpp"

namespace edscan::store {

/// What a Store holds.
class Reader {
public:
    explicit Reader(const std::string& path);

    [[nodiscard]] const CheckedFile& file() const { return file_; }
    [[nodiscard]] const StoreInfo& info() const { return info_; }
    [[nodiscard]] const std::vector<Contig>& contigs() const { return contigs_; }
    [[nodiscard]] bool has_genotypes() const { return !info_.samples.empty(); }

    /// Reads `contig[:from[-to]]`, cut to the contig's length. An unknown contig is an InputError.
    [[nodiscard]] text::Region region(std::string_view typed) const;

private:
    CheckedFile file_;
    StoreInfo info_;
    std::vector<Contig> contigs_;
};

/// Whether `start`, the first bytes of a file, are those of a store.
[[nodiscard]] inline bool looks_like_store(std::string_view start) {
    return start.starts_with(kStoreKind.magic);
}

}  // namespace edscan::store
