"""Faults of machine integers and fixed buffers, each with the kind of case that is to catch it."""

from setcover_check.conformance.checks import exact, supply
from setcover_check.conformance.session import Caught, Session, Settings
from setcover_check.conformance.trials import Mismatch
from tests.conformance.variants import LOCAL, Loaded, variant

SETS = 'ask({"type": "sets", "element": e})["ids"]'
ELEMENTS = 'ask({"type": "elements", "set": S})["ids"]'
HIT = "any(joins(S, r - 1) for S in sets(e))"
SEED = 'request["seed"], tape'
HELPERS = (
    "def ceil_log2(x):",
    """def keyed(key):
    def decorate(function):
        known = {}

        def remembered(*args):
            if (k := key(*args)) not in known:
                known[k] = function(*args)
            return known[k]

        return remembered

    return decorate


def limited(depth, guess, function, now=[0]):
    def call(*args):
        if now[0] >= depth:
            return guess
        now[0] += 1
        try:
            return function(*args)
        finally:
            now[0] -= 1

    return call


def signed(x):
    return x - 2**64 * (x >= 2**63)


def ceil_log2(x):""",
)
# Where the example remembers something, and the names of its arguments there.
_MEMOS = {
    "free": ("@cache\n    def free(", "@keyed(lambda x, r: {})\n    def free("),
    "joins": ("@cache\n    def joins(", "@keyed(lambda x, r: {})\n    def joins("),
    "count": ("@cache\n    def count(", "@keyed(lambda i, x, r: (i, {}))\n    def count("),
    "pretends": ("    def pretends(", "    @keyed(lambda x, r: {})\n    def pretends("),
    "chosen": ("    def chosen(", "    @keyed(lambda x, r=0: {})\n    def chosen("),
    "elements": ("elements = cache(", "elements = keyed(lambda x, r=0: {})("),
    "sets": ("sets = cache(", "sets = keyed(lambda x, r=0: {})("),
    "candidate": ("cache(self.candidate)", "keyed(lambda i, r, x: (i, {}))(self.candidate)"),
    "sampled": ("cache(self.sampled)", "keyed(lambda i, r, x: (i, {}))(self.sampled)"),
}


def fault(name, kind, *edits, mode="query"):
    return mode, variant(name, kind, *HELPERS, *edits, tapes=("seed", "ask"))


def memo(where, name, key, kind="twins"):
    old, new = _MEMOS[where]
    return fault(f"{where}-key-{name}", kind, old, new.format(key))


def gives_up(depth, guess, kind="chains"):
    """After `depth` sets, each of which waits for the next."""
    wrap = f"    count = limited({depth}, {guess}, count)\n\n    def large_candidate("
    return fault(f"depth-{depth}-guess-{guess}", kind, "    def large_candidate(", wrap)


