#include "io/fasta_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edscan/error.hpp"

namespace edscan::io {
namespace {

bool is_latin_letter(char sign) { return static_cast<unsigned char>((sign | 0x20) - 'a') < 26; }

/// Has no early exit, so that it vectorises.
bool only_latin_letters(std::string_view line) {
    unsigned char others = 0;
    for (const char sign : line) others |= static_cast<unsigned char>(!is_latin_letter(sign));
    return others == 0;
}

InputStream open_fasta(const std::string& path) {
    InputStream input(path);
    const auto refuse = [&](std::string_view magic, std::string_view kind) {
        if (!input.peek(magic.size()).starts_with(magic)) return;
        throw InputError(fmt::format("{}: this is {}", input.name(), kind));
    };
    refuse("##fileformat=VCF", "a VCF, not FASTA; variants go after -v, the reference after -r");
    refuse("BCF\2", "a BCF, not FASTA; variants go after -v, the reference after -r");
    refuse("\211EDX", "a store already, not FASTA");
    refuse("@", "FASTQ or SAM, not FASTA");
    return input;
}

}  // namespace

FastaReader::FastaReader(const std::string& path) : lines_(open_fasta(path)) {
    if (next_letters()) fail("this is not FASTA: a sequence must start with a line like '>name'");
}

std::optional<std::string> FastaReader::next_name() {
    if (!header_) return std::nullopt;
    std::string_view name = header_->substr(1);
    header_.reset();
    name.remove_prefix(std::min(name.size(), name.find_first_not_of(" \t")));
    name = name.substr(0, name.find_first_of(" \t"));
    if (name.empty()) fail("the sequence has no name after '>'");
    return std::string(name);
}

std::optional<std::string_view> FastaReader::next_letters() {
    while (!header_) {
        if (join_even_lines()) return cleaned_;
        std::optional<std::string_view> line = lines_.next();
        if (!line) break;
        width_ = line->size();
        if (!line->empty() && only_latin_letters(*line)) return line;
        line->remove_prefix(std::min(line->size(), line->find_first_not_of(" \t")));
        if (line->starts_with('>')) {
            header_ = line;
        } else if (!line->empty() && !line->starts_with(';') && !line->starts_with('#')) {
            return without_spaces(*line);
        }
    }
    return std::nullopt;
}

/// Most lines are as long as the one before, and taking many at once is several times as fast.
bool FastaReader::join_even_lines() {
    const std::string_view text = lines_.arrived().substr(0, bytes_to_try_);
    const std::size_t stride = width_ + 1;
    unsigned count = 0;
    while ((count + 1) * stride <= text.size() && text[count * stride + width_] == '\n' &&
           is_latin_letter(text[count * stride])) {
        ++count;
    }
    cleaned_.resize(count * width_);
    for (std::size_t i = 0; i < count; ++i) text.copy(&cleaned_[i * width_], width_, i * stride);
    const bool joined = count != 0 && only_latin_letters(cleaned_);
    // Starting small again bounds the work lost on an alignment, whose lines often hold gaps.
    constexpr std::size_t kMostBytes = std::size_t{1} << 14;
    bytes_to_try_ = joined ? std::min(2 * bytes_to_try_, kMostBytes) : 2 * stride;
    if (joined) lines_.skip(count * stride, count);
    return joined;
}

std::string_view FastaReader::without_spaces(std::string_view line) {
    cleaned_.clear();
    for (const char sign : line) {
        if (sign == ' ' || sign == '\t') continue;
        cleaned_.push_back(sign);
        if (is_latin_letter(sign)) continue;
        if (sign == '>') fail("'>' stands inside a line; were files joined without a newline between them?");
        if (std::string_view("-.*?~").find(sign) == std::string_view::npos) {
            const bool printable = sign > ' ' && sign <= '~';
            fail(printable ? fmt::format("'{}' is no base; is this FASTA?", sign)
                           : fmt::format("byte 0x{:02x} is no base; is this FASTA?", sign & 0xff));
        }
        ++gap_signs_;
    }
    return cleaned_;
}

}  // namespace edscan::io
