#include "screen/pairing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "io/encoding.hpp"

namespace edscan::screen {
namespace {

constexpr std::string_view kNameSeparators = "_-. :|/()";
constexpr std::string_view kDigits = "0123456789";

constexpr std::array<std::pair<std::string_view, Role>, 17> kRoleWords{{
    {"left", Role::left},
    {"f", Role::left},
    {"fw", Role::left},
    {"fwd", Role::left},
    {"for", Role::left},
    {"forward", Role::left},
    {"fp", Role::left},
    {"sense", Role::left},
    {"right", Role::right},
    {"r", Role::right},
    {"rv", Role::right},
    {"rev", Role::right},
    {"rp", Role::right},
    {"reverse", Role::right},
    {"antisense", Role::right},
    {"p", Role::probe},
    {"probe", Role::probe},
}};

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& byte : lower) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte | 0x20) : byte;
    return lower;
}

std::string_view without_separators(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(kNameSeparators)));
    return text.substr(0, text.find_last_not_of(kNameSeparators) + 1);
}

/// Removes "_alt", "_alt2" or "-ALT_2" from the end of a name.
bool drop_alt_suffix(std::string_view& name) {
    const std::string lower = lower_case(name);
    const std::size_t at = lower.rfind("alt");
    if (at == std::string::npos || at == 0 || kNameSeparators.find(name[at - 1]) == std::string_view::npos)
        return false;
    if (without_separators(name.substr(at + 3)).find_first_not_of(kDigits) != std::string_view::npos)
        return false;
    name = name.substr(0, at - 1);
    return true;
}

/// Where the words of a name start: after a separator, and at a capital after a digit or a small letter.
bool starts_word(std::string_view name, std::size_t at) {
    if (at == 0 || kNameSeparators.find(name[at - 1]) != std::string_view::npos) return true;
    const char before = name[at - 1];
    return name[at] >= 'A' && name[at] <= 'Z' &&
           ((before >= 'a' && before <= 'z') || kDigits.find(before) != std::string_view::npos);
}

/// The primers that go by one name. A name that recurs starts another group.
struct PrimerGroup {
    std::string stem;
    std::string version;
    std::size_t repeat = 0;
    Amplicon members;
};

/// Two oligos under one name without a role are a pair: ">ACTB forward" and ">ACTB reverse".
void pair_namesakes(std::vector<Primer>& primers, std::vector<PrimerName>& names) {
    std::map<std::string, std::vector<std::size_t>> bearers;
    for (std::size_t i = 0; i < primers.size(); ++i) {
        if (names[i].role == Role::none) bearers[primers[i].name].push_back(i);
    }
    for (const auto& [name, two] : bearers) {
        if (two.size() != 2 || primers[two[0]].sequence == primers[two[1]].sequence) continue;
        names[two[0]].role = Role::left;
        names[two[1]].role = Role::right;
        primers[two[0]].name += "_F";
        primers[two[1]].name += "_R";
    }
}

std::vector<PrimerGroup> group_by_name(std::vector<Primer>& primers, const std::vector<PrimerName>& names,
                                       const Reporter& reporter) {
    std::vector<PrimerGroup> groups;
    std::map<std::tuple<std::string, std::string, std::size_t>, std::size_t> group_of;
    std::map<std::string, std::size_t> seen;
    std::vector<std::string> repeated;
    for (std::size_t i = 0; i < primers.size(); ++i) {
        const PrimerName& name = names[i];
        const std::size_t repeat = seen[primers[i].name]++;
        if (repeat > 0) {
            repeated.push_back(primers[i].name);
            primers[i].name += fmt::format("#{}", repeat + 1);
        }
        if (name.role != Role::left && name.role != Role::right) continue;
        const auto [entry, is_new] =
            group_of.try_emplace({lower_case(name.stem), lower_case(name.version), repeat}, groups.size());
        if (is_new) groups.push_back({name.stem, name.version, repeat, {}});
        Amplicon& members = groups[entry->second].members;
        (name.role == Role::left ? members.left : members.right).push_back(i);
    }
    if (!repeated.empty()) {
        reporter.warning(fmt::format("oligos under a name that was taken get #2, #3 and so on: {}, first {}",
                                     repeated.size(), io::excerpt_of(repeated[0])));
    }
    return groups;
}

