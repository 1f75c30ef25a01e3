#include "io/variant_decoder.hpp"

#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/hts_endian.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "edscan/error.hpp"
#include "io/vcf_handles.hpp"

namespace edscan::io {
namespace {

constexpr double kMissingNumber = std::numeric_limits<double>::quiet_NaN();

/// Up to the NUL that pads it.
std::string_view bcf_string(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view padded(reinterpret_cast<const char*>(bytes), size);
    return padded.substr(0, padded.find('\0'));
}

/// NaN for a missing value, and for the padding after the last.
double bcf_number(const std::uint8_t* values, int type, std::size_t i) {
    const auto unless_reserved = [](std::int32_t value, std::int32_t least) {
        return value < least ? kMissingNumber : value;
    };
    if (type == BCF_BT_INT8) return unless_reserved(le_to_i8(values + i), BCF_MIN_BT_INT8);
    if (type == BCF_BT_INT16) return unless_reserved(le_to_i16(values + 2 * i), BCF_MIN_BT_INT16);
    if (type == BCF_BT_INT32) return unless_reserved(le_to_i32(values + 4 * i), BCF_MIN_BT_INT32);
    return type == BCF_BT_FLOAT ? le_to_float(values + 4 * i) : kMissingNumber;
}

/// A tag that is declared as a string, or not at all, holds its numbers as text.
void read_info_numbers(const bcf_info_t& info, std::vector<double>& numbers) {
    numbers.clear();
    if (info.type != BCF_BT_CHAR) {
        for (int i = 0; i < info.len; ++i) numbers.push_back(bcf_number(info.vptr, info.type, i));
        return;
    }
    for (std::string_view rest = bcf_string(info.vptr, info.len); !rest.empty();) {
        const std::string_view field = rest.substr(0, rest.find(','));
        const char* digits = field.data() + (field.starts_with('+') ? 1 : 0);
        std::from_chars(digits, field.data() + field.size(), numbers.emplace_back(kMissingNumber));
        rest.remove_prefix(std::min(rest.size(), field.size() + 1));
    }
}

/// PS should be an integer, but some benchmark sets use words such as PATMAT.
std::optional<std::uint64_t> phase_set_at(const bcf_fmt_t& field, std::size_t sample) {
    const std::uint8_t* value = field.p + sample * field.size;
    if (field.type != BCF_BT_CHAR) {
        const double number = bcf_number(value, field.type, 0);
        if (!(std::abs(number) <= INT32_MAX)) return std::nullopt;
        return static_cast<std::int64_t>(number);
    }
    const std::string_view word = bcf_string(value, field.size);
    if (word.empty() || word == "." || word[0] == bcf_str_missing) return std::nullopt;
    std::int64_t number = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (fault == std::errc() && end == word.data() + word.size()) return number;
    return XXH64(word.data(), word.size(), 0);
}

/// `records` as a BCF in memory, read up to its first record.
vcf::File open_bcf_records(std::string_view records) {
    constexpr std::string_view kMagic = "BCF\2\2";
    const std::size_t size = kMagic.size() + records.size();
    char* bytes = vcf::allocated(static_cast<char*>(std::malloc(size)));  // hopen() takes it over
    records.copy(bytes + kMagic.copy(bytes, kMagic.size()), records.size());
    hFILE* memory = vcf::allocated(hopen("mem:", "r:", bytes, size));
    vcf::File file(hts_hopen(memory, "mem:", "r"));
    if (!file) hclose_abruptly(memory);
    std::array<char, kMagic.size()> skipped{};
    if (!file || bgzf_read(file->fp.bgzf, skipped.data(), skipped.size()) != std::ssize(skipped)) {
        throw std::bad_alloc();
    }
    return file;
}

}  // namespace

struct VariantDecoder::State {
    State(const VariantFile& source, WantedCalls wanted_calls)
        : file(source),
          wanted(wanted_calls),
          is_bcf(!file.bcf_header_text().empty()),
          simplifier(file.header()),
          header(vcf::parse_header(is_bcf ? file.bcf_header_text() : simplifier.header_text())) {
        if (!header) throw InputError(file.name() + ": HTSlib cannot parse the header");
    }

