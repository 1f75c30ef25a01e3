#include "builder/builds.hpp"

#include <fmt/format.h>

#include <map>

#include "edscan/error.hpp"
#include "io/vcf_handles.hpp"
#include "store/genotypes.hpp"
#include "store/reader.hpp"

namespace edscan::test {
namespace {

std::string alleles_in_words(const store::Contig& contig, const std::vector<std::string>& samples) {
    store::GenotypeReader genotypes(samples.size());
    std::map<text::PhaseGroup, std::size_t> groups;
    std::string words;
    for (text::AlleleId allele = 0; allele < contig.allele_count(); ++allele) {
        words.append(contig.name()).append(" ");
        store::append_label(contig.variant(allele), words);
        if (const auto frequency = contig.frequency(allele)) words += fmt::format(" AF={:.3g}", *frequency);
        for (const text::CalledCopy& call : genotypes.calls(contig, allele)) {
            words += fmt::format(" {}{}", samples[call.sample], call.copy);
            if (call.phase_group == 0) continue;
            words += fmt::format("@{}", groups.emplace(call.phase_group, groups.size()).first->second);
        }
        words += '\n';
    }
    return words;
}

std::string ploidy_in_words(const store::Contig& contig, const std::vector<std::string>& samples) {
    store::GenotypeReader genotypes(samples.size());
    std::string words;
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
        words += fmt::format("{} {}", contig.name(), samples[sample]);
        for (std::uint32_t base = 0, last = 0; base < contig.length(); ++base) {
            const std::uint32_t ploidy = genotypes.ploidy(contig, {base, base + 1})[sample];
            if (ploidy != last) words += fmt::format(" {}:{}", base + 1, ploidy);
            last = ploidy;
        }
        words += '\n';
    }
    return words;
}

}  // namespace

std::string Built::skipped() const {
    std::string words;
    for (const auto& [reason, count] : info.provenance.skipped)
        words += fmt::format("{}: {}\n", reason, count);
    return words;
}

Built build_in(const Scratch& scratch, BuildOptions options) {
    Built built;
    Reporter reporter;
    const auto short_paths = [&](std::string_view line) {
        return with_all(std::string(line), scratch.path(""), "");
    };
    reporter.warning = [&](std::string_view line) {
        built.messages += "warning: " + short_paths(line) + '\n';
    };
    reporter.note = [&](std::string_view line) { built.messages += "note: " + short_paths(line) + '\n'; };
    options.output = scratch.path("text.edx");
    std::filesystem::remove(options.output);
    try {
        build(options, reporter);
    } catch (const Error& error) {
        CHECK_FALSE(std::filesystem::exists(options.output));
        built.error = short_paths(error.what());
        return built;
    }
    const Store store(options.output);
    built.info = store.info();
    for (const store::Contig& contig : store.reader().contigs()) {
        built.reference += fmt::format(">{}\n{}\n", contig.name(), contig.reference({0, contig.length()}));
        built.alleles += alleles_in_words(contig, built.info.samples);
        built.ploidy += ploidy_in_words(contig, built.info.samples);
    }
    return built;
}

Built build_of(const std::string& fasta, const std::vector<std::string>& variants, const Adjust& adjust) {
    const Scratch scratch;
    BuildOptions options;
    options.reference = scratch.write("ref.fa", fasta);
    options.threads = 1;
    for (const std::string& content : variants) {
        options.variants.push_back(
            scratch.write(fmt::format("{}.vcf", options.variants.size() + 1), content));
    }
    if (adjust) adjust(options);
    return build_in(scratch, options);
}

std::string vcf_of(std::string_view records, std::string_view samples) {
    const std::string header = R"(##fileformat=VCFv4.2
##contig=<ID=chr1>
##contig=<ID=chrM>
##FILTER=<ID=q10,Description="">
##INFO=<ID=AF,Number=A,Type=Float,Description="">
##INFO=<ID=AC,Number=A,Type=Integer,Description="">
##INFO=<ID=AN,Number=1,Type=Integer,Description="">
##INFO=<ID=END,Number=1,Type=Integer,Description="">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="">
##INFO=<ID=SEQ,Number=1,Type=String,Description="">
##FORMAT=<ID=GT,Number=1,Type=String,Description="">
##FORMAT=<ID=DP,Number=1,Type=Integer,Description="">
##FORMAT=<ID=PS,Number=1,Type=Integer,Description="">
)";
    return header + with_all(fmt::format("#CHROM POS ID REF ALT QUAL FILTER INFO{}{}\n{}",
                                         samples.empty() ? "" : " FORMAT ", samples, records),
                             " ", "\t");
}

std::string rewritten(const std::string& vcf, const char* mode) {
    const Scratch scratch;
    const io::vcf::File from(hts_open(scratch.write("from", vcf).c_str(), "r"));
    io::vcf::File to(hts_open(scratch.path("to").c_str(), mode));
    const io::vcf::Header header(bcf_hdr_read(from.get()));
    REQUIRE(bcf_hdr_write(to.get(), header.get()) == 0);
    const io::vcf::Record record(bcf_init());
    while (bcf_read(from.get(), header.get(), record.get()) == 0) {
        REQUIRE(bcf_write(to.get(), header.get(), record.get()) == 0);
    }
    to.reset();
    return scratch.read("to");
}

std::string with_all(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

void check_says(const std::string& message, const std::string& expected) {
    CHECK_MESSAGE(message.find(expected) != std::string::npos,
                  fmt::format("'{}' lacks '{}'", message, expected));
}

}  // namespace edscan::test
