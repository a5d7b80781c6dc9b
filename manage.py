#!/usr/bin/env python
from vulog.cli import main

if __name__ == "__main__":
    main()
