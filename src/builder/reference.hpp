#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "builder/spool.hpp"
#include "edscan/build.hpp"
#include "text/region.hpp"

namespace edscan::builder {

/// The contigs to build on. Their names are in memory and their letters in a spool, so that records can be
/// checked in any order though the FASTA is read once, perhaps from a pipe.
class Reference {
public:
    struct Contig {
        std::string name;
        text::Position length = 0;
        std::uint64_t offset = 0;
    };

    explicit Reference(const BuildOptions& options)
        : letters_(options.output), typed_region_(options.region) {}

    /// Returns false, and adds nothing, if the name is taken.
    [[nodiscard]] bool begin_contig(const std::string& name);
    /// Returns false, and adds nothing, if the contig would pass kMaxContigLength.
    [[nodiscard]] bool extend_contig(std::string_view letters);
    /// After the last contig. `source` names the file in messages.
    void finish(const std::string& source);

    [[nodiscard]] const std::string& source() const { return source_; }
    [[nodiscard]] const std::vector<Contig>& contigs() const { return contigs_; }
    /// Only this contig's letters are sure to be kept.
    [[nodiscard]] const std::optional<text::Region>& region() const { return region_; }

    /// The contig of that name, or else the only one whose name differs as chr20 from 20, or chrM from MT.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
    /// The first few names, for messages.
    [[nodiscard]] std::string some_names() const;
    void read(std::size_t contig, text::Interval span, std::string& out) const;

private:
    static constexpr std::size_t kAmbiguous = SIZE_MAX;

    Spool letters_;
    std::string typed_region_;
    std::string source_;
    std::optional<text::Region> region_;
    std::vector<Contig> contigs_;
    std::unordered_map<std::string, std::size_t> by_name_;
    std::unordered_map<std::string, std::size_t> by_bare_name_;  ///< of those whose name is not bare
    bool keeping_letters_ = true;
};

void read_reference(const std::string& path, Reference& reference, const Reporter& reporter);

/// Reads a Reference piece by piece, cheaply where the pieces are near each other.
class ReferenceWindow {
public:
    explicit ReferenceWindow(const Reference& reference) : reference_(reference) {}

    /// As the FASTA spells them. Valid until the next call.
    std::string_view letters(std::size_t contig, text::Interval span);

private:
    const Reference& reference_;
    text::Region held_;
    std::string letters_;
};

}  // namespace edscan::builder
