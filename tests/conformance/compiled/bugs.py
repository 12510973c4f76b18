"""Bugs usual in compiled code, as edits of docs/examples/candidate.c.

A model chose them from the manual, without sight of the kit's cases. They measure the kit only
while that holds (it no longer does for unknown keys), so fit no case to one of them.
Each has a witness: requests on which it answers wrongly, crashes or hangs.
"""

from collections.abc import Callable
from dataclasses import dataclass

from setcover_lca import Params
from tests.conformance.compiled.driving import SOURCE, Request, is_right
from tests.conformance.compiled.witnesses import chain, crowd, drawn, one_set, singletons, star


@dataclass(frozen=True)
class Bug:
    name: str
    edits: dict[str, str]
    witness: Callable[[], list[Request]]
    tape: str = "seed"

    def source(self):
        text = SOURCE.read_text(encoding="utf-8")
        for old, new in self.edits.items():
            if text.count(old) != 1:
                raise ValueError(f"{self.name}: {old!r} occurs {text.count(old)} times, not once")
            text = text.replace(old, new)
        return text

    def fails_on(self, program, requests):
        return not is_right(program, requests, self.tape, processor_seconds=1)


PAPER = {"sample": None, "set_cap": None, "element_cap": None}
PARSE = "return strtoull(p, NULL, 10);"
COMPARE = "return (a > b) - (a < b);"
FLIP = "return w >> (64 - bits) < odds;"
NODE_KEY = "record(kind, 0, id, 0,"
TALLY_KEY = "record(TALLY, i, set->id, need,"
COIN_KEY = "record(kind, i, set, other,"
STORE = "line[length++] = (char)c;"
APPEND = "list[length++] = node(kind, number(p));"
SORT = "qsort(list, length, sizeof *list, by_id);"
UNIQUE = "if (kept == 0 || list[j] != list[kept - 1])"
FOLLOW = "else follow(e, r);"
FORGET = "        forget_request();"
PRINT_ID = 'printf("%s%" PRIu64, comma, sets[n]->id);'

WIDTHS = [
    Bug(
        "numbers-parsed-to-32-bits",
        {PARSE: "return (uint32_t)strtoull(p, NULL, 10);"},
        lambda: singletons(1, first=2**32),
    ),
    Bug(
        "seed-in-32-bits",
        {"seed = number(": "seed = (uint32_t)number("},
        lambda: drawn(0, seed=2**32),
    ),
    Bug(
        "bound-in-32-bits",
        {"levels(u64 bound)": "levels(uint32_t bound)"},
        lambda: drawn(0, t=2**32 + 8),
    ),
    Bug(
        "constant-in-32-bits",
        {"return number(value);": "return (uint32_t)number(value);"},
        lambda: drawn(0, set_cap=2**32 + 1),
    ),
    Bug(
        "coin-takes-32-bit-set",
        {"candidate(int i, int k, u64 set)": "candidate(int i, int k, uint32_t set)"},
        lambda: drawn(8, sets=lambda n: n + 2**32),
    ),
    Bug(
        "coin-takes-32-bit-element",
        {"u64 set, u64 element)": "u64 set, uint32_t element)"},
        lambda: drawn(0, elements=lambda n: n + 2**32),
    ),
    Bug("odds-in-32-bits", {"flip(u64 odds,": "flip(uint32_t odds,"}, lambda: drawn(0, t=2**40)),
    Bug("load-in-a-byte", {"size_t load; ": "uint8_t load;"}, lambda: crowd(256)),
    Bug(
        "list-size-in-a-byte",
        {"size_t size;\n    /* Of a set": "uint8_t size;\n    /* Of a set"},
        lambda: one_set(256),
    ),
    Bug(
        "set-count-in-16-bits",
        {"static size_t set_count;": "static uint16_t set_count;"},
        lambda: singletons(2**16 + 1),
    ),
    Bug(
        "leaving-step-in-a-byte",
        {"int gone; ": "uint8_t gone;"},
        lambda: drawn(3, s=2**20, t=2**20, **PAPER),
    ),
    Bug("survived-step-in-a-byte", {"int survived;": "uint8_t survived;"}, lambda: chain(200)),
]

