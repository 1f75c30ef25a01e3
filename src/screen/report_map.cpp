#include "screen/report_map.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <vector>

#include "screen/report_text.hpp"

namespace edscan::screen {
namespace {

constexpr double kMapWidth = 1000;
constexpr double kNarrowestMark = 5;
constexpr double kLetterWidth = 6.4;
constexpr std::size_t kMostLanes = 6;
/// A crowded contig is cut in two up to this many times over.
constexpr unsigned kMostCuts = 3;
constexpr std::size_t kLaneHeight = 20;
/// With so few marks in a picture, a name that does not fit in its mark stands beside it.
constexpr std::size_t kFewMarks = 12;

struct MapMark {
    std::size_t assay = 0;
    text::Interval span;
    double name_width = 0;
    bool named_beside = false;
    double x = 0;
    double width = 0;
    std::size_t lane = 0;

    [[nodiscard]] bool name_fits_right() const { return x + width + name_width <= kMapWidth; }
};

/// The stretch of a contig that the picture shows.
struct MapScale {
    double from = 0;
    double to = 0;

    [[nodiscard]] double x(double position) const { return (position - from) / (to - from) * kMapWidth; }
};

MapScale scale_for(std::span<const MapMark> marks, text::Position contig_length) {
    text::Interval covered = marks[0].span;
    for (const MapMark& mark : marks)
        covered = {std::min(covered.start, mark.span.start), std::max(covered.end, mark.span.end)};
    const double margin = std::max(10.0, 0.02 * covered.length());
    return {std::max(0.0, covered.start - margin), std::min(contig_length + 1.0, covered.end + margin)};
}

struct MapLayout {
    std::size_t lanes = 0;
    bool crowded = false;  ///< marks overlap only because they are drawn wider than they are
};

/// Puts each mark in the first lane with room, or else in the one that it overlaps least.
MapLayout lay_out(std::span<MapMark> marks, const MapScale& scale) {
    bool crowded = false;
    std::vector<double> lane_ends;
    for (MapMark& mark : marks) {
        mark.width = std::max(kNarrowestMark, scale.x(mark.span.end) - scale.x(mark.span.start));
        mark.x = std::min(scale.x(mark.span.start), kMapWidth - mark.width);
        mark.named_beside =
            marks.size() <= kFewMarks && mark.width < mark.name_width && mark.name_width < kMapWidth / 4;
        const double beside = mark.named_beside ? mark.name_width : 0;
        const double from = mark.x - (mark.name_fits_right() ? 0 : beside);
        auto lane = std::ranges::find_if(lane_ends, [&](double end) { return end + 1 <= from; });
        if (lane == lane_ends.end()) {
            lane = lane_ends.size() < kMostLanes ? lane_ends.insert(lane, 0)
                                                 : std::ranges::min_element(lane_ends);
        }
        crowded = crowded || (*lane > from && mark.width <= kNarrowestMark);
        *lane = std::max(*lane, from + mark.width + beside);
        mark.lane = lane - lane_ends.begin();
    }
    return {lane_ends.size(), crowded};
}

/// Where to cut marks, which are by start, so that the average mark shares its picture with the shortest
/// stretch.
std::size_t best_cut(std::span<const MapMark> marks) {
    const auto crowding = [](std::span<const MapMark> part) {
        return part.size() * (part.back().span.start - part.front().span.start);
    };
    std::pair best(std::numeric_limits<std::size_t>::max(), std::size_t{1});
    for (std::size_t cut = 1; cut < marks.size(); ++cut)
        best = std::min(best, {crowding(marks.first(cut)) + crowding(marks.subspan(cut)), cut});
    return best.second;
}

void append_axis(const MapScale& scale, std::size_t y, std::string& page) {
    const double rough = std::max(1.0, (scale.to - scale.from) / 8);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double factor = rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1;
    const auto step = static_cast<std::uint64_t>(std::llround(factor * power));
    append_html(page, R"(<path class="axis" d="M0 {}H{}"/>)", y, kMapWidth);
    for (std::uint64_t tick = (static_cast<std::uint64_t>(scale.from) / step + 1) * step;; tick += step) {
        const double x = scale.x(static_cast<double>(tick));
        if (x > kMapWidth - 35) return;
        if (x < 35) continue;
        append_html(
            page,
            R"(<path class="axis" d="M{0:.1f} {1}v5"/><text class="tick" x="{0:.1f}" y="{2}">{3}</text>)", x,
            y, y + 17, with_commas(tick));
    }
}

void append_mark(const MapMark& mark, const Assay& assay, std::string& page) {
    const std::string name = escaped(assay.name);
    const std::size_t y = mark.lane * kLaneHeight;
    append_html(page,
                R"(<a href="#a{}" class="{}" tabindex="-1"><title>{}: holds on {}</title>)"
                R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="16" rx="2"/>)",
                mark.assay, loss_class(*assay.outcome), name, percent(assay.outcome->held), mark.x, y,
                mark.width);
    if (mark.named_beside) {
        const bool right = mark.name_fits_right();
        append_html(page, R"(<text class="{}" x="{:.1f}" y="{}">{}</text>)", right ? "after" : "before",
                    right ? mark.x + mark.width + 4 : mark.x - 4, y + 12, name);
    } else if (mark.name_width <= mark.width) {
        append_html(page, R"(<text x="{:.1f}" y="{}">{}</text>)", mark.x + mark.width / 2, y + 12, name);
    }
    page += "</a>";
}

/// `marks` are by start, and are left shuffled.
void append_pictures(const store::Contig& contig, std::span<MapMark> marks, std::span<const Assay> assays,
                     unsigned cuts, std::string& page) {
    const MapScale scale = scale_for(marks, contig.length());
    const MapLayout layout = lay_out(marks, scale);
    if (layout.crowded && cuts < kMostCuts) {
        const std::size_t cut = best_cut(marks);
        append_pictures(contig, marks.first(cut), assays, cuts + 1, page);
        append_pictures(contig, marks.subspan(cut), assays, cuts + 1, page);
        return;
    }
    const std::size_t height = layout.lanes * kLaneHeight;
    append_html(page, R"(<svg viewBox="0 0 {} {}" role="group" aria-label="Amplicons on {}">)", kMapWidth,
                height + 26, escaped(contig.name()));
    append_axis(scale, height, page);
    // The worst are drawn last, so that nothing hides them.
    std::ranges::sort(marks, std::greater(), &MapMark::assay);
    for (const MapMark& mark : marks) append_mark(mark, assays[mark.assay], page);
    page += "</svg>\n";
}

}  // namespace

