// Moves a train's number off other labels and off the graph's edges. Only the browser knows how wide it is.
{
  const graph = document.getElementById("graph");
  const CLEARANCE = 11;
  const STEP = 4;
  // In the label's own frame: along the thread, and above or below it. The nearest first.
  const SHIFTS = [0, 10, -10, 20, -20, 32, -32].flatMap((along) => [[along, 0], [along, 16]]);

  /** Points along the middle of a text, in the sheet's units, for any shift of it. */
  function measure(text) {
    const { x, y, width, height } = text.getBBox();
    const toSheet = text.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
    const count = Math.ceil(width / STEP);
    return ([along, across]) => Array.from({ length: count + 1 }, (_, n) =>
      new DOMPoint(x + along + (width * n) / count, y + across + height / 2).matrixTransform(toSheet));
  }

  function untangle() {
    const sheet = graph.querySelector("svg.chart");
    const { left, right, top, bottom } = sheet.dataset;
    const isInside = ({ x, y }) => x > left && x < right && y > top && y < bottom;
    const taken = [...sheet.querySelectorAll(".of-work, .of-remark")].flatMap((caption) => measure(caption)([0, 0]));
    const isFree = (one) => isInside(one) && taken.every(({ x, y }) => (x - one.x) ** 2 + (y - one.y) ** 2 > CLEARANCE ** 2);
    // Trains that have run choose first, and those that are only planned last.
    const texts = [".thread:not(.unlogged) text", ".caption:not(.of-work, .of-remark)", ".unlogged text"].flatMap((kind) => [...sheet.querySelectorAll(kind)]);
    for (const [text, pointsAt] of texts.map((one) => [one, measure(one)])) {
      const shift = SHIFTS.find((one) => pointsAt(one).every(isFree));
      // With no room the number shows only under the pointer.
      text.classList.toggle("crowded", !shift);
      if (!shift) continue;
      taken.push(...pointsAt(shift));
      text.setAttribute("dx", shift[0]);
      text.setAttribute("dy", shift[1]);
    }
  }

  document.fonts.ready.then(untangle);
  new MutationObserver(untangle).observe(graph, { childList: true });
}
