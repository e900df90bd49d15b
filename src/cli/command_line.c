#include "cli/command_line.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "core/base/names.h"
#include "models/script/script.h"
#include "system/exit.h"
#include "system/process.h"

extern const Command run_command, report_command, solve_command, eval_command, list_command,
    init_command, check_command, explain_command, compare_command;

const Command *const commands[] = {
    &run_command,  &report_command, &solve_command,   &eval_command,    &list_command,
    &init_command, &check_command,  &explain_command, &compare_command, NULL,
};

enum { OPTION_WIDTH = 28 };

static void write_overview(Text *out)
{
    text_add(out, "Usage: cgbench COMMAND [ARGUMENTS]\n\n"
                  "Compares nonlinear conjugate gradient methods on test problems.\n\n"
                  "Commands:\n");
    for (const Command *const *command = commands; *command; command++)
        text_printf(out, "  %-9s%s\n", (*command)->name, (*command)->summary);
    text_add(out, "\nTo begin:\n  cgbench init > mine.ini\n  cgbench run mine.ini\n\n"
                  "`cgbench COMMAND --help` says more, and `cgbench --version` gives the version.\n"
                  "`man cgbench` says where the manual is installed.\n");
}

static void write_option(const Option *option, Text *out)
{
    const size_t line_start = out->length;
    if (option->letter)
        text_printf(out, "  -%c, --%s", option->letter, option->name);
    else
        text_printf(out, "      --%s", option->name);
    if (option->value)
        text_printf(out, " %s", option->value);
    const size_t width = out->length - line_start;
    text_repeat(out, ' ', width < OPTION_WIDTH ? OPTION_WIDTH - width : 2);
    text_printf(out, "%s\n", option->help);
}

static void write_command_help(const Command *command, Text *out)
{
    text_printf(out, "Usage: cgbench %s%s%s%s\n\n%s.\n", command->name,
                command->operands[0] ? " " : "", command->operands,
                command->options ? " [OPTIONS]" : "", command->summary);
    if (command->details)
        text_printf(out, "\n%s\n", command->details);
    text_add(out, "\nOptions:\n");
    for (const Option *option = command->options; option && option->name; option++)
        write_option(option, out);
    write_option(&(Option){.name = "help", .letter = 'h', .help = "show this text"}, out);
}

/* Finds the option in --name, --name=VALUE, -x or -xVALUE; `attached` is the value, or NULL. */
static const Option *option_in(const Command *command, Arena *arena, const char *word,
                               const char **attached, Error *error)
{
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    const char *name = arena_copy_bytes(arena, word, length);
    *attached = word[length] ? word + length + is_long : NULL;
    Suggestion suggestion = {.wanted = is_long ? name : arena_printf(arena, "-%s", word)};
    for (const Option *option = command->options; option && option->name; option++) {
        if (is_long ? strcmp(name + 2, option->name) == 0 : name[1] == option->letter)
            return option;
        suggestion_offer(&suggestion, arena_printf(arena, "--%s", option->name));
    }
    error_set(error, ERROR_INPUT, NOWHERE,
              "%s has no option %s, expected one from `cgbench %s --help`", command->name,
              is_long ? name : word, command->name);
    error_suggest(error, &suggestion);
    return NULL;
}

/* Takes the option at words[*at], and its value if that is the next word. */
static bool take_option(const Command *command, char **words, int *at, Arguments *arguments,
                        Error *error)
{
    const char *value = NULL;
    const Option *option = option_in(command, arguments->arena, words[*at], &value, error);
    if (!option)
        return false;
    if (value && !option->value)
        return fail_input(error, NOWHERE, "--%s has the value '%s', expected none", option->name,
                          value);
    if (!value && option->value)
        value = words[++*at];
    if (option->value && (!value || !value[0]))
        return fail_input(error, NOWHERE, "--%s has no value, expected %s", option->name,
                          option->value);
    if (!option->repeats && option_value(arguments, option->name))
        return fail_input(error, NOWHERE, "--%s is given twice, expected it once", option->name);
    list_push(arguments->arena, &arguments->options,
              (Definition){.name = option->name, .text = value ? value : ""});
    return true;
}

