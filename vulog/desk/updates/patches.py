"""A part of the screen, said as pieces of its earlier self and what is new between them."""

import re
from functools import cached_property
from hashlib import sha256
from itertools import pairwise

# Rows, cards, headings and shapes. Any cut gives a right patch; these give a short one.
_PIECE_BEGINS = re.compile(r"<(?:tr|article|h2|g|text|details)[ >]")

# Where a piece starts and ends, counted in UTF-16 units as a browser's strings are.
Span = tuple[int, int]
# By the hash of each piece.
Layout = dict[int, Span]
Patch = list[str | Span]


class Part:
    def __init__(self, html: str) -> None:
        self.html = html
        self.digest = sha256(html.encode()).hexdigest()[:12]

    @cached_property
    def layout(self) -> Layout:
        return {key: span for key, span, _cut in self._pieces}

    def patch_from(self, earlier: Layout) -> Patch:
        patch: Patch = []
        for key, _span, (start, end) in self._pieces:
            span, last = earlier.get(key), patch[-1] if patch else ""
            if span and isinstance(last, tuple) and last[1] == span[0]:
                patch[-1] = (last[0], span[1])
            else:
                patch.append(span or self.html[start:end])
        return patch

    @cached_property
    def _pieces(self) -> list[tuple[int, Span, Span]]:
        """Each one's hash, and where it lies for a browser and for Python."""
        html, pieces, start = self.html, [], 0
        cuts = [found.start() for found in _PIECE_BEGINS.finditer(html)]
        for cut in pairwise([0, *cuts, len(html)]):
            piece = html[cut[0] : cut[1]]
            # Less the byte order mark. Python has a quick way for this codec only.
            end = start + len(piece.encode("utf-16")) // 2 - 1
            pieces.append((hash(piece), (start, end), cut))
            start = end
        return pieces
