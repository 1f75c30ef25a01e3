#pragma once

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <string_view>
#include <system_error>
#include <utility>

#include "edscan/error.hpp"

namespace edscan::io {

[[noreturn]] inline void fail_to(std::string_view action, std::string_view name, int error = errno) {
    throw IoError(fmt::format("{}: cannot {}: {}", name, action, std::generic_category().message(error)));
}

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    explicit operator bool() const { return number_ >= 0; }
    [[nodiscard]] int number() const { return number_; }
    bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

    /// After a failed read or write: whether to try again. Waits for `event` if a parent process left the
    /// descriptor non-blocking.
    [[nodiscard]] bool worth_retrying(short event) const {
        pollfd request{number_, event, 0};
        return (errno == EAGAIN && ::poll(&request, 1, -1) >= 0) || errno == EINTR;
    }

private:
    int number_;
};

}  // namespace edscan::io