static bool parse(const Command *command, int count, char **words, Arguments *arguments,
                  Error *error)
{
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (options_ended || word[0] != '-' || !word[1])
            list_push(arguments->arena, &arguments->operands, word);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!take_option(command, words, &at, arguments, error))
            return false;
    }
    const size_t given = arguments->operands.count;
    return (given >= command->least && given <= command->most) ||
           fail_input(error, NOWHERE, "too %s arguments, expected cgbench %s%s%s",
                      given < command->least ? "few" : "many", command->name,
                      command->operands[0] ? " " : "", command->operands);
}

static const Command *command_find(const char *name, Error *error)
{
    Suggestion suggestion = {.wanted = name};
    for (const Command *const *command = commands; *command; command++) {
        if (names_equal((*command)->name, name))
            return *command;
        suggestion_offer(&suggestion, (*command)->name);
    }
    error_set(error, ERROR_INPUT, NOWHERE,
              "unknown command '%s', expected one from `cgbench --help`", name);
    if (name_ends_with(name, ".ini"))
        error_append(error, "; did you mean cgbench run %s?", name);
    else
        error_suggest(error, &suggestion);
    return NULL;
}

typedef struct {
    const Command *command;
    const Arguments *arguments;
} Invocation;

typedef struct {
    bool ok;
    bool script_fault; /* whether the command was ended by the error in a user's script */
    Error error;
} CommandResult;

static CommandResult *own_result;

static _Noreturn void end_with_script_fault(const Error *error)
{
    *own_result = (CommandResult){.script_fault = true, .error = *error};
    own_result->error.kind = ERROR_SYSTEM; /* The run has crashed, so the exit status is 1. */
    _exit(EXIT_FAILED);
}

static void invoke(const void *context, void *result)
{
    const Invocation *invocation = context;
    CommandResult *outcome = own_result = result;
    script_on_fault(end_with_script_fault);
    Text out = {0};
    Error later;
    const bool ok = invocation->command->run(invocation->arguments, &out, &outcome->error);
    outcome->ok = output_flush(&out, ok ? &outcome->error : &later) && ok;
}

static bool run_in_subprocess(const Command *command, const Arguments *arguments, Error *error)
{
    CommandResult outcome = {0};
    Subprocess subprocess = {.work = invoke,
                             .context = &(Invocation){command, arguments},
                             .result = &outcome,
                             .size = sizeof outcome};
    if (!subprocess_run(&subprocess, error))
        return false;
    if (!subprocess.returned && !outcome.script_fault)
        return fail_system(
            error, "%s",
            subprocess.signal_number == SIGKILL
                ? "the run was killed, because it hung past time_limit or ran out of memory"
            : subprocess.signal_number ? arena_printf(arguments->arena, "the run crashed (%s)",
                                                      strsignal(subprocess.signal_number))
                                       : "the run crashed, because a plug-in called exit");
    *error = outcome.error;
    return outcome.ok;
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

bool command_line_run(Arena *arena, int count, char **words, Text *out, Error *error)
{
    if (count < 2)
        return fail_input(error, NOWHERE,
                          "no command, expected one such as `cgbench run config.ini`; "
                          "`cgbench --help` lists them");
    if (strcmp(words[1], "--version") == 0) {
        text_add(out, "cgbench " CGBENCH_VERSION "\n");
        return true;
    }
    bool help = asks_for_help(words[1]) || strcmp(words[1], "help") == 0;
    if (help && count == 2) {
        write_overview(out);
        return true;
    }
    const Command *command = command_find(words[help ? 2 : 1], error);
    if (!command)
        return false;
    for (int i = 2; i < count && strcmp(words[i], "--") != 0; i++)
        help = help || asks_for_help(words[i]);
    if (help) {
        write_command_help(command, out);
        return true;
    }
    Arguments arguments = {.arena = arena};
    return parse(command, count - 2, words + 2, &arguments, error) &&
           (command->evaluates &&
                    (option_value(&arguments, "config") || strcmp(command->operands, "CONFIG") == 0)
                ? run_in_subprocess(command, &arguments, error)
                : command->run(&arguments, out, error));
}
