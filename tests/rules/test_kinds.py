from scheduler.rules import RULE_KINDS


def test_each_kind_is_listed_under_its_own_name():
    assert [kind.model_fields["rule"].default for kind in RULE_KINDS.values()] == list(RULE_KINDS)
