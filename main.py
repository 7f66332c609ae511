"""Starts the window or a command."""

import sys


def main() -> int:
    from core import cli

    arguments = sys.argv[1:]
    if arguments and (arguments[0] in cli.COMMANDS or arguments[0].startswith("-") or len(arguments) > 1):
        return cli.run(arguments)

    from cbelog_gui.shell.app.launch import launch

    return launch(arguments[0] if arguments else None)


if __name__ == "__main__":
    sys.exit(main())
