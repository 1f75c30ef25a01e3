#include "store/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edscan/error.hpp"
#include "store/catalog.hpp"

namespace edscan {
namespace store {

Reader::Reader(const std::string& path) : file_(path, kStoreKind) {
    const StoreRoot root = CheckedArray<StoreRoot>(file_, file_.root())[0];
    const auto metadata = CheckedArray<char>(file_, root.metadata).all();
    if (!decode_metadata({metadata.data(), metadata.size()}, info_))
        file_.damaged("its metadata is malformed");
    info_.format_version = file_.version();
    info_.file_bytes = file_.size();

    const CheckedArray<char> names(file_, root.names);
    const auto records = CheckedArray<ContigRecord>(file_, root.contigs).all();
    contigs_.reserve(records.size());
    for (const ContigRecord& record : records) {
        const auto name = names.slice(record.name_offset, record.name_length);
        contigs_.emplace_back(file_, std::string_view(name.data(), name.size()), record);
        add_contig(contigs_.back().name(), record, info_);
    }
}

text::Region Reader::region(std::string_view typed) const {
    const auto find_contig = [&](std::string_view name) -> std::optional<std::size_t> {
        const auto found = std::ranges::find(contigs_, name, &Contig::name);
        if (found == contigs_.end()) return std::nullopt;
        return found - contigs_.begin();
    };
    auto region = text::parse_region(typed, find_contig);
    if (!region) {
        throw InputError(
            fmt::format("{}: region '{}' names none of its contigs{}; `edscan info` lists them", file_.path(),
                        typed, contigs_.empty() ? "" : fmt::format(", such as '{}'", contigs_[0].name())));
    }
    const Contig& contig = contigs_[region->contig];
    if (region->span.start > 0 && region->span.start >= contig.length()) {
        throw InputError(fmt::format("{}: region '{}' starts past the end of {}, which has {} bases",
                                     file_.path(), typed, contig.name(), contig.length()));
    }
    region->span.end = std::min(region->span.end, contig.length());
    return *region;
}

}  // namespace store

Store::Store(const std::string& path) : reader_(std::make_shared<store::Reader>(path)) {}

const StoreInfo& Store::info() const { return reader_->info(); }

void Store::verify() const { reader_->file().verify(); }

}  // namespace edscan