/// "RdRp-F2" goes with "RdRp-R1" if they are all that is left over of their stem.
void join_leftovers(std::vector<PrimerGroup>& groups) {
    std::map<std::string, std::vector<PrimerGroup*>> leftovers;
    for (PrimerGroup& group : groups) {
        if (group.members.left.empty() || group.members.right.empty())
            leftovers[lower_case(group.stem)].push_back(&group);
    }
    for (const auto& [stem, two] : leftovers) {
        if (two.size() != 2 || two[0]->members.left.empty() == two[1]->members.left.empty()) continue;
        const auto side = two[0]->members.left.empty() ? &Amplicon::left : &Amplicon::right;
        std::swap(two[0]->members.*side, two[1]->members.*side);
        two[0]->version.clear();
    }
}

std::string amplicon_name(const PrimerGroup& group) {
    std::string name = group.stem.empty() ? "amplicon" : group.stem;
    if (!group.version.empty()) name += '_' + group.version;
    return group.repeat == 0 ? name : fmt::format("{}#{}", name, group.repeat + 1);
}

}  // namespace

PrimerName parse_primer_name(std::string_view name) {
    PrimerName parsed;
    parsed.alternative = drop_alt_suffix(name);
    parsed.stem = name;
    const std::string lower = lower_case(name);
    // From the end, because a stem may look like a role: "F8_exon2_R".
    for (std::size_t at = name.size(); at-- > 0;) {
        if (!starts_word(name, at)) continue;
        const std::size_t end = std::min(lower.find_first_of(kNameSeparators, at), lower.size());
        const std::size_t letters_end = std::min(lower.find_first_of(kDigits, at), end);
        if (lower.find_first_not_of(kDigits, letters_end) < end) continue;
        const std::string_view word = std::string_view(lower).substr(at, letters_end - at);
        const auto known =
            std::ranges::find_if(kRoleWords, [&](const auto& each) { return each.first == word; });
        if (known == kRoleWords.end()) continue;
        if (parsed.role == Role::probe && (known->second == Role::probe || letters_end < end || at == 0))
            continue;
        parsed.role = known->second;
        parsed.stem = without_separators(name.substr(0, at));
        parsed.version = without_separators(name.substr(letters_end));
        if (parsed.stem.empty()) std::swap(parsed.stem, parsed.version);
        // ARTIC numbers the primers of one side: "_LEFT_0", "_LEFT_1".
        const bool numbered = parsed.version.find_first_not_of(kDigits) == std::string::npos;
        if (numbered && letters_end == end && (word == "left" || word == "right")) parsed.version.clear();
        // A P is a probe only if no word before it names a side: "ACTB_F_P1" is in pool 1.
        if (word != "p") break;
    }
    return parsed;
}

Scheme pair_primers(std::vector<Primer> primers, std::vector<PrimerName> names, const Reporter& reporter) {
    pair_namesakes(primers, names);
    std::vector<PrimerGroup> groups = group_by_name(primers, names, reporter);
    join_leftovers(groups);

    Scheme scheme;
    std::map<std::string, std::size_t> amplicon_of_stem;
    for (PrimerGroup& group : groups) {
        Amplicon& amplicon = group.members;
        if (amplicon.left.empty() || amplicon.right.empty()) continue;
        amplicon.name = amplicon_name(group);
        for (const auto side : {&Amplicon::left, &Amplicon::right}) {
            std::ranges::stable_sort(amplicon.*side, {}, [&](std::size_t i) { return names[i].alternative; });
        }
        for (const std::size_t i : amplicon.primers()) primers[i].amplicon = scheme.amplicons.size();
        amplicon_of_stem.try_emplace(lower_case(group.stem), scheme.amplicons.size());
        scheme.amplicons.push_back(std::move(amplicon));
    }
    for (std::size_t i = 0; i < primers.size(); ++i) {
        primers[i].role = names[i].role;
        const auto target = amplicon_of_stem.find(lower_case(names[i].stem));
        if (names[i].role == Role::probe && target != amplicon_of_stem.end())
            primers[i].amplicon = target->second;
    }
    scheme.primers = std::move(primers);
    return scheme;
}

}  // namespace edscan::screen