    [[nodiscard]] int key(const char* tag) const { return bcf_hdr_id2int(header.get(), BCF_DT_ID, tag); }

    void parse_line(std::string_view line, bool with_calls) {
        constexpr std::size_t kPadding = 8;  // newer versions of vcf_parse() read a few bytes ahead
        const std::string_view contig = simplifier.simplify(line, with_calls, simplified);
        simplified.append(kPadding, '\0');
        kstring_t text{simplified.size() - kPadding, simplified.size(), simplified.data()};
        if (vcf_parse(&text, header.get(), raw.get()) != 0 || raw->errcode != 0) {
            if ((raw->errcode & BCF_ERR_LIMITS) != 0) throw BadRecord("the record is past a limit of HTSlib");
            simplifier.simplify(line, with_calls, simplified);  // vcf_parse() has cut it up
            throw BadRecord(simplifier.fault_in(simplified));
        }
        record.contig = contig;
    }

    void read_binary() {
        const bool read = bcf_read(binary.get(), header.get(), raw.get()) == 0 && raw->errcode == 0;
        const bool has_all_samples = raw->n_fmt == 0 || raw->n_sample == file.header().samples.size();
        if (!read || !has_all_samples || raw->n_allele == 0 || raw->pos < -1) {
            throw BadRecord("the record is damaged or does not fit the header");
        }
        record.contig = bcf_seqname_safe(header.get(), raw.get());
    }

    /// All but the calls.
    void unpack() {
        record.pos = raw->pos + 1;
        if (bcf_unpack(raw.get(), BCF_UN_ALL) != 0) throw std::bad_alloc();
        const bcf_dec_t& fields = raw->d;
        record.id = fields.id == std::string_view(".") ? "" : fields.id;
        record.ref = fields.allele[0];
        record.alts.assign(fields.allele + 1, fields.allele + raw->n_allele);
        record.passed =
            std::all_of(fields.flt, fields.flt + fields.n_flt, [&](int id) { return id == pass_key; });
        read_info();
        record.copies = 0;
        record.phase_sets.clear();
    }

    [[nodiscard]] bool wants_calls() const {
        if (file.header().samples.empty()) return false;
        const auto is_unknown = [](double frequency) { return std::isnan(frequency); };
        return wanted == WantedCalls::all || record.alts.empty() ||
               std::ranges::any_of(record.frequencies, is_unknown);
    }

    void read_info() {
        record.end.reset();
        record.inserted = {};
        for (auto* list : {&record.sv_lengths, &record.frequencies, &counts, &total}) list->clear();
        for (const bcf_info_t& info : std::span(raw->d.info, raw->n_info)) {
            if (info.key == af_key) read_info_numbers(info, record.frequencies);
            if (info.key == ac_key) read_info_numbers(info, counts);
            if (info.key == an_key) read_info_numbers(info, total);
            if (info.key == svlen_key) read_info_numbers(info, record.sv_lengths);
            if (info.key == end_key) {
                read_info_numbers(info, ends);
                if (!ends.empty() && std::abs(ends[0]) < 1e18)
                    record.end = static_cast<std::int64_t>(ends[0]);
            }
            if ((info.key == seq_key || info.key == svinsseq_key) && info.type == BCF_BT_CHAR) {
                record.inserted = bcf_string(info.vptr, info.len);
            }
        }
        // A list of another length cannot be matched up with the ALTs.
        const std::size_t alts = record.alts.size();
        if (record.frequencies.size() != alts) record.frequencies.assign(alts, kMissingNumber);
        const auto is_share = [](double value) { return value >= 0 && value <= 1; };
        for (std::size_t i = 0; i < alts; ++i) {
            double& frequency = record.frequencies[i];
            if (!is_share(frequency) && counts.size() == alts && total.size() == 1 && total[0] > 0) {
                frequency = counts[i] / total[0];
            }
            if (!is_share(frequency)) frequency = kMissingNumber;
        }
    }

