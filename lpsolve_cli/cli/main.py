"""The `lpsolve` command: which subcommand is meant, and how each kind of failure ends."""

import errno
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING

import click

from ..errors import Failure, OptionError, OutputError
from ..formats.decoding import system_reason
from ..language import Message
from .options import TaskCommand
from .session import Exit, Session, as_failure
from .solve import solve

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# Each subcommand's module, which is loaded only when it is called.
COMMANDS = {
    "practice": "practice",
    "verify": "verify",
    "convert": "export",
    "dual": "export",
    "vertices": "vertices",
    "sample": "export",
}
_EXIT_CODES = (
    "0 optimal, 1 bad input, 2 bad usage, 3 infeasible, 4 unbounded, 5 stopped at a limit, "
    "70 internal error, 130 interrupted."
)


def subcommand(name: str) -> click.Command:
    command: click.Command = getattr(import_module(f"{__package__}.{COMMANDS[name]}"), name)
    return command


class _Completer(click.Group):
    """The commands as click's shell completion must see them: a group, with solving as the default."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        return subcommand(cmd_name) if cmd_name in COMMANDS else solve

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, args if not args or args[0] in COMMANDS else ["solve", *args])

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list["CompletionItem"]:
        if incomplete.startswith("-"):
            return solve.shell_complete(ctx, incomplete)
        return super().shell_complete(ctx, incomplete) or solve.params[0].shell_complete(ctx, incomplete)


class _Front(TaskCommand):
    """`solve`, with a help page that also tells of the other commands."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Other commands (see lpsolve COMMAND --help)"):
            formatter.write_dl([(name, subcommand(name).get_short_help_str(66)) for name in COMMANDS])
        with formatter.section("Exit codes"):
            formatter.write_text(_EXIT_CODES)

    def invoke(self, ctx: click.Context) -> object:
        """A command that is misspelt, or comes after an option, must not pass for a missing file."""
        first = ctx.params["models"][0]
        if first.isalpha() and not os.path.lexists(first):
            from difflib import get_close_matches

            for meant in get_close_matches(first.lower(), [*COMMANDS, "solve", "help"], n=1, cutoff=0.75):
                call = {"solve": "MODEL...", "help": "--help"}.get(meant, f"{meant} ...")
                raise OptionError(Message("option.command", word=first, call=f"lpsolve {call}"))
        return super().invoke(ctx)


def _dispatch(session: Session, arguments: list[str]) -> int:
    if "_LPSOLVE_COMPLETE" in os.environ:
        _Completer().main([], "lpsolve")
    command: click.Command = _Front(
        None, None, solve.callback, solve.params, solve.help, no_args_is_help=True
    )
    name = "lpsolve"
    if arguments[:1] and arguments[0] in COMMANDS:
        command, name = subcommand(arguments[0]), f"lpsolve {arguments.pop(0)}"
    with command.make_context(name, arguments, obj=session, help_option_names=["-h", "--help"]) as context:
        return int(command.invoke(context))


def run(arguments: Sequence[str]) -> int:
    """Run the command line and return its exit code. No failure escapes as a traceback."""
    session = Session()
    failure: Failure
    try:
        try:
            return _dispatch(session, _expanded(arguments))
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as end:
        return end.exit_code
    except click.ClickException as error:
        error.show()
        return Exit.BAD_USAGE
    except KeyboardInterrupt:
        session.err.write([[("lpsolve: " + Message("interrupted").text(session.language), "")]])
        return Exit.INTERRUPTED
    except OSError as error:
        # Windows tells of a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            return Exit.CLOSED_PIPE
        failure = OutputError(Message("output.stream", reason=system_reason(error)))
    except Exception as error:
        failure = as_failure(error)
    with suppress(OSError):
        return session.complain(failure)
    return Exit.BAD_INPUT


def _expanded(arguments: Sequence[str]) -> list[str]:
    """Windows shells leave `*.lp` for the program to expand."""
    if sys.platform != "win32":
        return list(arguments)
    from glob import glob

    return [path for each in arguments for path in ("*" in each and sorted(glob(each))) or [each]]
