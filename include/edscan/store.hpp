#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace edscan {

namespace store {
class Reader;
}

/// The size of an ED text. A count that does not fit stays at the type's maximum.
struct TextSize {
    std::uint64_t segments = 0;  ///< n
    std::uint64_t letters = 0;   ///< N; an empty string counts as one letter
    std::uint64_t strings = 0;
};

struct AlleleCounts {
    std::uint64_t snvs = 0;
    std::uint64_t insertions = 0;
    std::uint64_t deletions = 0;
    std::uint64_t others = 0;  ///< several bases replaced at once

    [[nodiscard]] std::uint64_t total() const { return snvs + insertions + deletions + others; }
};

struct ContigInfo {
    std::string name;
    std::uint32_t length = 0;
    TextSize size;
    AlleleCounts alleles;
};

/// How a store was built.
struct Provenance {
    std::string edscan_version;
    std::vector<std::string> inputs;               ///< the reference or alignment, then the variant files
    std::map<std::string, std::string> options;    ///< those that differ from the default, by flag name
    std::uint64_t records = 0;                     ///< variant records read
    std::map<std::string, std::uint64_t> skipped;  ///< what was left out, by reason
};

struct StoreInfo {
    std::uint32_t format_version = 0;
    std::uint64_t file_bytes = 0;
    std::uint64_t genotype_bytes = 0;
    std::uint64_t bases = 0;  ///< of the reference
    TextSize size;
    AlleleCounts alleles;
    std::vector<ContigInfo> contigs;
    std::vector<std::string> samples;  ///< empty without genotypes
    Provenance provenance;
};

/// An open .edx file. It is mapped, and each part is checked against its checksum when first read, so any
/// use can throw StoreError. Copies share the mapping, and threads may share a Store.
class Store {
public:
    explicit Store(const std::string& path);

    [[nodiscard]] const StoreInfo& info() const;

    /// Checks every byte of the file.
    void verify() const;

    /// For edscan's own use.
    [[nodiscard]] const store::Reader& reader() const { return *reader_; }

private:
    std::shared_ptr<const store::Reader> reader_;
};

}  // namespace edscan
