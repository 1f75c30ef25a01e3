#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "edscan/edsm.hpp"
#include "edscan/error.hpp"
#include "edsm/choice.hpp"
#include "edsm/decision.hpp"
#include "edsm/pattern_list.hpp"
#include "edsm/scanner.hpp"
#include "edsm/store_branches.hpp"
#include "io/brace_reader.hpp"
#include "io/output_file.hpp"
#include "store/reader.hpp"

namespace edscan {
namespace edsm {
namespace {

/// Receives a file's texts, one for each contig, and writes the answer.
class Solver {
public:
    Solver(const PatternList& patterns, const EdsmOptions& options, io::OutputFile& output)
        : patterns_(patterns), distance_(options.distance), output_(output), found_(patterns.names.size()) {
        if (options.algorithm != Algorithm::decision)
            scanner_.emplace(patterns.sequences, Letters::literal, options);
    }

    void add_branch(const Branch& branch) { scanner_ ? scanner_->cross(branch) : held_.add(branch); }

    void end_segment() {
        if (scanner_) {
            for (const Index number : scanner_->take_ends()) {
                found_[number] = true;
                write_line(number, fmt::format_int(summary_.segments).c_str());
            }
        }
        ++summary_.segments;
    }

    void end_text() {
        if (scanner_) return scanner_->restart();
        for (std::size_t number = 0; number < found_.size(); ++number) {
            if (!found_[number]) found_[number] = decide(held_, patterns_.sequences[number], distance_);
        }
        held_ = {};
    }

    EdsmSummary finish() {
        for (std::size_t number = 0; !scanner_ && number < found_.size(); ++number) {
            write_line(number, found_[number] ? "yes" : "no");
        }
        summary_.patterns = found_.size();
        summary_.patterns_found = std::count(found_.begin(), found_.end(), true);
        return summary_;
    }

private:
    void write_line(std::size_t number, std::string_view answer) {
        output_.write(line_.assign(patterns_.names[number]).append(1, '\t').append(answer).append(1, '\n'));
        ++summary_.lines;
    }

    const PatternList& patterns_;
    Distance distance_;
    io::OutputFile& output_;
    std::optional<Scanner> scanner_;  ///< absent for the decision algorithm
    HeldText held_;
    std::vector<bool> found_;
    std::string line_;
    EdsmSummary summary_;
};

void solve_braces(io::BraceReader& reader, Solver& solver) {
    Joint joint = 0;
    for (Strings strings = reader.next(); !strings.empty(); strings = reader.next(), ++joint) {
        solver.add_branch({joint, joint + 1, true, strings});
        solver.end_segment();
    }
    solver.end_text();
}

void solve_contig(const store::Contig& contig, text::Interval region, Solver& solver,
                  const Reporter& reporter) {
    constexpr text::Position kPiece = 1 << 24;
    StoreBranches branches(contig, kPiece, [&](const Branch& branch, auto) { solver.add_branch(branch); });
    const std::size_t left_out = for_each_segment(contig, region, [&](const FactoredSegment& segment) {
        branches.lay_out(segment);
        solver.end_segment();
    });
    solver.end_text();
    warn_of_edge_alleles(left_out, reporter);
}

void solve_store(const EdsmJob& job, const PatternList& patterns, Solver& solver, const Reporter& reporter) {
    const Store opened(job.text);
    const store::Reader& reader = opened.reader();
    const auto foreign = std::ranges::count_if(patterns.sequences, [](const std::string& sequence) {
        return sequence.find_first_not_of("ACGTN") != std::string::npos;
    });
    if (foreign > 0) {
        reporter.warning(
            fmt::format("patterns with letters other than A, C, G, T and N, which match nothing here: {}; "
                        "edscan match reads lower case and IUPAC codes",
                        foreign));
    }
    if (job.region.empty()) {
        for (const store::Contig& contig : reader.contigs())
            solve_contig(contig, {0, contig.length()}, solver, reporter);
    } else {
        const text::Region region = reader.region(job.region);
        solve_contig(reader.contigs()[region.contig], region.span, solver, reporter);
    }
}

}  // namespace
}  // namespace edsm

EdsmSummary run_edsm(const EdsmJob& job, const Reporter& reporter) {
    edsm::check_options(job.options);
    io::check_empty_letter(job.empty_letter);
    std::vector<std::string> inputs = job.pattern_files;
    inputs.push_back(job.text);
    if (std::ranges::count(inputs, "-") > 1) throw UsageError("only one input can be standard input");
    io::refuse_overwriting(inputs, {&job.output, 1});

    io::InputStream input(job.text);
    const edsm::PatternList patterns = edsm::read_patterns(job, reporter);
    io::OutputFile output(job.output);
    edsm::Solver solver(patterns, job.options, output);
    if (input.bytes().starts_with(store::kStoreKind.magic)) {
        if (job.text == "-") throw InputError("standard input: a store cannot be streamed; give its path");
        edsm::solve_store(job, patterns, solver, reporter);
    } else {
        if (!job.region.empty())
            throw UsageError("--region needs a store, and " + input.name() + " is not one");
        io::BraceReader reader(input, job.empty_letter, [&] { output.flush(); });
        edsm::solve_braces(reader, solver);
    }
    const EdsmSummary summary = solver.finish();
    if (summary.segments == 0) reporter.warning(input.name() + ": the text is empty");
    output.commit();
    return summary;
}

}  // namespace edscan
