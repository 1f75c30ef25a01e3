#include "support/large_array.hpp"

#include <sys/mman.h>

#include <new>

namespace edscan {

LargeArray::LargeArray(std::size_t size) {
    if (size == 0) return;
    const std::size_t bytes = size * sizeof(std::uint64_t);
    void* address = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (address == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    madvise(address, bytes, MADV_HUGEPAGE);
#endif
    words_ = {static_cast<std::uint64_t*>(address), Unmap{bytes}};
}

void LargeArray::Unmap::operator()(std::uint64_t* words) const { munmap(words, bytes); }

}  // namespace edscan
