"""The commands. Each module has `register`, to add its arguments, and `run`, to give the exit status."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from core.cli.common import BAD_INPUT, BROKEN_PIPE, INTERRUPTED
from core.model import InputError
from core.optimize.running.stopping import Stopped
from core.version import __version__

COMMANDS = {
    "solve": "solve",
    "check": "check",
    "bound": "bound",
    "import": "import_",
    "roads": "roads",
    "export": "export",
    "tradeoffs": "tradeoffs",
    "compare": "compare",
    "desktop": "desktop",
}


def build_parser(names: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cbelog",
        usage="cbelog [FILE]\n       cbelog COMMAND ...",
        description="Plans air, truck and drone deliveries. With no command, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"CBELog Planner {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True, prog="cbelog")
    for name in names:
        module = importlib.import_module(f"core.cli.{COMMANDS[name]}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.register(command)
        command.set_defaults(run=module.run)
    return parser


def run(argv: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Chinese name must not crash a legacy console
    # Only the chosen command is imported, so that each starts quickly.
    arguments = build_parser(argv[:1] if argv and argv[0] in COMMANDS else list(COMMANDS)).parse_args(argv)
    try:
        status = int(arguments.run(arguments))
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except InputError as error:
        print(f"cbelog: {error}", file=sys.stderr)
        return BAD_INPUT
    except (KeyboardInterrupt, Stopped):
        print("cbelog: interrupted.", file=sys.stderr)
        return INTERRUPTED
