"""`vulog`, in processes whose wall clock steps back an hour on a signal, as a time server may do.

libfaketime would do this too, but it breaks `time.sleep` in Python 3.11.
"""

import signal
import time

import time_machine

from vulog.cli import main

STEP_BACK = signal.SIGURG

if __name__ == "__main__":
    signal.signal(STEP_BACK, lambda *_signal: time_machine.travel(time.time() - 3600).start())
    main()
