/* A complete candidate in C99: Algorithms 1 to 4, whole covers and queries, on any tape.
 * A model wrote it from algorithms.md and protocol.md, whose names it uses.
 *
 *     cc -O2 -o candidate candidate.c
 *     setcover-lca conform -- ./candidate [seed | ask | own]
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t u64;

static void fail(const char *why) {
    fprintf(stderr, "candidate: %s\n", why);
    exit(1);
}

/* ---- Memory. Whatever a request allocates is freed when it ends. ---- */

static void **blocks;
static size_t block_count, block_room;

static void *checked(void *memory) {
    if (!memory) fail("out of memory");
    return memory;
}

static void *allocate(size_t count, size_t size) {
    if (block_count == block_room) {
        block_room = 2 * block_room + 64;
        blocks = checked(realloc(blocks, block_room * sizeof *blocks));
    }
    return blocks[block_count++] = checked(calloc(count + 1, size));
}

/* ---- JSON, read in place: a value is a pointer into the latest line. ---- */

static char *line;
static size_t line_room;

/* Sends what has been printed, and reads the answer. Exits when the input closes. */
static const char *receive(void) {
    size_t length = 0;
    fflush(stdout);
    for (;;) {
        int c = getchar();
        if (c == EOF) exit(0);
        if (length == line_room) {
            line_room = 2 * line_room + 256;
            line = checked(realloc(line, line_room));
        }
        if (c == '\n') break;
        line[length++] = (char)c;
    }
    line[length] = '\0';
    return line;
}

static const char *skip_blanks(const char *p) { return p + strspn(p, " \t\r"); }

static const char *skip_string(const char *p) {
    for (p++; *p != '"'; p++) {
        if (*p == '\\') p++;
        if (!*p) fail("a string does not end");
    }
    return p + 1;
}

/* The first item of an array or key of an object, or NULL if it is empty. */
static const char *first_item(const char *p) {
    p = skip_blanks(p);
    if (*p != '[' && *p != '{') fail("expected an array or an object");
    p = skip_blanks(p + 1);
    return *p == ']' || *p == '}' ? NULL : p;
}

/* The item or key that follows the value at p, or NULL after the last. */
static const char *next_item(const char *p) {
    int depth = 0;
    while (depth > 0 || !strchr(",]}", *p)) {
        if (!*p) fail("a bracket does not close");
        if (*p == '[' || *p == '{') depth++;
        if (*p == ']' || *p == '}') depth--;
        p = *p == '"' ? skip_string(p) : p + 1;
    }
    return *p == ',' ? skip_blanks(p + 1) : NULL;
}

static bool is_string(const char *p, const char *text) {
    size_t n = strlen(text);
    return *p == '"' && strncmp(p + 1, text, n) == 0 && p[n + 1] == '"';
}

static const char *member(const char *object, const char *name) {
    for (const char *key = first_item(object); key;) {
        if (*key != '"') fail("expected a key");
        const char *colon = skip_blanks(skip_string(key));
        if (*colon != ':') fail("expected a colon");
        const char *value = skip_blanks(colon + 1);
        if (is_string(key, name)) return value;
        key = next_item(value);
    }
    fprintf(stderr, "candidate: the key \"%s\" is missing\n", name);
    exit(1);
}

static size_t count_items(const char *array) {
    size_t count = 0;
    for (const char *p = first_item(array); p; p = next_item(p)) count++;
    return count;
}

static u64 number(const char *p) {
    if (*p < '0' || *p > '9') fail("expected a number");
    return strtoull(p, NULL, 10);
}

/* ---- One hash table, for all that a request remembers. ---- */

enum { SET = 1, ELEMENT, TALLY, CANDIDATE_COIN, SAMPLED_COIN };

typedef struct { int kind, stage; u64 id, other; } Key;
typedef struct { Key key; void *value; } Slot;

