"""The checks. In each, a `check` picks the cases, and a `judge` decides one of them."""

from collections.abc import Callable, Mapping
from functools import partial

from ..session import Passed, Session
from ..trials import Judge
from . import consistency, distribution, exact, history, layout, locality, possible, restart, size

Check = Callable[[Session], Passed]
CHECKS: Mapping[str, tuple[str, Check]] = {
    "exact-cover": ("Covers equal the reference's.", partial(exact.check, mode="cover")),
    "exact-query": ("Local answers equal the reference's.", partial(exact.check, mode="query")),
    "history": ("Answers do not depend on query order or earlier requests.", history.check),
    "restart": ("Answers are the same after a restart.", restart.check),
    "valid": ("The answers form a cover.", consistency.check_valid),
    "neighbour-order": ("Answers do not depend on the order of lists.", consistency.check_order),
    "modes": ("Local answers agree with the candidate's own cover.", consistency.check_modes),
    "locality": ("Queries on 2^50 elements stay within the probe budget.", locality.check),
    "probe-ratio": ("Its probes stay within the given ratio to the reference's.", locality.limit),
    "size": ("The covers whose sizes are measured are valid.", size.check),
    "distribution": ("Covers are as likely as the algorithm makes them.", distribution.check),
    "possible": ("Each cover is one that the algorithm can return.", possible.check),
    "layout": ("Answers do not depend on key order, spacing or unknown keys.", layout.check),
}
# By their names in replay tokens.
JUDGES: Mapping[str, Judge] = {
    "exact": exact.judge,
    "valid": consistency.judge_valid,
    "neighbour-order": consistency.judge_order,
    "modes": consistency.judge_modes,
    "history": history.judge,
    **{f"after-{lag}": judge for lag, judge in history.LATER.items()},
    "restart": restart.judge,
    "steady": restart.judge_steady,
    "possible": possible.judge,
    "layout": layout.judge,
}
