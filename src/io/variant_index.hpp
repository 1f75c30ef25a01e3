#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/vcf_handles.hpp"
#include "text/allele.hpp"

namespace edscan::io {

/// Reads part of a VCF or BCF through its .tbi or .csi.
class VariantIndex {
public:
    /// Null if there is no index that can be trusted. Reading the whole file is then slower, but right.
    [[nodiscard]] static std::unique_ptr<VariantIndex> open(const std::string& path);

    [[nodiscard]] std::vector<std::string> contigs() const;
    void seek(const std::string& contig, text::Interval span);
    /// Appends the next record as the file holds it. Returns false at the end.
    bool append_record(std::string& bytes);

private:
    [[noreturn]] void fail() const;

    std::string path_;
    vcf::File file_;
    vcf::Iterator iterator_;
    // For a VCF:
    vcf::Tabix tabix_;
    vcf::Text line_;
    // For a BCF:
    vcf::Header header_;
    vcf::Index index_;
    vcf::Record record_;
};

}  // namespace edscan::io
