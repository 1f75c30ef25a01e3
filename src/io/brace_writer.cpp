#include "io/brace_writer.hpp"

#include <algorithm>
#include <utility>

namespace edscan::io {

void BraceWriter::add_run(std::string_view letters) {
    if (std::exchange(within_, Within::run) != Within::run) {
        ++size_.segments;
        ++size_.strings;
    }
    size_.letters += letters.size();
    output_.write(letters);
}

void BraceWriter::add_choice(std::string_view letters) {
    const bool opens = std::exchange(within_, Within::braces) != Within::braces;
    if (opens) ++size_.segments;
    ++size_.strings;
    size_.letters += std::max<std::size_t>(letters.size(), 1);
    output_.write(opens ? "{" : ",");
    output_.write(letters.empty() && empty_letter_ ? std::string_view(&*empty_letter_, 1) : letters);
}

void BraceWriter::close_choices() {
    within_ = Within::nothing;
    output_.write("}");
}

TextSize BraceWriter::finish() {
    output_.write("\n");
    return size_;
}

}  // namespace edscan::io
