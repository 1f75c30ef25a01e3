#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "io/output_file.hpp"

namespace edscan::cli {
namespace {

using CLI::detail::find_and_replace;

/// What the man page and the completions say of a flag or an operand.
struct Parameter {
    std::vector<std::string> flags;  ///< empty for an operand
    std::string value;               ///< the name of its value; empty for a switch
    std::string choices;             ///< its values, parted by spaces; empty if it takes any
    std::string description;
    std::string initial;
    bool required = false;
    bool repeated = false;
};

Parameter parameter_of(const CLI::Option& option) {
    Parameter parameter;
    for (const std::string& name : option.get_snames()) parameter.flags.push_back("-" + name);
    for (const std::string& name : option.get_lnames()) parameter.flags.push_back("--" + name);
    parameter.description = option.get_description();
    parameter.required = option.get_required();
    parameter.repeated = option.get_expected_max() > 1;
    if (option.get_items_expected_max() == 0) return parameter;

    // CLI11 shows the choices only in the type name, as "{a,b}".
    const std::string type = option.get_type_name();
    parameter.initial = option.get_default_str();
    parameter.value = type.substr(0, type.find(':'));
    if (const std::size_t brace = type.find('{'); brace != std::string::npos) {
        parameter.choices = find_and_replace(type.substr(brace + 1, type.find('}') - brace - 1), ",", " ");
        parameter.value = find_and_replace(parameter.choices, " ", "|");
    }
    if (parameter.value.empty()) parameter.value = option.get_name(true);
    return parameter;
}

std::vector<Parameter> parameters_of(const CLI::App& command) {
    std::vector<Parameter> parameters;
    for (const CLI::Option* option : command.get_options()) parameters.push_back(parameter_of(*option));
    return parameters;
}

std::vector<const CLI::App*> commands_of(const CLI::App& app) {
    return app.get_subcommands([](const CLI::App*) { return true; });
}

/// The leading \& keeps a line that starts with a full stop from being taken for a request.
std::string roff(const std::string& text) {
    return "\\&" + find_and_replace(find_and_replace(text, "\\", "\\e"), "-", "\\-");
}

std::string man_section(const CLI::App& command, const std::string& usage) {
    std::string operands;
    std::string entries;
    for (const Parameter& each : parameters_of(command)) {
        const std::string value = each.value + (each.repeated ? "..." : "");
        const std::string flags = fmt::to_string(fmt::join(each.flags, ", "));
        if (each.required) {
            operands += (flags.empty() ? " " : " " + each.flags.front() + " ") + value;
        } else if (flags.empty()) {
            operands += " [" + value + "]";
        }
        entries += fmt::format(
            ".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}\n", roff(flags), flags.empty() ? "" : " ", roff(value),
            roff(each.description + (each.initial.empty() ? "" : " (default: " + each.initial + ")")));
    }
    return fmt::format("\\fB{}\\fR{}\n.PP\n{}.\n{}.PP\n.nf\n{}\n.fi\n", usage, roff(operands),
                       roff(command.get_description()), entries, roff(command.get_footer()));
}

std::string man_page(const CLI::App& app) {
    std::string page = fmt::format(
        ".TH EDSCAN 1 \"\" \"edscan {}\" \"Bioinformatics tools\"\n.nh\n.ad l\n.SH NAME\nedscan \\- {}\n"
        ".SH SYNOPSIS\n{}.SH COMMANDS\n",
        version(), app.get_description(), man_section(app, "edscan COMMAND"));
    for (const CLI::App* command : commands_of(app)) {
        page += fmt::format(".SS {}\n{}", command->get_name(),
                            man_section(*command, "edscan " + command->get_name() + " [OPTIONS]"));
    }
    return page +
           fmt::format(
               ".SH EXIT STATUS\n.TP\n{}\nDone, also with no hit.\n.TP\n{}\nBad input, or a file could "
               "not be read or written.\n.TP\n{}\nWrong usage.\n.TP\n{}\nThe gate of {} failed.\n"
               ".SH SEE ALSO\nThe manual in share/doc/edscan, and the workflows and example in "
               "share/edscan, under the prefix that edscan is installed in.\n",
               int{kDone}, int{kBadInput}, int{kWrongUsage}, int{kGateFailed}, roff("--fail-below"));
}

/// The body of a `case` branch, which sets `words` unless a file name is due.
std::string bash_branch(const CLI::App& command) {
    std::vector<std::string> flags;
    std::string values;
    for (const Parameter& each : parameters_of(command)) {
        flags.insert(flags.end(), each.flags.begin(), each.flags.end());
        if (each.flags.empty() || each.choices.empty()) continue;
        values += fmt::format("        {}) words='{}' ;;\n", fmt::join(each.flags, " | "), each.choices);
    }
    return fmt::format("        if [[ $2 == -* ]]; then words='{}'; fi\n        case $3 in\n{}        esac\n",
                       fmt::join(flags, " "), values);
}

std::string bash_completion(const CLI::App& app) {
    std::string branches;
    std::vector<std::string> names;
    for (const CLI::App* command : commands_of(app)) {
        names.push_back(command->get_name());
        branches += fmt::format("    {})\n{}        ;;\n", names.back(), bash_branch(*command));
    }
    return fmt::format(
        "_edscan() {{\n    local words='' command=''\n"
        "    if ((COMP_CWORD > 1)); then command=${{COMP_WORDS[1]}}; fi\n    case $command in\n"
        "{}    *)\n        words='{}'\n{}        ;;\n    esac\n"
        "    read -ra COMPREPLY <<<\"$(compgen -W \"$words\" -- \"$2\" | tr '\\n' ' ')\"\n}}\n"
        "complete -o default -F _edscan edscan\n",
        branches, fmt::join(names, " "), bash_branch(app));
}

std::string zsh_text(std::string text) {
    for (const char special : std::string_view("\\[]:")) {
        text = find_and_replace(text, {special}, {'\\', special});
    }
    return find_and_replace(text, "'", "'\\''");
}

/// The command's flags as arguments of zsh's _arguments.
std::string zsh_flags(const CLI::App& command) {
    std::string lines;
    for (const Parameter& each : parameters_of(command)) {
        const std::string action = each.choices.empty() ? "_files" : "(" + each.choices + ")";
        const std::string value =
            each.value.empty() ? "" : fmt::format(":{}:{}", zsh_text(each.value), action);
        for (const std::string& flag : each.flags) {
            lines += fmt::format(" \\\n        '{}{}[{}]{}'", each.repeated ? "*" : "", flag,
                                 zsh_text(each.description), value);
        }
    }
    return lines;
}

std::string zsh_completion(const CLI::App& app) {
    std::string commands;
    std::string branches;
    for (const CLI::App* command : commands_of(app)) {
        commands += fmt::format("    '{}:{}'\n", command->get_name(), zsh_text(command->get_description()));
        branches += fmt::format("    {}) _arguments{} \\\n        '*:file:_files' ;;\n", command->get_name(),
                                zsh_flags(*command));
    }
    return fmt::format(
        "#compdef edscan\nlocal context state state_descr line\nlocal -A opt_args\nlocal -a commands=(\n{})\n"
        "_arguments{} \\\n        '1:command:->command' '*::argument:->argument' && return\n"
        "if [[ $state == command ]]; then\n    _describe command commands\n"
        "elif [[ $state == argument ]]; then\n    case $words[1] in\n{}    esac\nfi\n",
        commands, zsh_flags(app), branches);
}

}  // namespace

void add_generate_flag(CLI::App& app) {
    const auto generate = [&app](const std::string& kind) {
        io::OutputFile out("-");
        out.write(kind == "man"    ? man_page(app)
                  : kind == "bash" ? bash_completion(app)
                                   : zsh_completion(app));
        out.commit();
        throw CLI::Success();
    };
    one_of(app.add_option_function<std::string>("--generate", generate,
                                                "Print the man page or a shell's completion"),
           {"man", "bash", "zsh"});
}

}  // namespace edscan::cli
