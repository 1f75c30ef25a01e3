#include "screen/report_text.hpp"

#include "io/encoding.hpp"

namespace edscan::screen {

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char byte : io::as_utf8(text)) {
        if (std::string_view("<>&\"'").find(byte) != std::string_view::npos) {
            append_html(safe, "&#{};", int{byte});
        } else {
            safe += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
        }
    }
    return safe;
}

std::string with_commas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, ",");
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

std::string percent(double share) {
    if (share <= 0) return "0%";
    if (share >= 1) return "100%";
    if (share < 0.0001) return "&lt;0.01%";
    if (share > 0.9999) return "&gt;99.99%";
    return fmt::format("{:.{}f}%", 100 * share, share < 0.001 || share > 0.999 ? 2 : 1);
}

std::string percent(HeldShare share) {
    const std::string least = percent(share.min);
    const std::string most = percent(share.max);
    return least == most ? least : least.substr(0, least.size() - 1) + "–" + most;
}

std::string place_html(const Survey& survey, const Locus& locus) {
    return fmt::format("{}:{}–{}", escaped(survey.store.contigs()[locus.contig].name()),
                       with_commas(locus.span.start + 1), with_commas(locus.span.end));
}

std::string_view loss_class(const Outcome& outcome) {
    const double held = outcome.held.min;
    if (held >= 1) return "loss0";
    if (held > 0.99) return "loss1";
    if (held > 0.95) return "loss2";
    return held > 0.8 ? "loss3" : "loss4";
}

}  // namespace edscan::screen