SIGNEDNESS = [
    Bug(
        "numbers-parsed-as-signed",
        {PARSE: "return strtoll(p, NULL, 10);"},
        lambda: singletons(1, first=2**63),
    ),
    Bug(
        "cover-printed-as-signed",
        {PRINT_ID: 'printf("%s%" PRId64, comma, (int64_t)sets[n]->id);'},
        lambda: singletons(1, first=2**63),
    ),
    Bug(
        "probe-printed-as-signed",
        {'PRIu64 "}\\n", e->id)': 'PRId64 "}\\n", (int64_t)e->id)'},
        lambda: drawn(0, query=True, elements=lambda n: n + 2**63),
    ),
    Bug(
        "ids-compared-as-signed",
        {"u64 a = (*(Node": "int64_t a = (*(Node"},
        lambda: drawn(0, sets=lambda n: n << 61),
    ),
    Bug(
        "arithmetic-shift-in-the-tape",
        {"return z ^ (z >> 31);": "return z ^ (u64)((int64_t)z >> 31);"},
        lambda: drawn(0),
    ),
    Bug(
        "saturated-sample-is-minus-one",
        {"return sample < theta(i) ?": "return (int64_t)sample < (int64_t)theta(i) ?"},
        lambda: drawn(0, algorithm=1),
    ),
    Bug(
        "empty-list-underflows",
        {
            "size_t length = 0, kept = 0;": "size_t length = 0, kept = 1;",
            "size_t j = 0; j < length; j++": "size_t j = 1; j <= length - 1; j++",
        },
        lambda: [Request({1: []}, Params(1, 1))],
    ),
]

ARITHMETIC = [
    Bug("shift-of-a-32-bit-one", {"UINT64_C(1) << n": "(u64)(1 << n)"}, lambda: drawn(0, t=2**40)),
    Bug(
        "default-constants-wrap",
        {"power = times(power, Ls * Lt);": "power *= Ls * Lt;"},
        lambda: drawn(0, s=16, t=16, **PAPER),
    ),
    Bug(
        "cap-wraps",
        {"return times(element_cap, two_to(": "return element_cap * (two_to("},
        lambda: drawn(0, t=2**16, element_cap=2**52),
    ),
    Bug(
        "logarithm-in-floats",
        {"while (two_to(n) < bound)": "while ((float)two_to(n) < (float)bound)"},
        lambda: drawn(0, t=2**30 + 1),
    ),
    Bug(
        "coin-from-the-low-bits",
        {FLIP: "return (w & (two_to(bits) - 1)) < odds;"},
        lambda: drawn(0),
    ),
    Bug(
        "coin-divides-first",
        {FLIP: "return w >> 32 < (two_to(32) / two_to(bits)) * odds;"},
        lambda: drawn(0, t=2**40),
    ),
]

TABLES = [
    Bug(
        "node-key-in-32-bits",
        {NODE_KEY: "record(kind, 0, (uint32_t)id, 0,"},
        lambda: drawn(0, elements=lambda n: n << 32),
    ),
    Bug(
        "node-key-loses-two-top-bits",
        {NODE_KEY: "record(SET, 0, id << 2 | kind, 0,"},
        lambda: drawn(0, elements=lambda n: n << 60),
    ),
    Bug(
        "node-key-folds-its-halves",
        {NODE_KEY: "record(kind, 0, (uint32_t)(id ^ id >> 32), 0,"},
        lambda: drawn(0, elements=lambda n: n << 32 | n),
    ),
    Bug(
        "sets-and-elements-share-keys",
        {NODE_KEY: "record(SET, 0, id, 0,"},
        lambda: drawn(0, query=True),
    ),
    Bug(
        "memo-key-shifts-the-id-by-16",
        {TALLY_KEY: "record(TALLY, 0, set->id << 16 | i, need,"},
        lambda: drawn(0, query=True, sets=lambda n: n << 48),
    ),
    Bug(
        "memo-key-has-the-stage-above-bit-40",
        {TALLY_KEY: "record(TALLY, 0, (u64)i << 40 | set->id, need,"},
        lambda: drawn(2, query=True, sets=lambda n: n << 40),
    ),
    Bug(
        "memo-key-is-a-sum",
        {TALLY_KEY: "record(TALLY, 0, 31 * i + set->id, need,"},
        lambda: drawn(10, query=True, sets=lambda n: 31 * n),
    ),
    Bug(
        "memo-key-lacks-the-stage",
        {TALLY_KEY: "record(TALLY, 0, set->id, need,"},
        lambda: drawn(0, query=True),
    ),
    Bug(
        "memo-key-lacks-the-threshold",
        {TALLY_KEY: "record(TALLY, i, set->id, 0,"},
        lambda: drawn(0, query=True),
    ),
    Bug(
        "coin-key-packs-two-ids",
        {COIN_KEY: "record(kind, i, set << 32 | other, 0,"},
        lambda: drawn(0, sets=lambda n: n << 32),
        tape="ask",
    ),
    Bug(
        "coin-key-lacks-the-kind",
        {COIN_KEY: "record(SAMPLED_COIN, i, set, other,"},
        lambda: drawn(4),
        tape="ask",
    ),
    Bug(
        "id-zero-marks-an-empty-slot",
        {"if (!slot->value) {": "if (!slot->key.id) {"},
        lambda: drawn(0),
    ),
    Bug(
        "growth-loses-the-last-slot",
        {"j < old_count; j++": "j + 1 < old_count; j++"},
        lambda: one_set(1000),
    ),
    Bug(
        "table-never-grows",
        {
            "old_count ? 2 * old_count : 64": "1 << 14",
            "if (2 * slots_used >= slot_count)": "if (!slots)",
        },
        lambda: singletons(9000),
    ),
]

