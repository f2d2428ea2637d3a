"""Lets `python -m minibasic` stand for the command."""

import sys

from minibasic.cli import main

sys.exit(main())
