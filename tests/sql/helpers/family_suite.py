"""Every verb of every family, against brute force."""
import random
from functools import lru_cache

import pytest

import reference
from support import assert_uniform


def over(families):
    """Decorates a subclass of FamilySuite."""
    return pytest.mark.parametrize("family", families, ids=lambda family: str(family.d))


@lru_cache(maxsize=None)
def listings(family):
    return {n: family.members(n) for n in family.sizes}


class FamilySuite:
    def test_count_enumerate_and_unrank(self, db, family):
        assert any(listings(family).values())
        for n, members in listings(family).items():
            assert db.call("tree_count", n, family.d) == len(members)
            assert db.rows("SELECT rank, tree, tree_unrank(n, d, rank) FROM all_trees(?, ?)",
                           n, family.d) == [(i, tree, tree) for i, tree in enumerate(members)]
            assert db.column("SELECT tree FROM all_trees(?, ?, 3) WHERE rank % 7 = 3",
                             n, family.d) == members[3::7]
            assert db.error("SELECT tree_unrank(?, ?, ?)", n, family.d, len(members)).startswith(
                "tree_unrank: ")

    def test_rank_and_membership(self, db, family):
        if not family.ranks:
            for function in ["tree_rank", "tree_is"]:
                assert "no tree_rank" in db.error(f"SELECT {function}('()', ?)", family.d)
            return
        inside = {tree: i for members in listings(family).values()
                  for i, tree in enumerate(members)}
        for tree, rank in inside.items():
            # White space takes the text off the fast path.
            assert db.rows("SELECT tree_rank(?1, ?2), tree_rank(' ' || ?1, ?2), tree_is(?1, ?2)",
                           tree, family.d) == [(rank, rank, 1)]
        shapes = [reference.text(*f) for n in range(1, min(8, family.sizes[-1] + 1))
                  for f in reference.forests(n)]
        mislabelled = [tree.replace(bracket, bracket + "zz", 1)
                       for tree in list(inside)[:20] for bracket in "()"]
        for tree in set(shapes + mislabelled) - set(inside):
            assert db.call("tree_is", tree, family.d) == 0
            assert "tree_rank: the tree is not in the family: " in db.error(
                "SELECT tree_rank(?, ?)", tree, family.d)

    def test_samples_are_uniform(self, db, family):
        for n, members in listings(family).items():
            if not members:
                assert db.error("SELECT * FROM random_trees(?, ?, 1, 1)", n, family.d).startswith(
                    "random_trees: ")
            elif len(members) <= 1500:
                assert_uniform(db.column("SELECT tree FROM random_trees(?, ?, 'uniform', ?)",
                                         n, family.d, 20 * len(members) + 1000), members)

    def test_large_ranks_round_trip(self, db, family):
        generator = random.Random(1)
        for n in family.large:
            count = int(db.call("tree_count", n, family.d))
            edges = [base + step for base in [0, 2**63, 2**64, 2**127, 2**128, count]
                     for step in [-2, -1, 0, 1]]
            assert count > 0
            for rank in [r for r in edges if 0 <= r < count] + [
                    generator.randrange(count) for _ in range(5)]:
                tree = db.call("tree_unrank", n, family.d, str(rank))
                assert db.call("tree_rank", tree, family.d) == (rank if rank < 2**63 else str(rank))
                listed = db.rows(
                    "SELECT rank, tree, tree_unrank(n, d, rank) FROM all_trees(?, ?, ?, 3)",
                    n, family.d, str(rank))
                assert [int(row[0]) for row in listed] == list(range(rank, min(rank + 3, count)))
                assert all(row[1] == row[2] for row in listed)

    def test_large_samples_have_uniform_ranks(self, db, family):
        for n in family.large[:-1][-2:]:
            count = int(db.call("tree_count", n, family.d))
            if count > 2**20:
                ranks = db.column("SELECT tree_rank(tree, d) FROM random_trees(?, ?, 5, 1500)",
                                  n, family.d)
                assert_uniform([int(rank) * 32 // count for rank in ranks], range(32))
                assert_uniform([int(rank) % 31 for rank in ranks], range(31))
            else:
                assert db.column("SELECT tree_is(tree, d) FROM random_trees(?, ?, 5, 9)",
                                 n, family.d) == [1] * 9
