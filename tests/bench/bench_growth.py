"""How the cost of grow_sequence scales. Each query makes the text of the last tree only."""
from harness import at_most, figure, seconds, table

CASES = [("marckert", 3), ("shuffle", 3), ("marckert", 2), ("remy", 2), ("lift", 2)]


def step_ns(method, d, steps, sequences=1):
    return seconds(f"""SELECT sum(length(tree)) FROM generate_series(1, {sequences}) AS s,
                       grow_sequence({steps}, {d}, s.value, '{method}') AS g
                       WHERE g.step = {steps}""",
                   runs=3) * 1e9 / (steps * sequences)


def run():
    rows = []
    for method, d in CASES:
        short, long = step_ns(method, d, 10**5, sequences=5), step_ns(method, d, 10**6)
        ratio = 10 * long / short
        rows.append([method, d, short, long,
                     *(at_most(ratio, 25) if d == 3 else [figure(ratio), ""])])
    table("Growth", ["method", "d", "ns a step, 100,000 steps", "ns a step, a million",
                     "cost of a million over 100,000", "target"], rows)
    table("Growth with large d, to 3 million nodes", ["d", "marckert, ns a node", "shuffle"],
          [[f"{d:,}", *(step_ns(method, d, 3_000_000 // d) / d
                        for method in ("marckert", "shuffle"))] for d in (10, 1000, 100_000)])
