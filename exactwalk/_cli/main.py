"""The `exactwalk` command: its subcommands, and how failures become one line and an exit code."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from glob import glob
from importlib import import_module
from pathlib import Path

import click

from exactwalk._errors import InputError
from exactwalk._version import __version__

# The module and summary of each command. A module is imported only when its command runs.
_COMMANDS = {
    "decide": ("solving", "Is there a clique of size K?"),
    "clique": ("solving", "Find a maximum clique."),
    "stable": ("solving", "Find a maximum stable set."),
    "color": ("solving", "Find a minimum colouring."),
    "cover": ("solving", "Find a minimum clique cover."),
    "theta": ("solving", "Enclose Lovász's theta, or one of its variants."),
    "perfect": ("solving", "Is the graph perfect? If not, find an odd hole or antihole."),
    "check": ("check", "Run the independent checker on a certificate."),
    "report": ("report", "Write a page that shows a certificate."),
    "bundle": ("bundling", "Write a folder that a referee can check alone."),
    "convert": ("convert", "Write a graph in another format."),
    "audit": ("audit", "Test the paper's claims in exact arithmetic."),
    "replay": ("replay", "Run a trace of the paper's algorithm again."),
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"exactwalk._cli.{_COMMANDS[cmd_name][0]}"), cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in _COMMANDS.items()])


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit codes: 0 answered, 2 bad usage or input, 3 undecided, 70 internal error.",
)
@click.version_option(__version__, message="exactwalk %(version)s")
def _exactwalk() -> None:
    """Cliques, colourings and theta numbers of graphs, with exact certificates for an independent checker."""


def main(argv: Sequence[str] | None = None) -> int:
    for name in "stdout", "stderr":
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115  (it stands in for a closed stream)
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        with _exactwalk.make_context("exactwalk", _arguments() if argv is None else list(argv)) as context:
            code = _exactwalk.invoke(context)
        sys.stdout.flush()
        return code if isinstance(code, int) else 0
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        return _complain(error.format_message(), 2, prefix="")
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "exactwalk"
        return _complain(f"{' '.join(error.format_message().split())} (see {command} --help)", 2)
    except (click.ClickException, InputError) as error:
        return _complain(str(error), 2)
    except BrokenPipeError:
        with suppress(OSError, ValueError):
            # Otherwise Python complains when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        return _complain(f"{error.filename}: {error.strerror}" if error.filename else str(error), 2)
    except (KeyboardInterrupt, click.Abort):
        return _complain("interrupted", 130)
    except MemoryError:
        return _complain("out of memory", 70)
    except Exception as error:
        if os.environ.get("EXACTWALK_DEBUG"):
            raise
        return _complain(f"internal error: {error!r} (set EXACTWALK_DEBUG=1 for a traceback)", 70)


def _arguments() -> list[str]:
    return expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:]


def expanded(words: Sequence[str]) -> list[str]:
    """What a Unix shell makes of `~`, variables and patterns such as `*.g6`. Windows leaves that to the program."""
    found = []
    for word in map(os.path.expandvars, map(os.path.expanduser, words)):
        found += [word] if os.path.exists(word) else sorted(glob(word, recursive=True)) or [word]
    return found


def _complain(message: str, code: int, prefix: str = "exactwalk: ") -> int:
    with suppress(OSError):
        click.echo(prefix + message, err=True)
    return code
