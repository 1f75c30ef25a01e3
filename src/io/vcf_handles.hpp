#pragma once

#include <htslib/tbx.h>
#include <htslib/vcf.h>

#include <cstdlib>
#include <memory>
#include <new>
#include <string>

namespace edscan::io::vcf {

template <auto Release>
struct Releaser {
    void operator()(auto* handle) const { Release(handle); }
};

// Files are only read, so closing one has nothing to report.
using File = std::unique_ptr<htsFile, Releaser<hts_close>>;
using Header = std::unique_ptr<bcf_hdr_t, Releaser<bcf_hdr_destroy>>;
using Record = std::unique_ptr<bcf1_t, Releaser<bcf_destroy>>;
using Index = std::unique_ptr<hts_idx_t, Releaser<hts_idx_destroy>>;
using Tabix = std::unique_ptr<tbx_t, Releaser<tbx_destroy>>;
using Iterator = std::unique_ptr<hts_itr_t, Releaser<hts_itr_destroy>>;

/// For HTSlib's constructors, which fail only for want of memory.
template <class Handle>
Handle* allocated(Handle* handle) {
    if (handle == nullptr) throw std::bad_alloc();
    return handle;
}

/// Memory that HTSlib allocates and grows, and that the caller frees.
template <class Item>
struct Buffer {
    Item* items = nullptr;
    int capacity = 0;

    Buffer() = default;
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { std::free(items); }
};

struct Text : kstring_t {
    Text() : kstring_t{0, 0, nullptr} {}
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;
    ~Text() { ks_free(this); }
};

/// Null if HTSlib cannot parse `text`.
inline Header parse_header(std::string text) {
    Header header(allocated(bcf_hdr_init("r")));
    return bcf_hdr_parse(header.get(), text.data()) == 0 ? std::move(header) : nullptr;
}

}  // namespace edscan::io::vcf
