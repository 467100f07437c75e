from expectations import cases, check


@cases("coursework")
def test_worked_examples_are_reproduced(case):
    check(case)


@cases("pitfalls")
def test_known_pitfalls_give_no_false_success(case):
    check(case)


@cases("verdicts")
def test_what_misleads_sampling_is_judged_rightly_or_proved(case):
    check(case)


@cases("intervals")
def test_auto_finds_the_lowest_point_of_a_whole_interval(case):
    check(case)
