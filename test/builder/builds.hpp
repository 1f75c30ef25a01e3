#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/build.hpp"
#include "support/files.hpp"

namespace edscan::test {

/// Two contigs. Base 11 of chr1 is its first G, and base 21 its first T.
inline const std::string kChr1 = "AACCAACCAAGGAAGGAAGGTTCCTTCCTTACGTACGTAC";
inline const std::string kChrM = "GATCACAGGT";
inline const std::string kFasta = ">chr1\n" + kChr1 + "\n>chrM\n" + kChrM + "\n";

/// What a build came to, in words.
struct Built {
    std::string error;
    std::string messages;  ///< warnings and notes, a line each
    StoreInfo info;
    std::string reference;  ///< as FASTA
    /// A line an allele: "chr1 3:C>T(rs1) AF=0.5 a0 b1@0". A call is a sample and its copy; "@" numbers the
    /// phase groups other than 0 as they appear.
    std::string alleles;
    /// A line for each contig and sample: "chr1 a 1:2 16:1" is diploid from base 1 and haploid from base 16.
    std::string ploidy;

    [[nodiscard]] std::string content() const { return error + reference + alleles + ploidy; }
    [[nodiscard]] std::string skipped() const;
};

/// Builds into `scratch`. An Error becomes Built::error, and must leave no store.
Built build_in(const Scratch& scratch, BuildOptions options);

using Adjust = std::function<void(BuildOptions&)>;

/// Of the contents of ref.fa, and of 1.vcf, 2.vcf and so on.
Built build_of(const std::string& fasta, const std::vector<std::string>& variants, const Adjust& adjust = {});

/// A VCF of `records`, whose columns are parted by single spaces, as are the `samples`.
std::string vcf_of(std::string_view records, std::string_view samples = "");

/// Of `records` on kFasta.
inline Built build_records(std::string_view records, std::string_view samples = "",
                           const Adjust& adjust = {}) {
    return build_of(kFasta, {vcf_of(records, samples)}, adjust);
}

/// What HTSlib writes of a VCF in an hts_open() mode: "wz" is BGZF, "wg" gzip, "wb" BCF and "wbu" raw BCF.
std::string rewritten(const std::string& vcf, const char* mode);

std::string with_all(std::string text, std::string_view from, std::string_view to);

void check_says(const std::string& message, const std::string& expected);

}  // namespace edscan::test
