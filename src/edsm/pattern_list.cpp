#include "edsm/pattern_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edscan/error.hpp"
#include "io/brace_reader.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"
#include "io/pattern_reader.hpp"

namespace edscan::edsm {

PatternList read_patterns(const EdsmJob& job, const Reporter& reporter) {
    PatternList list;
    std::size_t skipped = 0;
    const auto add_pattern = [&](std::string_view source, std::string_view name, std::string_view typed) {
        const bool named = name != typed;
        std::string sequence(typed);
        std::erase_if(sequence, io::is_brace_space);
        // A line with two words, or with a comma, is more likely a table's row than a pattern.
        if (!named && (typed.find(sequence) == std::string_view::npos ||
                       sequence.find_first_of("{,}") != std::string::npos)) {
            throw InputError(
                fmt::format("{}: {} holds white space, a comma or a brace, as no text does; give one pattern "
                            "a line, or FASTA to name them",
                            source, io::excerpt_of(typed)));
        }
        if (sequence.size() > kMaxPatternLength)
            throw InputError(fmt::format("{}: {}", source, io::pattern_too_long()));
        if (sequence.empty()) {
            skipped += named || typed.empty() ? 1 : 0;
            return;
        }
        list.names.emplace_back(named ? name : sequence);
        list.sequences.push_back(std::move(sequence));
    };
    for (const std::string& path : job.pattern_files) {
        io::PatternReader reader(path, io::PatternReader::Letters::bytes, reporter);
        for (io::SequenceBatch batch; reader.read(batch); batch.clear()) {
            add_pattern(path == "-" ? "standard input" : path, batch.name(0), batch.sequence(0));
        }
    }
    for (const std::string& sequence : job.sequences) add_pattern("-p", sequence, sequence);
    if (skipped > 0) reporter.warning(fmt::format("skipped patterns without letters: {}", skipped));
    return list;
}

}  // namespace edscan::edsm
