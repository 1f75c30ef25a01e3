#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "builder/reference.hpp"
#include "builder/skips.hpp"
#include "io/variant_record.hpp"

namespace edscan::builder {

/// How a record contradicts the reference.
struct Mismatch {
    Skip reason;
    std::string message;
};

/// Turns the ALTs of a record into alleles of the reference.
class RecordAlleles {
public:
    using Outcome = std::variant<text::Allele, Skip>;

    explicit RecordAlleles(const Reference& reference) : reference_(reference), window_(reference) {}

    /// Fills outcomes(), unless the record does not fit the reference.
    [[nodiscard]] std::optional<Mismatch> read(const io::VariantRecord& record, std::size_t contig);
    /// One an ALT. Valid until the next read().
    [[nodiscard]] const std::vector<Outcome>& outcomes() const { return outcomes_; }

private:
    enum class Kind : std::uint8_t { literal, insertion, deletion, inversion, duplication };

    static std::variant<Kind, Skip> kind_of(const io::VariantRecord& record, std::string_view alt);
    [[nodiscard]] std::optional<Mismatch> check_ref(const io::VariantRecord& record);
    [[nodiscard]] Mismatch past_the_end(std::string_view what, std::int64_t position) const;
    /// Of a REF that has been checked and starts at `start`. These two results view `bases`.
    text::Allele literal(text::Position start, std::string_view alt, std::string& bases);
    /// Of a symbolic allele that acts on `span`.
    text::Allele spelled_out(Kind kind, text::Interval span, std::string& bases);
    [[nodiscard]] bool changes_nothing(const text::Allele& allele);

    const Reference& reference_;
    ReferenceWindow window_;
    std::size_t contig_ = 0;
    std::string ref_;
    std::string replaced_;
    std::vector<std::string> bases_;
    std::vector<Outcome> outcomes_;
};

}  // namespace edscan::builder