    void read_calls() {
        if (raw->n_fmt == 0) return;
        const bcf_fmt_t* gt = bcf_get_fmt_id(raw.get(), gt_key);
        if (gt == nullptr || gt->n <= 0) return;
        const bool is_integer = gt->type >= BCF_BT_INT8 && gt->type <= BCF_BT_INT32;
        const int codes =
            is_integer ? bcf_get_genotypes(header.get(), raw.get(), &calls.items, &calls.capacity) : -1;
        if (codes <= 0) throw BadRecord("HTSlib cannot read its genotypes");
        record.genotypes = {calls.items, static_cast<std::size_t>(codes)};
        record.copies = gt->n;
        const bcf_fmt_t* ps = bcf_get_fmt_id(raw.get(), ps_key);
        if (ps == nullptr || ps->n <= 0) return;
        for (std::size_t sample = 0; sample < raw->n_sample; ++sample) {
            record.phase_sets.push_back(phase_set_at(*ps, sample));
        }
    }

    const VariantFile& file;
    WantedCalls wanted;
    bool is_bcf;
    VcfSimplifier simplifier;
    vcf::Header header;
    int pass_key = key("PASS");
    int af_key = key("AF");
    int ac_key = key("AC");
    int an_key = key("AN");
    int end_key = key("END");
    int svlen_key = key("SVLEN");
    int seq_key = key("SEQ");
    int svinsseq_key = key("SVINSSEQ");
    int gt_key = key("GT");
    int ps_key = key("PS");

    const VariantBatch* batch = nullptr;
    std::size_t begun = 0;
    vcf::File binary;
    std::string simplified;
    vcf::Record raw{vcf::allocated(bcf_init())};
    vcf::Buffer<std::int32_t> calls;
    std::vector<double> counts;
    std::vector<double> total;
    std::vector<double> ends;
    VariantRecord record;
};

VariantDecoder::VariantDecoder(const VariantFile& file, WantedCalls wanted)
    : state_(std::make_unique<State>(file, wanted)) {}

VariantDecoder::~VariantDecoder() = default;

void VariantDecoder::begin(const VariantBatch& batch) {
    state_->batch = &batch;
    state_->begun = 0;
    if (state_->is_bcf) state_->binary = open_bcf_records(batch.bytes);
}

const VariantRecord* VariantDecoder::next() {
    State& state = *state_;
    const auto& items = state.batch->items;
    if (state.begun == items.size()) return nullptr;
    const std::size_t start = state.begun == 0 ? 0 : items[state.begun - 1].end;
    const std::size_t end = items[state.begun++].end;
    state.record.contig = {};
    const std::string_view line = std::string_view(state.batch->bytes).substr(start, end - start);
    const bool all_calls = state.wanted == WantedCalls::all;
    if (state.is_bcf) {
        state.read_binary();
    } else {
        state.parse_line(line, all_calls);
    }
    state.unpack();
    if (!state.wants_calls()) return &state.record;
    if (!state.is_bcf && !all_calls) {
        state.parse_line(line, true);
        state.unpack();
    }
    state.read_calls();
    return &state.record;
}

std::string VariantDecoder::place() const {
    const State& state = *state_;
    const std::uint64_t number = state.batch->items[state.begun - 1].number;
    std::string place = state.file.name() + ": ";
    place += number == 0 ? "a record" : fmt::format("{} {}", state.is_bcf ? "record" : "line", number);
    if (!state.record.contig.empty()) place += fmt::format(" ({}:{})", state.record.contig, state.record.pos);
    return place;
}

}  // namespace edscan::io