# fmt: off
MACHINE = [
    *(fault(f"sets-cut-at-{n}", "hubs", SETS, f"{SETS}[:{n}]") for n in (256, 1024)),
    fault("sets-sorted-and-cut", "hubs", SETS, f"sorted({SETS})[:1000]"),
    fault("sets-keep-the-last-512", "hubs", SETS, f"{SETS}[-512:]"),
    fault("hit-by-512-sets", "hubs", HIT, HIT.replace("sets(e)", "sets(e)[:512]")),
    fault("hit-by-256-candidates", "hubs", HIT, HIT.replace("sets(e)", (
        '[S for S in sets(e) if steps[r - 1][1] != "iterate"'
        " or run.candidate(steps[r - 1][0], steps[r - 1][2], S)][:256]"))),
    fault("guard-counts-512-sets", "hubs", "in sets(e)) >= cap", "in sets(e)[:512]) >= cap"),
    fault("clean-up-least-of-1024", "hubs", "min(sets(e))", "min(sets(e)[:1024])"),
    fault("clean-up-asks-1024", "hubs", "map(chosen, sets(e))", "map(chosen, sets(e)[:1024])"),
    fault("clean-up-of-1024-elements", "hubs", "elements(queried))", "elements(queried)[:1024])"),
    fault("whole-guard-counts-512", "hubs", "intersection(containing[e])",
          "intersection(containing[e][:512])", mode="cover"),

    *(memo(where, "shifted-16", "(x << 16 | r) % 2**64") for where in _MEMOS if where != "sampled"),
    *(memo(where, "shifted-12", "(x << 12 | r) % 2**64")
      for where in ("free", "pretends", "chosen")),
    *(memo("free", f"{bits}-bits", f"(x % 2**{bits}, r)") for bits in (16, 24, 32, 44)),
    *(memo(where, "step-above-48", "r << 48 | x") for where in ("free", "joins")),
    memo("joins", "step-xor-40", "r << 40 ^ x"),
    memo("free", "in-a-double", "float(x * 1024 + r)"),
    memo("sets", "in-a-float", "(x >> max(0, x.bit_length() - 24), x.bit_length())"),
    memo("sampled", "two-halves", "(r << 32 | x) % 2**64"),
    memo("sampled", "48-bits", "(r, x % 2**48)"),
    fault("whole-elements-in-48-bits", "twins", 'distinct(entry["elements"])',
          '[e % 2**48 for e in entry["elements"]]', mode="cover"),
    fault("least-by-44-bits", "twins", "min(sets(e))", "min(sets(e), key=lambda S: S % 2**44)"),

    *(gives_up(depth, guess) for depth in (16, 64, 120) for guess in (0, 2**60)),

    fault("seed-in-a-double", "64-bit", SEED, 'int(float(request["seed"])), tape', mode="cover"),
    fault("seed-saturates", "64-bit", SEED, 'min(request["seed"], 2**63 - 1), tape', mode="cover"),
    fault("elements-in-doubles", "64-bit", 'distinct(entry["elements"])',
          'distinct(int(float(e)) - (e > 2**63) for e in entry["elements"])', mode="cover"),
    fault("least-is-signed", "64-bit", "min(sets(e))", "min(sets(e), key=signed)"),
    fault("whole-least-is-signed", "64-bit", "min(containing[e])",
          "min(containing[e], key=signed)", mode="cover"),
    fault("top-id-means-none", "64-bit", SETS, f"[S for S in {SETS} if S < 2**64 - 1] or [0]"),
    memo("free", "shifted-10", "(x << 10 | r) % 2**64", "64-bit"),
    memo("joins", "top-bit-is-a-flag", "(x % 2**63, r)", "64-bit"),

    fault("whole-counts-repeats", "repeats", 'distinct(entry["elements"])', 'entry["elements"]',
          mode="cover"),
    fault("counts-repeated-elements", "repeats", f"distinct({ELEMENTS})", ELEMENTS),
    fault("counts-repeated-sets", "repeats", f"distinct({SETS})", SETS),
    fault("drops-adjacent-repeats", "repeats", "list(dict.fromkeys(ids))",
          "[x for n, x in enumerate(ids) if not n or ids[n - 1] != x]"),
    fault("reads-t-ids", "repeats", SETS, SETS + '[: request["params"]["t"]]'),

    memo("free", "step-in-8-bits", "(x, r % 256)", "large"),
    fault("256-steps", "large", LOCAL, "    steps = list(run.steps())[:256]\n"),
    fault("sets-cut-at-8192", "large", SETS, f"{SETS}[:8192]"),
    fault("elements-cut-at-4096", "large", ELEMENTS, f"{ELEMENTS}[:4096]"),
    gives_up(256, 0, "large"),
    fault("65536-sets", "large", 'in request["sets"]}', 'in request["sets"][:65536]}',
          mode="cover"),
    fault("65536-probed-sets", "large", ELEMENTS,
          f"{ELEMENTS} if elements.cache_info().currsize < 65536 else []"),
]
# fmt: on


def caught_by_its_kind(fault, mode, tape, **settings):
    """Only a wrong answer counts."""
    session = Session(Loaded(fault, tape), Settings(**settings))
    try:
        kinds = [fault.kind, *["many sets"] * (fault.kind == "large")]
        session.attempt_all(exact.judge, supply.supplied(session, mode, *kinds), mode)
    except Caught as caught:
        return isinstance(caught.failure, Mismatch)
    return False
