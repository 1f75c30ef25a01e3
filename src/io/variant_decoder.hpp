#pragma once

#include <memory>
#include <string>

#include "io/variant_file.hpp"
#include "io/variant_record.hpp"

namespace edscan::io {

/// Parses the batches of one file with HTSlib. Each thread needs its own.
class VariantDecoder {
public:
    VariantDecoder(const VariantFile& file, WantedCalls wanted);
    ~VariantDecoder();

    /// `batch` must outlive its records.
    void begin(const VariantBatch& batch);
    /// The next record, valid until the next call, or null at the batch's end. Throws BadRecord.
    const VariantRecord* next();
    /// The file and the record last begun, such as "a.vcf: line 12 (20:14370)".
    [[nodiscard]] std::string place() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::io
