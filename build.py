"""Build, serve and check Fullrep. Needs only Python 3.11 or later: each command sets up the rest."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Fullrep needs Python 3.11 or later.")

from tools.commands import main

if __name__ == "__main__":
    sys.exit(main())
