#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/descriptor.hpp"

namespace edscan::io {

/// A file that takes its name at commit(). Until then it has none, so not even SIGKILL leaves anything
/// behind; where the file system cannot do that it has a hidden one. "-", devices and FIFOs are written
/// directly.
class AtomicFile {
public:
    /// `hidden` is what `anonymous` falls back to.
    enum class Draft { anonymous, hidden };

    explicit AtomicFile(const std::string& path, Draft draft = Draft::anonymous);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();

private:
    void open_draft(Draft draft);
    template <class Create>
    void name_draft(Create create);
    void forget_draft_name();

    std::string name_;
    Descriptor file_;
    std::filesystem::path target_;  ///< empty if written directly
    std::string draft_name_;
};

/// Removes the hidden files of outputs that are not committed. Safe in a signal handler.
void remove_drafts();

/// Where a file written to `path` ends up, whether or not it exists yet.
[[nodiscard]] std::filesystem::path follow_links(std::filesystem::path path);

}  // namespace edscan::io
