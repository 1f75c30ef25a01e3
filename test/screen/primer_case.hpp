#pragma once

#include <fmt/format.h>

#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "edscan/build.hpp"
#include "edscan/primers.hpp"
#include "support/files.hpp"
#include "text/alphabet.hpp"

namespace edscan::test::primers {

using Row = std::map<std::string, std::string>;

inline std::string random_dna(std::mt19937& random, std::size_t length, std::string_view letters = "ACGT") {
    std::string dna(length, 'N');
    for (char& base : dna) base = letters[random() % letters.size()];
    return dna;
}

inline std::vector<std::string> split_at(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

/// A contig "c" with variants, and what check_primers() says of it.
struct PrimerCase {
    explicit PrimerCase(std::size_t length = 1000) {
        std::mt19937 random(1);
        reference = random_dna(random, length);
        options.threads = 1;
    }

    [[nodiscard]] std::string forward(std::size_t start, std::size_t length = 20) const {
        return reference.substr(start, length);
    }
    [[nodiscard]] std::string reverse(std::size_t start, std::size_t length = 20) const {
        return text::reverse_complement(forward(start, length));
    }
    [[nodiscard]] std::string other_base(std::size_t at) const { return reference[at] == 'A' ? "C" : "A"; }

    /// `calls` are parted by spaces, each GT or GT:PS. Returns the variant's label.
    std::string add(std::size_t start, std::size_t length, const std::string& alt, const std::string& calls,
                    const std::string& id = ".", const std::string& info = ".") {
        records +=
            fmt::format("c\t{}\t{}\t{}\t{}\t.\t.\t{}", start + 1, id, forward(start, length), alt, info);
        if (!calls.empty()) records += fmt::format("\tGT:PS\t{}", fmt::join(split_at(calls, ' '), "\t"));
        records += '\n';
        return fmt::format("{}:{}>{}{}", start + 1, forward(start, length), alt,
                           id == "." ? "" : "(" + id + ")");
    }
    std::string add_snv(std::size_t at, const std::string& calls, const std::string& id = ".",
                        const std::string& info = ".") {
        return add(at, 1, other_base(at), calls, id, info);
    }

    Store build_store(bool genotypes = true) const {
        BuildOptions build_options;
        build_options.reference = scratch.write("ref.fa", ">c\n" + reference + "\n");
        build_options.variants = {scratch.write(
            "variants.vcf",
            fmt::format("##fileformat=VCFv4.2\n##contig=<ID=c>\n"
                        "##INFO=<ID=AF,Number=A,Type=Float,Description=\"\">\n"
                        "##FORMAT=<ID=GT,Number=1,Type=String,Description=\"\">\n"
                        "##FORMAT=<ID=PS,Number=1,Type=Integer,Description=\"\">\n"
                        "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO{}{}\n{}",
                        samples.empty() ? "" : "\tFORMAT\t", fmt::join(samples, "\t"), records))};
        build_options.output = scratch.path("text.edx");
        build_options.genotypes = genotypes;
        build_options.threads = 1;
        build(build_options);
        return Store(build_options.output);
    }

    PrimerSummary check(const std::string& primers, bool genotypes = true) {
        options.primers = scratch.write("primers.txt", primers);
        options.prefix = scratch.path("out");
        warnings.clear();
        Reporter reporter;
        reporter.warning = [this](std::string_view line) { (warnings += line) += '\n'; };
        return check_primers(build_store(genotypes), options, reporter);
    }

    /// Of "primers.tsv", "amplicons.tsv" or "offtargets.bed".
    [[nodiscard]] std::vector<Row> rows(const std::string& table) const {
        const std::vector<std::string> lines = split_at(scratch.read("out." + table), '\n');
        const std::vector<std::string> header = split_at(lines.at(0), '\t');
        std::vector<Row> result(lines.size() - 1);
        for (std::size_t i = 0; i < result.size(); ++i) {
            const std::vector<std::string> cells = split_at(lines[i + 1], '\t');
            for (std::size_t column = 0; column < std::max(header.size(), cells.size()); ++column)
                result[i][header.at(column)] = cells.at(column);
        }
        return result;
    }
    /// The named cells of one row, parted by spaces like their names.
    [[nodiscard]] std::string cells(const std::string& table, std::size_t row,
                                    const std::string& columns) const {
        std::vector<std::string> values = split_at(columns, ' ');
        const Row cells = rows(table).at(row);
        for (std::string& value : values) value = cells.at(value);
        return fmt::format("{}", fmt::join(values, " "));
    }

    Scratch scratch;
    std::string reference;
    std::vector<std::string> samples;
    std::string records;
    PrimerOptions options;
    std::string warnings;
};

}  // namespace edscan::test::primers
