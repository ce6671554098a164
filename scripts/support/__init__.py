"""The code behind the commands in scripts/, which scripts/README.md lists."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    print("error: the scripts need Python 3.11 or later", file=sys.stderr)
    sys.exit(2)