static Slot *slots;
static size_t slot_count, slots_used; /* slot_count is 0 or a power of two */

/* SplitMix64, for both the table and the tape. */
static u64 next(u64 h, u64 x) {
    u64 z = h + (x + 1) * UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

static u64 word(u64 start, u64 a, u64 b, u64 c, u64 d) {
    return next(next(next(next(start, a), b), c), d);
}

static bool same_key(Key a, Key b) {
    return a.kind == b.kind && a.stage == b.stage && a.id == b.id && a.other == b.other;
}

static Slot *find_slot(Key key) {
    size_t at = word(0, key.kind, key.stage, key.id, key.other) & (slot_count - 1);
    while (slots[at].value && !same_key(slots[at].key, key)) at = (at + 1) & (slot_count - 1);
    return &slots[at];
}

static void grow_table(void) {
    Slot *old = slots;
    size_t old_count = slot_count;
    slot_count = old_count ? 2 * old_count : 64;
    slots = checked(calloc(slot_count, sizeof *slots));
    for (size_t j = 0; j < old_count; j++)
        if (old[j].value) *find_slot(old[j].key) = old[j];
    free(old);
}

/* The record under a key, all zeros at first. Records never move. */
static void *record(int kind, int stage, u64 id, u64 other, size_t size) {
    Key key = {kind, stage, id, other};
    if (2 * slots_used >= slot_count) grow_table();
    Slot *slot = find_slot(key);
    if (!slot->value) {
        *slot = (Slot){key, allocate(0, size)};
        slots_used++;
    }
    return slot->value;
}

static void forget_request(void) {
    while (block_count > 0) free(blocks[--block_count]);
    free(slots);
    slots = NULL;
    slot_count = slots_used = 0;
}

/* ---- Parameters. No count reaches 2^64 - 1, so constants and caps saturate there. ---- */

static int algorithm, Ls, Lt;
static u64 seed, s, t, sample, set_cap, element_cap;

static u64 times(u64 a, u64 b) { return a > UINT64_MAX / b ? UINT64_MAX : a * b; }

static u64 two_to(int n) { return n < 64 ? UINT64_C(1) << n : UINT64_MAX; }

/* max(1, ceil(log2 bound)) */
static int levels(u64 bound) {
    int n = 1;
    while (two_to(n) < bound) n++;
    return n;
}

static u64 constant(const char *value, int exponent) {
    if (*value != 'n') return number(value);
    u64 power = 1;
    while (exponent-- > 0) power = times(power, Ls * Lt);
    return power;
}

static void read_parameters(const char *request) {
    const char *params = member(request, "params");
    algorithm = (int)number(member(request, "algorithm"));
    seed = number(member(request, "seed"));
    s = number(member(params, "s"));
    t = number(member(params, "t"));
    Ls = levels(s);
    Lt = levels(t);
    sample = constant(member(params, "sample"), 10);
    set_cap = constant(member(params, "set_cap"), 20);
    element_cap = constant(member(params, "element_cap"), 20);
    if (algorithm == 1) sample = UINT64_MAX; /* Algorithm 2 with every element sampled */
}

static u64 theta(int i) { return two_to(Ls - i); }

/* The count from which a set is large. */
static u64 threshold(int i) { return sample < theta(i) ? sample : theta(i); }

/* ---- The tape. ---- */

static enum { SEED, ASK, OWN } tape;
static const char *const TAPE_NAMES[] = {"seed", "ask", "own"};

typedef struct { bool asked, heads; } Coin;

static bool ask(int kind, int i, u64 set, u64 other) {
    Coin *coin = record(kind, i, set, other, sizeof *coin);
    if (!coin->asked) {
        printf("{\"type\": \"%s\", \"stage\": %d, \"set\": %" PRIu64 ", \"%s\": %" PRIu64 "}\n",
               kind == CANDIDATE_COIN ? "candidate" : "sampled", i, set,
               kind == CANDIDATE_COIN ? "iteration" : "element", other);
        coin->heads = *member(receive(), "heads") == 't';
        coin->asked = true;
    }
    return coin->heads;
}

/* True with probability odds / 2^bits, for bits from 1 to 64. Comparing the word's top bits is
 * exact, and needs no 128-bit product. On the tape `own`, any independent words would do. */
static bool flip(u64 odds, int bits, u64 a, u64 b, u64 c, u64 d) {
    u64 w = tape == OWN ? word(seed, d, c, b, a + 64) : word(seed, a, b, c, d);
    return w >> (64 - bits) < odds;
}

static bool candidate(int i, int k, u64 set) {
    if (k == Lt) return true;
    return tape == ASK ? ask(CANDIDATE_COIN, i, set, k) : flip(two_to(k), Lt, 1, i, k, set);
}

static bool sampled(int i, u64 set, u64 element) {
    if (sample >= theta(i)) return true;
    return tape == ASK ? ask(SAMPLED_COIN, i, set, element)
                       : flip(sample, Ls - i, 2, i, set, element);
}

/* ---- The plan: the steps r = 1 ... step_count, and all that tells the algorithms apart. ---- */

typedef enum { ITERATE, SPARSIFY, PRUNE } Action;

/* A step concerns the iterations from `first` to `last`. Its cap on the sets of an element is
 * element_cap * 2^shift at `first`, and in Algorithm 4 doubles with each further iteration. */
typedef struct { Action action; int stage, first, last, shift; } Step;

static Step *steps;
static int step_count;
static bool may_pretend;

static u64 cap(const Step *step, int k) {
    return times(element_cap, two_to(step->shift + (algorithm == 4 ? k - step->first : 0)));
}

/* Saves probes: a step whose guards cannot act is left out. */
static void add_step(Action action, int i, int first, int last, int shift) {
    Step step = {action, i, first, last, shift};
    bool guards_elements = action != ITERATE && cap(&step, first) <= t;
    bool guards_sets = action == SPARSIFY && set_cap <= s;
    if (action == ITERATE || guards_elements || guards_sets) steps[++step_count] = step;
    if (guards_elements) may_pretend = true;
}

static void add_iterations(int i, int first, int last) {
    for (int k = first; k <= last; k++) add_step(ITERATE, i, k, k, 0);
}

static void add_phases(int i) {
    int T = 1;
    while (T * T < Lt) T++;
    for (int first = 1; first <= Lt; first += T) {
        int last = first + T - 1 < Lt ? first + T - 1 : Lt;
        add_step(SPARSIFY, i, first, last, T);
        add_iterations(i, first, last);
    }
}

static void add_splitting(int i, int first, int R) {
    int h = R / 2;
    if (R == 1 || two_to(R) <= (u64)Lt) {
        add_iterations(i, first, first + R - 1);
        return;
    }
    add_splitting(i, first, h);
    add_step(PRUNE, i, first + h, first + R - 1, 0);
    add_splitting(i, first + h, R - h);
}

static void make_plan(void) {
    steps = allocate(2 * Ls * Lt + 1, sizeof *steps);
    step_count = 0;
    may_pretend = false;
    for (int i = 1; i <= Ls; i++) {
        if (algorithm <= 2) add_iterations(i, 1, Lt);
        if (algorithm == 3) add_phases(i);
        if (algorithm == 4) {
            add_step(SPARSIFY, i, 1, Lt, 1);
            add_splitting(i, 1, Lt);
        }
    }
}

/* ---- The instance, or the part of it that a query has seen. ---- */

/* A set or an element. */
typedef struct Node {
    u64 id;
    struct Node **list; /* its elements or its sets, by rising id; NULL until they are known */
    size_t size;
    /* Of a set, in a whole cover: */
    int taken; /* the step that takes it, or 0 */
    /* Of an element: */
    int survived; /* it is known to be free after this step, */
    int gone;     /* and not to be free after this one; 0 if no such step is known */
    bool covered; /* it is known to lie in a chosen set */
    size_t load;  /* in a whole cover, the sets of one family that contain it */
} Node;

static Node *node(int kind, u64 id) {
    Node *found = record(kind, 0, id, 0, sizeof *found);
    found->id = id;
    return found;
}

static int by_id(const void *left, const void *right) {
    u64 a = (*(Node *const *)left)->id, b = (*(Node *const *)right)->id;
    return (a > b) - (a < b);
}

/* Sorts the list, and drops its repeats. */
static void read_list(Node *owner, int kind, const char *array) {
    Node **list = allocate(count_items(array), sizeof *list);
    size_t length = 0, kept = 0;
    for (const char *p = first_item(array); p; p = next_item(p))
        list[length++] = node(kind, number(p));
    qsort(list, length, sizeof *list, by_id);
    for (size_t j = 0; j < length; j++)
        if (kept == 0 || list[j] != list[kept - 1]) list[kept++] = list[j];
    owner->list = list;
    owner->size = kept;
}

static bool known_gone(const Node *e, int r) { return e->gone && e->gone <= r; }

/* ---- Whole covers. Step r looks at the state after step r - 1, so it can apply each decision
 * at once. A candidate that is large now is in its family, so no family is stored. ---- */

static Node **sets;
static size_t set_count;

static bool has_count(const Node *set, int r, u64 need) {
    u64 count = 0;
    if (set->size < need || (set->taken && set->taken < r)) return false;
    for (size_t j = 0; j < set->size && count < need; j++) {
        const Node *e = set->list[j];
        count += !known_gone(e, r - 1) && sampled(steps[r].stage, set->id, e->id);
    }
    return count >= need;
}

static bool in_family(const Node *set, int r, int k) {
    int i = steps[r].stage;
    return set->size >= threshold(i) && candidate(i, k, set->id) && has_count(set, r, threshold(i));
}

static void take(Node *set, int r) {
    set->taken = r;
    for (size_t j = 0; j < set->size; j++) {
        if (!set->list[j]->gone) set->list[j]->gone = r;
        set->list[j]->covered = true;
    }
}

static void guard_elements(int r, int k) {
    u64 limit = cap(&steps[r], k);
    if (limit > t || limit > set_count) return;
    for (size_t n = 0; n < set_count; n++)
        for (size_t j = 0; j < sets[n]->size; j++) sets[n]->list[j]->load = 0;
    for (size_t n = 0; n < set_count; n++) {
        if (!in_family(sets[n], r, k)) continue;
        for (size_t j = 0; j < sets[n]->size; j++) {
            Node *e = sets[n]->list[j];
            if (++e->load >= limit && !e->gone) e->gone = r;
        }
    }
}

static void run_step(int r) {
    const Step *step = &steps[r];
    for (size_t n = 0; n < set_count; n++) {
        if (step->action == ITERATE && in_family(sets[n], r, step->first)) take(sets[n], r);
        if (step->action == SPARSIFY && has_count(sets[n], r, set_cap)) take(sets[n], r);
    }
    if (step->action != ITERATE)
        for (int k = step->first; k <= step->last; k++) guard_elements(r, k);
}

/* The sets are sorted, so the first to meet an uncovered element is its least. */
static void clean_up(void) {
    for (size_t n = 0; n < set_count; n++)
        for (size_t j = 0; j < sets[n]->size; j++) {
            Node *e = sets[n]->list[j];
            if (!e->covered) sets[n]->taken = step_count + 1;
            e->covered = true;
        }
}

static void answer_cover(const char *array) {
    sets = allocate(count_items(array), sizeof *sets);
    set_count = 0;
    for (const char *p = first_item(array); p; p = next_item(p)) {
        Node *set = node(SET, number(member(p, "id")));
        read_list(set, ELEMENT, member(p, "elements"));
        sets[set_count++] = set;
    }
    qsort(sets, set_count, sizeof *sets, by_id);
    for (int r = 1; r <= step_count; r++) run_step(r);
    clean_up();
    const char *comma = "";
    printf("{\"type\": \"cover\", \"sets\": [");
    for (size_t n = 0; n < set_count; n++) {
        if (!sets[n]->taken) continue;
        printf("%s%" PRIu64, comma, sets[n]->id);
        comma = ", ";
    }
    printf("]}\n");
}

/* ---- Queries. The recursion goes back one step in six calls, so the longest plan, of about
 * 5,000 steps, needs up to 2 MiB of stack. ---- */

static void probe_set(Node *set) {
    if (set->list) return;
    printf("{\"type\": \"elements\", \"set\": %" PRIu64 "}\n", set->id);
    read_list(set, ELEMENT, member(receive(), "ids"));
}

static void probe_element(Node *e) {
    if (e->list) return;
    printf("{\"type\": \"sets\", \"element\": %" PRIu64 "}\n", e->id);
    read_list(e, SET, member(receive(), "ids"));
}

static bool is_free(Node *e, int r);

/* What is known of "this set has so many free elements in its sample of this stage". */
typedef struct {
    Node **sample;
    size_t size;
    int holds_until; /* it is so at the start of every step up to this one, */
    bool then_fails; /* and at no later one */
} Tally;

/* Are `need` elements of the sample free after step r? Saves probes: the count stops once its
 * outcome is known. Each round starts from the elements whose fate is known. The first goes on
 * to new elements, which tend to leave early and cheaply, and the second to the rest. */
static bool enough_free(const Tally *tally, int r, u64 need) {
    for (int round = 1;; round++) {
        size_t found = 0, possible = 0;
        for (size_t j = 0; j < tally->size; j++) {
            found += tally->sample[j]->survived >= r;
            possible += !known_gone(tally->sample[j], r);
        }
        for (size_t j = 0; j < tally->size && found < need && possible >= need; j++) {
            Node *e = tally->sample[j];
            if (e->survived >= r || known_gone(e, r) || (round == 1 && e->survived > 0)) continue;
            if (is_free(e, r)) found++;
            else possible--;
        }
        if (found >= need || possible < need) return found >= need;
    }
}

static Tally *tally_of(Node *set, int i, u64 need) {
    Tally *tally = record(TALLY, i, set->id, need, sizeof *tally);
    if (!tally->sample) {
        probe_set(set);
        tally->sample = allocate(set->size, sizeof *tally->sample);
        for (size_t j = 0; j < set->size && set->size >= need; j++)
            if (sampled(i, set->id, set->list[j]->id)) tally->sample[tally->size++] = set->list[j];
    }
    return tally;
}

/* Is count(set) at least `need` at the start of step r? Saves probes: a count only falls, so
 * earlier steps are tried first, where a "no" is cheaper. But not in the last stage, where asking
 * for step r at once lets coins rule most elements out. */
static bool reaches(Node *set, int r, u64 need) {
    if (need > s) return false;
    Tally *tally = tally_of(set, steps[r].stage, need);
    if (steps[r].stage == Ls) return enough_free(tally, r - 1, need);
    while (tally->holds_until < r && !tally->then_fails) {
        if (enough_free(tally, tally->holds_until, need)) tally->holds_until++;
        else tally->then_fails = true;
    }
    return tally->holds_until >= r;
}

/* Does step r take the set? Saves probes: the coin comes first. */
static bool joins(Node *set, int r) {
    const Step *step = &steps[r];
    if (step->action == SPARSIFY) return reaches(set, r, set_cap);
    return step->action == ITERATE && candidate(step->stage, step->first, set->id) &&
           reaches(set, r, threshold(step->stage));
}

/* In the last stage one free element makes a set large, so there coins alone tell whether step r
 * takes a set of the element, if it is still free. */
static bool hit_by_coins(const Node *e, int r) {
    if (steps[r].stage < Ls || steps[r].action != ITERATE) return false;
    for (size_t j = 0; j < e->size; j++)
        if (candidate(Ls, steps[r].first, e->list[j]->id)) return true;
    return false;
}

static bool hit(const Node *e, int r) {
    if (hit_by_coins(e, r)) return true;
    for (size_t j = 0; j < e->size; j++)
        if (joins(e->list[j], r)) return true;
    return false;
}

static bool pretends(const Node *e, int r) {
    const Step *step = &steps[r];
    if (step->action == ITERATE) return false;
    for (int k = step->first; k <= step->last; k++) {
        u64 limit = cap(step, k), possible = 0, large = 0;
        if (limit > e->size) continue;
        for (size_t j = 0; j < e->size; j++) possible += candidate(step->stage, k, e->list[j]->id);
        for (size_t j = 0; j < e->size && possible >= limit; j++) {
            if (!candidate(step->stage, k, e->list[j]->id)) continue;
            if (!reaches(e->list[j], r, threshold(step->stage))) possible--;
            else if (++large >= limit) return true;
        }
    }
    return false;
}

/* Saves probes: whatever came before, no element outlasts a step that hits it by coins. */
static bool ruled_out_by_coins(const Node *e, int r) {
    for (; r > e->survived && steps[r].stage == Ls; r--)
        if (hit_by_coins(e, r)) return true;
    return false;
}

/* Follows the element until it leaves, or to the end of step r. */
static void follow(Node *e, int r) {
    while (e->survived < r && !known_gone(e, e->survived + 1)) {
        int now = e->survived + 1;
        if (hit(e, now)) e->covered = true;
        if (e->covered || pretends(e, now)) e->gone = now;
        else e->survived = now;
    }
}

/* Is the element free after step r? */
static bool is_free(Node *e, int r) {
    if (e->survived >= r) return true;
    if (known_gone(e, r)) return false;
    probe_element(e);
    if (ruled_out_by_coins(e, r)) e->gone = r;
    else follow(e, r);
    return e->survived >= r;
}

static bool chosen(Node *set) {
    for (int r = 1; r <= step_count; r++)
        if (joins(set, r)) return true;
    return false;
}

static bool uncovered(Node *e) {
    follow(e, step_count);
    if (e->covered) return false;
    for (size_t j = 0; j < e->size; j++)
        if (chosen(e->list[j])) return false;
    return true;
}

static bool in_cover(Node *set) {
    if (chosen(set)) return true;
    if (!may_pretend) return false;
    probe_set(set);
    for (size_t j = 0; j < set->size; j++) {
        Node *e = set->list[j];
        if (e->covered) continue;
        probe_element(e);
        if (e->list[0] == set && uncovered(e)) return true;
    }
    return false;
}

static void answer_query(u64 id) {
    bool answer = in_cover(node(SET, id));
    printf("{\"type\": \"answer\", \"in_cover\": %s}\n", answer ? "true" : "false");
}

int main(int argc, char **argv) {
    while (argc > 1 && strcmp(argv[1], TAPE_NAMES[tape]) != 0)
        if (tape++ == OWN) fail("the tape must be seed, ask or own");
    receive();
    printf("{\"type\": \"hello\", \"protocol\": 1, \"algorithms\": [1, 2, 3, 4], "
           "\"modes\": [\"cover\", \"query\"], \"tape\": \"%s\", \"constants\": true, "
           "\"accepts\": [\"64-bit\", \"repeats\", \"large\", \"layout\"]}\n",
           TAPE_NAMES[tape]);
    for (;;) {
        const char *request = receive();
        read_parameters(request);
        make_plan();
        if (is_string(member(request, "type"), "cover")) answer_cover(member(request, "sets"));
        else answer_query(number(member(request, "set")));
        forget_request();
    }
}