void append_map(const Survey& survey, std::span<const Assay> assays, std::string& page) {
    std::map<std::uint32_t, std::vector<MapMark>> marks_on;
    for (std::size_t i = 0; i < assays.size(); ++i) {
        const double name_width = static_cast<double>(assays[i].name.size() + 1) * kLetterWidth;
        if (const auto& locus = assays[i].locus)
            marks_on[locus->contig].push_back({i, locus->span, name_width});
    }
    if (marks_on.empty()) return;
    page +=
        R"(<section><div class="bar"><h2>Where they lie</h2><p class="legend">Haplotypes lost:)"
        R"(<span class="loss0">none</span><span class="loss1">under 1%</span><span class="loss2">1–5%</span>)"
        R"(<span class="loss3">5–20%</span><span class="loss4">20% or more</span></p></div>)"
        R"(<div class="card maps">)";
    for (auto& [index, marks] : marks_on) {
        const store::Contig& contig = survey.store.contigs()[index];
        std::ranges::stable_sort(marks, {}, [](const MapMark& mark) { return mark.span.start; });
        append_html(page, "<figure><figcaption>Contig {}</figcaption>", escaped(contig.name()));
        append_pictures(contig, marks, assays, 0, page);
        page += "</figure>";
    }
    page += "</div></section>\n";
}

}  // namespace edscan::screen
