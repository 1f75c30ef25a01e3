#pragma once

#include <cstddef>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "edscan/store.hpp"
#include "support/files.hpp"

// Texts as plain data, made without any code of the product.
namespace edscan::test {

struct PlainAllele {
    std::size_t start;
    std::size_t end;
    std::string bases;

    [[nodiscard]] bool resizes() const { return bases.size() != end - start; }
    [[nodiscard]] bool conflicts(const PlainAllele& other) const {
        return (start < other.end && other.start < end) ||
               (start == other.start && resizes() && other.resizes());
    }
    auto operator<=>(const PlainAllele&) const = default;
};

struct PlainContig {
    std::string reference;
    std::set<PlainAllele> alleles;
    std::vector<std::set<PlainAllele>> haplotypes;  ///< each free of conflicts; two make a sample
};

using PlainText = std::vector<PlainContig>;

/// Builds a store whose contigs are named c0, c1 and so on. No allele may begin or end as its span does.
Store store_of(const PlainText& text, const Scratch& scratch);

struct TextRecipe {
    std::size_t longest_contig = 300;
    std::size_t bases_per_allele = 12;
    std::size_t haplotypes = 0;
};

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    std::size_t below(std::size_t limit) { return engine_() % limit; }
    std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
    bool one_in(std::size_t odds) { return below(odds) == 0; }
    std::string letters(std::size_t count, std::string_view alphabet = "ACGT");

    /// With repeats, runs of N, and alleles of every kind, some at the very ends and some on top of others.
    PlainText text(const TextRecipe& recipe);
    /// A piece of a random path, often at an end, with up to `errors` errors, on either strand.
    std::string pattern(const PlainText& text, std::size_t length, unsigned errors, bool with_iupac);

private:
    std::string reference(std::size_t length);
    PlainAllele allele(const std::string& reference, std::size_t start);
    std::set<PlainAllele> path(const PlainContig& contig);

    std::mt19937 engine_;
};

[[nodiscard]] std::string other_strand(const std::string& letters);

}  // namespace edscan::test
