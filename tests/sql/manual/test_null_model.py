"""The worked example of a null model, against what theory says."""
import math
from collections import Counter

import pytest

import reference
from support import run_example

pytestmark = pytest.mark.unsanitized


def assert_answer(row, observed, law):
    total = sum(law.values())
    tail = sum(weight for count, weight in law.items() if count >= observed) / total
    assert row[0] == observed
    assert row[1] == pytest.approx(sum(c * weight for c, weight in law.items()) / total, abs=0.04)
    assert row[2] == pytest.approx(tail, abs=4 * math.sqrt(tail * (1 - tail) / 10_000) + 1e-4)


def test_null_model():
    """Binary trees of 15 internal nodes by their cherries: OEIS A091894."""
    law = {k + 1: 2 ** (14 - 2 * k) * math.comb(14, 2 * k) * math.comb(2 * k, k) // (k + 1)
           for k in range(8)}
    assert sum(law.values()) == math.comb(30, 15) // 16
    [row] = run_example("null_model.sql")
    assert_answer(row, 7, law)


def test_null_model_of_a_users_file(tmp_path):
    (tmp_path / "my.nwk").write_text("[mine]\r\n((a,b),(c,d),(e)f)g;\r\n", encoding="utf-16")
    law = Counter(reference.text(tree).count("(()())") for tree in reference.trees(9)
                  if sorted(reference.degrees(tree)) == [0] * 5 + [1, 2, 2, 3])
    [row] = run_example("null_model.sql", before="CREATE TEMP TABLE question AS SELECT "
                        f"readfile('{tmp_path}/my.nwk') AS newick, '(()())' AS pattern;\n")
    assert_answer(row, 2, law)
