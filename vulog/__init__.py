"""vulog, the electronic logbook for Hungarian railway dispatchers."""
