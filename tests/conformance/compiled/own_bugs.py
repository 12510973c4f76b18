"""Bugs of the C candidate that a tape `own` hides well, each with the check that is to catch it.

The kit was built with their kinds in view, so they show that each check works, and no more.
"""

from tests.conformance.compiled.bugs import FORGET, STORE, Bug

CAP = "return times(element_cap, two_to(step->shift + (algorithm == 4 ? k - step->first : 0)));"
SHIFT = "int n = step->shift + (algorithm == 4 ? k - step->first : 0); u64 two = two_to(n);"
SMALL_CAP = "element_cap < two_to(53)"
PRUNE = "    add_step(PRUNE, i, first + h, first + R - 1, 0);"
MATH = {"#include <stdio.h>": "#include <stdio.h>\n#include <math.h>\n#include <pthread.h>"}
LEVELS = "    while (two_to(n) < bound) n++;"
RATIO = "if (bound > 2) n = (int)ceil(log((double)bound) / log(2.0));"
SINGLE = "if (bound > 2) n = (int)ceil(log2((double)(float)bound));"
RUN_STEP = "static void run_step(int r) {"


def bug(name, check, edits):
    return check, Bug(name, MATH | edits, list, "own")


def wrapping(name, when, wrapped):
    return bug(name, "possible", {CAP: f"{SHIFT} if ({when}) return {wrapped}; {CAP}"})


def skipped_prune(name, when):
    descend = "static int depth; depth++; add_splitting(i, first, h);"
    second = "add_splitting(i, first + h, R - h);"
    edits = {"add_splitting(i, first, h);": descend, second: f"{second} depth--;"}
    return bug(name, "distribution", edits | {PRUNE: f"if (!({when})) {PRUNE}"})


def stamped(name, counter, place):
    """Elements remember the request in which they left, in a table that is never cleared."""
    table = f"static {counter} now, stamp[4096]; static u64 owner[4096]; static int left[4096];"
    mine = "size_t at = id % 4096; bool old = stamp[at] == now && owner[at] == id + 1;"
    recall = f"{mine} if (kind == ELEMENT && !found->id && old && left[at]) found->gone = left[at];"
    note = (
        "for (size_t j = 0; j < slot_count; j++) if (slots[j].key.kind == ELEMENT && "
        f"slots[j].value && {place}) {{ Node *e = slots[j].value; size_t at = e->id % 4096;"
        "stamp[at] = now; owner[at] = e->id + 1; left[at] = e->gone; }"
    )
    edits = {
        "static Node *node(": f"{table} static bool whole; static Node *node(",
        "    found->id = id;": f"if ({place}) {{ {recall} }} found->id = id;",
        "        make_plan();": 'make_plan(); whole = is_string(member(request, "type"), "cover");',
        FORGET: f"{note} now += {place}; {FORGET}",
    }
    return bug(name, "history", edits)


def threaded(name, check, least, test):
    """Four threads share the sets of an iteration."""
    worker = f"""static int shared; static void *work(void *part) {{
        int r = shared;
        for (size_t n = (size_t)part; n < set_count; n += 4) if ({test}) take(sets[n], r);
        return NULL; }}"""
    start = f"""if (set_count >= {least} && steps[r].action == ITERATE) {{
        pthread_t threads[4]; shared = r;
        for (size_t j = 0; j < 4; j++) pthread_create(threads + j, NULL, work, (void *)j);
        for (size_t j = 0; j < 4; j++) pthread_join(threads[j], NULL);
        return; }}"""
    return bug(name, check, {RUN_STEP: f"{worker} {RUN_STEP} {start}"})


RACE = "in_family(sets[n], r, steps[r].first) && has_count(sets[n], r + 1, 1)"
OWN_BUGS = [
    wrapping("cap-wraps-at-64", f"{SMALL_CAP}", "element_cap * two"),
    wrapping("prune-cap-wraps-at-64", f"{SMALL_CAP} && step->action == PRUNE", "element_cap * two"),
    wrapping("cap-of-2^63-is-negative", f"{SMALL_CAP} && element_cap * two == two_to(63)", "0"),
    wrapping(
        "phase-cap-wraps-at-32",
        "algorithm == 3 && element_cap < two_to(32) && (uint32_t)(element_cap * two)",
        "(uint32_t)(element_cap * two)",
    ),
    wrapping("default-cap-wraps", f"!({SMALL_CAP}) && ~element_cap", "element_cap * two"),
    bug(
        "threshold-multiplies-first",
        "possible",
        {
            "return sample < theta(i) ?": "return sample >> 53 == 0 && !(sample * theta(i)) ? 1 : "
            "sample < theta(i) ?"
        },
    ),
    skipped_prune("prune-skipped-at-depth-3", "depth == 3"),
    skipped_prune("prune-skipped-at-depth-4", "depth == 4"),
    skipped_prune("deep-prune-skipped-in-a-first-half", "depth >= 3 && first + R <= Lt"),
    bug("logarithm-is-a-ratio", "possible", {LEVELS: RATIO}),
    bug("logarithm-of-a-float", "distribution", {LEVELS: SINGLE}),
    bug(
        "only-Lt-is-a-ratio",
        "distribution",
        {"Lt = levels(t);": f"{{ int n = 1; u64 bound = t; {RATIO} Lt = n; }}"},
    ),
    stamped("queries-stamped-in-8-bits", "uint8_t", "!whole"),
    stamped("covers-stamped-in-8-bits", "uint8_t", "whole"),
    stamped("queries-stamped-in-16-bits", "uint16_t", "!whole"),
    stamped("covers-stamped-in-16-bits", "uint16_t", "whole"),
    threaded("threads-from-4096-sets", "possible", 4096, RACE),
    threaded("threads-from-50000-sets", "possible", 50_000, RACE),
    bug("keys-matched-by-prefix", "layout", {" && p[n + 1] == '\"'": ""}),
    bug("escaped-quote-ends-a-string", "layout", {"if (*p == '\\\\') p++;": ""}),
    bug("tab-is-no-blank", "layout", {r'" \t\r"': '" "'}),
    bug("id-is-the-first-key", "layout", {'number(member(p, "id"))': "number(strchr(p, ' ') + 1)"}),
]
OWN = {one.name: (check, one) for check, one in OWN_BUGS}

# Their reports could mislead.
MISLEADING = {
    one.name: one
    for _, one in [
        bug(
            "clean-up-in-hash-order",
            "",
            {
                "static int by_id(": "static u64 salt; static int by_id(",
                "return (a > b) - (a < b);": "a = next(salt, a); b = next(salt, b);"
                "return (a > b) - (a < b);",
                "    receive();": 'if (!fread(&salt, 8, 1, fopen("/dev/urandom", "r"))) return 1;'
                "receive();",
            },
        ),
        bug("reader-stops-at-16-kib", "", {STORE: f"if (length > 16384) exit(0); {STORE}"}),
        bug(
            "generator-seeded-for-each-coin",
            "",
            {
                "word(seed, d, c, b, a + 64)": "(seed + a + 31 * b + 961 * c + d) % 2147483647"
                " * 48271 % 2147483647 << 33"
            },
        ),
    ]
}
