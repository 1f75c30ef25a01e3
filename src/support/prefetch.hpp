#pragma once

namespace edscan {

/// Starts loading memory that will be needed soon.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    // Without a side effect, GCC drops every call to a function that only prefetches.
    asm volatile("");
}

}  // namespace edscan
