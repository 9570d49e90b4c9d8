import sys

from gui.command import main

sys.exit(main())
