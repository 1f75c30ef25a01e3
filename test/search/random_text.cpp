#include "search/random_text.hpp"

#include <algorithm>

#include "edscan/build.hpp"

namespace edscan::test {
namespace {

std::string vcf_record(const PlainContig& contig, const std::string& name, const PlainAllele& allele) {
    std::size_t start = allele.start;
    std::string ref = contig.reference.substr(start, allele.end - start);
    std::string alt = allele.bases;
    if ((ref.empty() || alt.empty()) && start > 0) {
        ref.insert(0, 1, contig.reference[--start]);
        alt.insert(0, 1, ref[0]);
    } else if (ref.empty() || alt.empty()) {
        ref += contig.reference[allele.end];
        alt += ref.back();
    }
    std::string line = name + "\t" + std::to_string(start + 1) + "\t.\t" + ref + "\t" + alt + "\t.\t.\t.";
    if (!contig.haplotypes.empty()) line += "\tGT";
    for (std::size_t copy = 0; copy < contig.haplotypes.size(); ++copy) {
        line += copy % 2 == 0 ? '\t' : '|';
        line += contig.haplotypes[copy].contains(allele) ? '1' : '0';
    }
    return line + "\n";
}

/// Whether trimming its VCF record gives the same allele back.
bool is_trimmed(const std::string& reference, const PlainAllele& allele) {
    const std::string span = reference.substr(allele.start, allele.end - allele.start);
    if (!span.empty() && !allele.bases.empty())
        return span[0] != allele.bases[0] && span.back() != allele.bases.back();
    if (span.empty() && allele.bases.empty()) return false;
    return allele.start > 0 ||
           (allele.end < reference.size() && (span + allele.bases)[0] != reference[allele.end]);
}

}  // namespace

Store store_of(const PlainText& text, const Scratch& scratch) {
    std::string fasta;
    std::string vcf = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO";
    if (!text[0].haplotypes.empty()) vcf += "\tFORMAT";
    for (std::size_t sample = 0; sample < text[0].haplotypes.size() / 2; ++sample)
        vcf += "\ts" + std::to_string(sample);
    vcf += '\n';
    for (std::size_t number = 0; number < text.size(); ++number) {
        const std::string name = "c" + std::to_string(number);
        fasta += ">" + name + "\n" + text[number].reference + "\n";
        for (const PlainAllele& allele : text[number].alleles) vcf += vcf_record(text[number], name, allele);
    }
    BuildOptions options;
    options.reference = scratch.write("text.fa", fasta);
    options.variants = {scratch.write("text.vcf", vcf)};
    options.output = scratch.path("text.edx");
    options.threads = 1;
    build(options);
    return Store(options.output);
}

std::string other_strand(const std::string& letters) {
    constexpr std::string_view kLetters = "ACGTRYKMBVDHSWN";
    constexpr std::string_view kPartners = "TGCAYRMKVBHDSWN";
    std::string result(letters.rbegin(), letters.rend());
    for (char& letter : result) letter = kPartners[kLetters.find(letter)];
    return result;
}

std::string Dice::letters(std::size_t count, std::string_view alphabet) {
    std::string result(count, ' ');
    for (char& letter : result) letter = alphabet[below(alphabet.size())];
    return result;
}

std::string Dice::reference(std::size_t length) {
    std::string bases;
    while (bases.size() < length) {
        if (one_in(12)) {
            bases.append(one_in(4) ? between(60, 200) : between(1, 4), 'N');
        } else if (one_in(6)) {
            const std::string unit = letters(between(1, 5));
            for (std::size_t copies = between(2, 12); copies > 0; --copies) bases += unit;
        } else if (one_in(4) && !bases.empty()) {
            const std::string copy = bases.substr(below(bases.size()), between(20, 150));
            bases += one_in(2) ? copy : other_strand(copy);
        } else {
            bases += letters(between(5, 80));
        }
    }
    return bases.substr(0, length);
}

PlainAllele Dice::allele(const std::string& reference, std::size_t start) {
    const auto size = [&] { return one_in(8) ? between(14, 90) : between(1, 4); };
    std::size_t span = 1;
    std::size_t bases = 1;
    switch (below(8)) {
        case 0:
            span = 0, bases = size();
            break;
        case 1:
            span = size(), bases = 0;
            break;
        case 2:
            span = size(), bases = one_in(2) ? span : size();
            break;
        default:
            break;
    }
    return {start, std::min(start + span, reference.size()), letters(bases, one_in(30) ? "ACGTN" : "ACGT")};
}

std::set<PlainAllele> Dice::path(const PlainContig& contig) {
    std::set<PlainAllele> chosen;
    const std::size_t odds = between(2, 4);
    for (const PlainAllele& allele : contig.alleles) {
        if (one_in(odds) &&
            std::ranges::none_of(chosen, [&](const PlainAllele& other) { return other.conflicts(allele); })) {
            chosen.insert(allele);
        }
    }
    return chosen;
}

PlainText Dice::text(const TextRecipe& recipe) {
    PlainText text(between(1, 3));
    for (PlainContig& contig : text) {
        const std::size_t length =
            one_in(5) ? 64 * between(1, recipe.longest_contig / 64) : between(2, recipe.longest_contig);
        contig.reference = reference(length);
        std::size_t start = 0;
        for (std::size_t count = length / recipe.bases_per_allele + 2; count > 0; --count) {
            start = one_in(3)    ? std::min(start + below(3), length)
                    : one_in(10) ? length * below(2)
                                 : below(length);
            const PlainAllele drawn = allele(contig.reference, start);
            if (is_trimmed(contig.reference, drawn)) contig.alleles.insert(drawn);
        }
        while (contig.haplotypes.size() < recipe.haplotypes) contig.haplotypes.push_back(path(contig));
    }
    return text;
}

std::string Dice::pattern(const PlainText& text, std::size_t length, unsigned errors, bool with_iupac) {
    const PlainContig& contig = text[below(text.size())];
    std::string spelled;
    std::size_t copied = 0;
    for (const PlainAllele& allele :
         contig.haplotypes.empty() || one_in(3) ? path(contig) : contig.haplotypes[0]) {
        spelled += contig.reference.substr(copied, allele.start - copied) + allele.bases;
        copied = allele.end;
    }
    spelled += contig.reference.substr(copied);
    if (spelled.size() < length) spelled += letters(length - spelled.size());
    const std::size_t last_start = spelled.size() - length;
    std::string piece = spelled.substr(one_in(5) ? last_start * below(2) : below(last_start + 1), length);
    for (char& letter : piece) {
        if (letter == 'N') letter = letters(1)[0];
    }
    for (std::size_t left = one_in(2) ? errors : below(errors + 1); left > 0; --left) {
        piece.replace(below(piece.size()), one_in(4) ? 0 : 1, letters(one_in(4) && piece.size() > 1 ? 0 : 1));
    }
    for (std::size_t left = with_iupac ? between(1, one_in(4) ? 12 : 3) : 0; left > 0; --left) {
        char& letter = piece[below(piece.size())];
        letter = letters(1, letter == 'A'   ? "RMWDHVN"
                            : letter == 'C' ? "YMSBHVN"
                            : letter == 'G' ? "RKSBDVN"
                                            : "YKWBDHN")[0];
    }
    return one_in(2) ? piece : other_strand(piece);
}

}  // namespace edscan::test
