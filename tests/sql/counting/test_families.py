"""The shared suite on the families that have a method of their own."""
from families import FAMILIES
from family_suite import FamilySuite, over


@over(FAMILIES)
class TestFamilies(FamilySuite):
    pass