BUFFERS = [
    Bug("line-cut-at-64-kib", {STORE: f"if (length < 65535) {STORE}"}, lambda: singletons(3000)),
    Bug("line-cut-at-1-mib", {STORE: f"if (length < 1048575) {STORE}"}, lambda: singletons(40_000)),
    Bug(
        "sets-of-an-element-cut-at-512",
        {APPEND: f"if (kind != SET || length < 512) {APPEND}"},
        lambda: star(513),
    ),
    Bug(
        "elements-cut-at-1024",
        {APPEND: f"if (kind != ELEMENT || length < 1024) {APPEND}"},
        lambda: one_set(1025),
    ),
    Bug("lists-cut-at-4096", {APPEND: f"if (length < 4096) {APPEND}"}, lambda: one_set(4097)),
    Bug(
        "list-has-room-for-the-bound",
        {APPEND: f"if (length < (kind == SET ? t : s)) {APPEND}"},
        lambda: [Request({1: [1, 1, 1, 1, 2], 2: [2]}, Params(4, 2), algorithm=1)],
    ),
    Bug(
        "sample-cut-at-64",
        {"j < set->size && set->size >= need": "j < set->size && tally->size < 64"},
        lambda: [
            Request({1: list(range(128)), 2: list(range(64))}, Params(256, 2), algorithm=1, query=2)
        ],
    ),
    Bug(
        "plan-cut-at-256-steps",
        {"steps[++step_count] = step;": "if (step_count < 256) steps[++step_count] = step;"},
        lambda: drawn(0, query=True, s=2**20, t=2**20, **PAPER),
    ),
    Bug(
        "id-printed-into-16-bytes",
        {
            PRINT_ID: 'char id[16]; snprintf(id, 16, "%" PRIu64, sets[n]->id);'
            'printf("%s%s", comma, id);'
        },
        lambda: singletons(1, first=10**15),
    ),
    Bug(
        "cover-cut-at-8-kib",
        {
            'const char *comma = "";': 'const char *comma = ""; int used = 0;',
            PRINT_ID: f"if (used < 8192) used += {PRINT_ID}",
        },
        lambda: singletons(2000),
    ),
]

PARSING = [
    Bug(
        "numbers-parsed-as-doubles",
        {PARSE: "return (u64)strtod(p, NULL);"},
        lambda: singletons(1, first=2**53 + 1),
    ),
    Bug(
        "numbers-cut-at-19-digits",
        {PARSE: 'u64 n = 0; sscanf(p, "%19" SCNu64, &n); return n;'},
        lambda: singletons(1, first=10**19),
    ),
    Bug(
        "keys-matched-by-prefix",
        {" && p[n + 1] == '\"'": ""},
        lambda: drawn(0, unknown_keys={"seeded": 1}),
    ),
    Bug(
        "escaped-quote-ends-a-string",
        {"if (*p == '\\\\') p++;": ""},
        lambda: drawn(0, unknown_keys={"note": 'a " b'}),
    ),
    Bug(
        "empty-array-has-an-item",
        {"*p == ']' || *p == '}' ? NULL : p": "p"},
        lambda: [Request({}, Params(1, 1))],
    ),
    Bug(
        "null-sample-makes-all-default",
        {
            'constant(member(params, "set_cap"), 20)': (
                """*member(params, "sample") == 'n' ? constant("null", 20) : """
                'constant(member(params, "set_cap"), 20)'
            )
        },
        lambda: drawn(0, sample=None),
    ),
]

SORTING = [
    Bug(
        "comparison-by-subtraction",
        {COMPARE: "return (int)(a - b);"},
        lambda: drawn(1, sets=lambda n: n << 32),
    ),
    Bug("cover-not-sorted", {"qsort(sets, set_count, sizeof *sets, by_id);": ""}, lambda: drawn(0)),
    Bug(
        "sort-misses-the-last",
        {SORT: "qsort(list, length - (length > 0), sizeof *list, by_id);"},
        lambda: drawn(0, query=True),
    ),
    Bug("repeats-kept", {UNIQUE: ""}, lambda: drawn(0, repeats=3)),
    Bug(
        "repeated-sets-kept",
        {UNIQUE: "if (kind == SET || kept == 0 || list[j] != list[kept - 1])"},
        lambda: drawn(5, query=True, repeats=3),
    ),
    Bug(
        "only-adjacent-repeats-dropped",
        {SORT: f"if (kind == SET) {SORT}"},
        lambda: drawn(0, repeats=3),
    ),
    Bug(
        "unique-without-erase",
        {"owner->size = kept;": "owner->size = length;"},
        lambda: drawn(0, repeats=3),
    ),
]

