#include "io/variant_index.hpp"

#include <htslib/bgzf.h>
#include <htslib/hts_endian.h>

#include <array>
#include <bit>
#include <chrono>
#include <filesystem>
#include <optional>
#include <span>

#include "edscan/error.hpp"
#include "io/byte_source.hpp"

namespace edscan::io {
namespace {

std::optional<std::string> fresh_index_of(const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code fault;
    if (!fs::is_regular_file(path, fault)) return std::nullopt;
    const auto written = fs::last_write_time(path, fault);
    for (const char* suffix : {".csi", ".tbi"}) {
        // A program that indexes as it writes may close the index first.
        const auto indexed = fs::last_write_time(path + suffix, fault);
        if (!fault && indexed + std::chrono::seconds(1) >= written) return path + suffix;
    }
    return std::nullopt;
}

void append_as_bcf(const bcf1_t& record, std::string& bytes) {
    constexpr std::size_t kFixedBytes = 24;
    const std::array<std::uint64_t, 8> head{record.shared.l + kFixedBytes,
                                            record.indiv.l,
                                            static_cast<std::uint64_t>(record.rid),
                                            static_cast<std::uint64_t>(record.pos),
                                            static_cast<std::uint64_t>(record.rlen),
                                            std::bit_cast<std::uint32_t>(record.qual),
                                            std::uint64_t{record.n_allele} << 16 | record.n_info,
                                            std::uint64_t{record.n_fmt} << 24 | record.n_sample};
    for (const std::uint64_t number : head) {
        bytes.append(4, '\0');
        u32_to_le(static_cast<std::uint32_t>(number),
                  reinterpret_cast<std::uint8_t*>(&bytes[bytes.size() - 4]));
    }
    bytes += std::string_view(record.shared.s, record.shared.l);
    bytes += std::string_view(record.indiv.s, record.indiv.l);
}

}  // namespace

std::unique_ptr<VariantIndex> VariantIndex::open(const std::string& path) {
    if (path == "-") return nullptr;
    // HTSlib would take the start of a relative path with a colon for a scheme.
    const std::string location = is_url(path) ? path : std::filesystem::absolute(path).string();
    const std::optional<std::string> local_index = is_url(path) ? std::nullopt : fresh_index_of(location);
    if (!is_url(path) && !local_index) return nullptr;
    const char* index_path = local_index ? local_index->c_str() : nullptr;

    auto index = std::make_unique<VariantIndex>();
    index->path_ = path;
    index->file_.reset(hts_open(location.c_str(), "r"));
    if (!index->file_ || hts_get_format(index->file_.get())->compression != bgzf) return nullptr;
    // Also for a missing end-of-file block, which the reader of the whole file will report.
    if (hts_check_EOF(index->file_.get()) != 1) return nullptr;
    if (hts_get_format(index->file_.get())->format == bcf) {
        index->header_.reset(bcf_hdr_read(index->file_.get()));
        index->index_.reset(bcf_index_load3(location.c_str(), index_path, HTS_IDX_SILENT_FAIL));
        index->record_.reset(vcf::allocated(bcf_init()));
        return index->header_ && index->index_ ? std::move(index) : nullptr;
    }
    index->tabix_.reset(tbx_index_load3(location.c_str(), index_path, HTS_IDX_SILENT_FAIL));
    return index->tabix_ ? std::move(index) : nullptr;
}

std::vector<std::string> VariantIndex::contigs() const {
    vcf::Buffer<const char*> names;
    int count = 0;
    names.items = tabix_ ? tbx_seqnames(tabix_.get(), &count) : bcf_hdr_seqnames(header_.get(), &count);
    if (names.items == nullptr) return {};
    std::vector<std::string> with_records;
    for (const char* name : std::span(names.items, count)) {
        if (name == nullptr) continue;
        if (index_) {
            const int number = bcf_hdr_name2id(header_.get(), name);
            std::uint64_t records = 0;
            std::uint64_t unplaced = 0;
            if (number >= hts_idx_nseq(index_.get())) continue;
            if (hts_idx_get_stat(index_.get(), number, &records, &unplaced) != 0) continue;
        }
        with_records.emplace_back(name);
    }
    return with_records;
}

void VariantIndex::seek(const std::string& contig, text::Interval span) {
    const int number =
        tabix_ ? tbx_name2id(tabix_.get(), contig.c_str()) : bcf_hdr_name2id(header_.get(), contig.c_str());
    if (number < 0) fail();
    iterator_.reset(tabix_ ? tbx_itr_queryi(tabix_.get(), number, span.start, span.end)
                           : bcf_itr_queryi(index_.get(), number, span.start, span.end));
    if (!iterator_) fail();
}

bool VariantIndex::append_record(std::string& bytes) {
    const int status = tabix_ ? tbx_itr_next(file_.get(), tabix_.get(), iterator_.get(), &line_)
                              : bcf_itr_next(file_.get(), iterator_.get(), record_.get());
    // A block that fails to inflate can look like the end of the file but for `errcode`.
    if (status < -1 || file_->fp.bgzf->errcode != 0) fail();
    if (status == -1) return false;
    if (tabix_) {
        bytes.append(line_.s, line_.l);
    } else {
        append_as_bcf(*record_, bytes);
    }
    return true;
}

void VariantIndex::fail() const {
    throw InputError(path_ + ": the file is damaged or its index belongs to another; index it again");
}

}  // namespace edscan::io
