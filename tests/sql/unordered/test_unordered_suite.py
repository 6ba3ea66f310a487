"""The shared suite on unordered and free trees."""
import pytest

import reference
from families import Family
from family_suite import FamilySuite, listings, over
from unordered_reference import Kind, canonical, from_centroid

# The sizes to enumerate end before the first number. Counts pass 64 and 128 bits in the others.
KINDS = {
    Kind(): (10, 50, 92, 200),
    Kind(arities=(0, 2)): (16, 111, 301),
    Kind(arities=(0, 1, 3)): (11, 120, 150),
    Kind(arities=(0, 3, 5)): (16, 90, 250),
    Kind(arities=(0, 1, 2, 4, 7), min_arity=2, max_arity=6): (12, 61, 201),
    Kind(arities=(0,)): (4,),
    Kind(max_arity=1): (6, 40, 100),
    Kind(max_arity=2): (10, 111, 150),
    Kind(min_arity=2): (13, 133, 150),
    Kind(min_arity=3, max_arity=4): (15, 80, 250),
    Kind(max_height=0): (4,),
    Kind(max_height=1): (6, 40, 100),
    Kind(max_height=2): (11, 70, 500),
    Kind(max_height=4): (10, 50, 130),
    Kind(max_arity=3, max_height=2): (15,),
    Kind(min_arity=3, max_arity=9, max_height=4): (14, 70, 300),
    Kind(arities=(0, 2, 5), max_height=3): (18, 60, 100),
    Kind(min_arity=2, size="leaves"): (8, 78, 100),
    Kind(arities=(0, 2), size="leaves"): (10, 108, 130),
    Kind(arities=(0, 3, 6), size="leaves"): (12, 61, 201),
    Kind(min_arity=3, max_height=3, size="leaves"): (12, 60, 150),
    Kind(arities=(0, 2), max_height=3, size="leaves"): (10,),
    Kind(max_height=3, size="leaves"): (6, 40, 120),
    Kind(arities=(0, 1, 3), max_height=4, size="leaves"): (6, 21, 41),
    Kind(max_arity=1, max_height=40, size="leaves"): (3,),
    Kind("free"): (11, 55, 98, 200),
    Kind("free", max_degree=1): (5,),
    Kind("free", max_degree=2): (8, 40, 101),
    Kind("free", max_degree=3): (11, 116, 151),
    Kind("free", max_degree=4): (11, 101, 150),
}
FAMILIES = {Family(kind.d, kind.members, range(sizes[0]), sizes[1:]): kind
            for kind, sizes in KINDS.items()}


@over(FAMILIES)
class TestUnorderedKinds(FamilySuite):
    def test_rank_and_membership(self, db, family):
        """Every ordered tree stands for the member that it equals, in any order and rooting."""
        kind = FAMILIES[family]
        one_text = from_centroid if kind.kind == "free" else canonical
        ranks = {tree: i for members in listings(family).values() for i, tree in enumerate(members)}
        ordered = [reference.text(tree) for n in range(1, 8) for tree in reference.trees(n)]
        for tree in [*ranks, *(t for t in ordered if kind.size_of(t) in family.sizes)]:
            rank = ranks.get(one_text(tree))
            assert db.call("tree_is", tree, family.d) == (rank is not None)
            if rank is None:
                assert "the tree is not in the family: node " in db.error(
                    "SELECT tree_rank(?, ?)", tree, family.d)
            else:
                assert db.call("tree_rank", tree, family.d) == rank
        for other in ["(a)", "()1", "()()"]:
            assert db.call("tree_is", other, family.d) == 0

    @pytest.mark.slow
    def test_large_samples_have_uniform_ranks(self, db, family):
        super().test_large_samples_have_uniform_ranks(db, family)

    def test_counts_agree_with_the_product_formula(self, db, family):
        expected = FAMILIES[family].counts(45)
        assert [int(db.call("tree_count", n, family.d)) for n in range(46)] == expected