STALE_STATE = [
    Bug(
        "memo-outlives-a-query",
        {FORGET: "if (set_count) forget_request(); set_count = 0;"},
        lambda: drawn(0, query=True) + drawn(9, query=True),
    ),
    Bug(
        "memo-kept-while-the-seed-stays",
        {
            FORGET: "",
            "        make_plan();": "static u64 old;"
            "if (seed != old || set_count) forget_request();"
            "old = seed; set_count = 0; make_plan();",
        },
        lambda: drawn(0, query=True, seed=1) + drawn(9, query=True, seed=1),
    ),
    Bug(
        "static-phase-length",
        {"int T = 1;": "static int T = 1;"},
        lambda: drawn(9, algorithm=3, t=2**16) + drawn(16, algorithm=3),
    ),
    Bug(
        "null-keeps-the-last-constant",
        {
            "    element_cap = constant(": (
                """if (!element_cap || *member(params, "element_cap") != 'n') """
                "element_cap = constant("
            )
        },
        lambda: drawn(9) + drawn(0, element_cap=None),
    ),
    Bug(
        "load-not-cleared",
        {"sets[n]->list[j]->load = 0;": "if (k == steps[r].first) sets[n]->list[j]->load = 0;"},
        lambda: drawn(7),
    ),
    Bug(
        "request-read-after-a-probe",
        {
            "bool answer = in_cover(node(SET, id));": "bool answer = chosen(node(SET, id)) || "
            'in_cover(node(SET, number(member(line, "set"))));'
        },
        lambda: drawn(0, query=True),
    ),
]

RECURSION = [
    Bug(
        "gives-up-at-depth-32",
        {
            FOLLOW: "else { static int depth;"
            "if (++depth > 32) e->survived = r; else follow(e, r); depth--; }"
        },
        lambda: chain(39),
    ),
    Bug(
        "work-stack-of-100",
        {
            FOLLOW: "else { static int depth;"
            'if (++depth > 100) fail("full"); follow(e, r); depth--; }'
        },
        lambda: chain(106),
    ),
    Bug(
        "64-kib-of-stack-a-call",
        {
            "int now = e->survived + 1;": "volatile char buffer[65536]; buffer[r] = 1;"
            "int now = e->survived + buffer[r];"
        },
        lambda: chain(200),
    ),
]

OFF_BY_ONE = [
    Bug(
        "logarithm-of-a-power-of-two",
        {"while (two_to(n) < bound)": "while (two_to(n) <= bound)"},
        lambda: drawn(0),
    ),
    Bug(
        "root-of-a-square",
        {"while (T * T < Lt)": "while (T * T <= Lt)"},
        lambda: drawn(1, algorithm=3, t=16),
    ),
    Bug(
        "base-case-too-short",
        {"two_to(R) <= (u64)Lt": "two_to(R) < (u64)Lt"},
        lambda: drawn(0, t=16),
    ),
    Bug("coin-includes-its-bound", {FLIP: "return w >> (64 - bits) <= odds;"}, lambda: drawn(0)),
    Bug(
        "set-guard-skipped-at-s",
        {"set_cap <= s;": "set_cap < s;"},
        lambda: drawn(0, s=7, sample=4, set_cap=7, element_cap=None),
    ),
    Bug(
        "element-guard-skipped-at-t",
        {"cap(&step, first) <= t": "cap(&step, first) < t"},
        lambda: crowd(2),
    ),
    Bug(
        "element-guard-skipped-at-the-degree",
        {"if (limit > e->size) continue;": "if (limit >= e->size) continue;"},
        lambda: drawn(0, query=True),
    ),
    Bug(
        "query-misses-the-last-step",
        {"r <= step_count; r++)\n        if (joins": "r < step_count; r++)\n        if (joins"},
        lambda: drawn(5, query=True, **PAPER),
    ),
]

KINDS = {
    "Widths": WIDTHS,
    "Signedness": SIGNEDNESS,
    "Shifts and overflow": ARITHMETIC,
    "Hash tables and memo keys": TABLES,
    "Fixed buffers": BUFFERS,
    "Parsing": PARSING,
    "Sorting and repeats": SORTING,
    "Stale state": STALE_STATE,
    "Recursion": RECURSION,
    "Off by one": OFF_BY_ONE,
}
BUGS = {bug.name: bug for bugs in KINDS.values() for bug in bugs}
