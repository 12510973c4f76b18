(* The probe bound of Algorithm 3 has the order of the paper's §5.2. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.ProbeBound Util.Seq Thm.Run.
From SetCover Require Import Thm.Growth.
Set Implicit Arguments. Unset Strict Implicit.

Lemma phase_squared n : n <= phase n * phase n.
Proof. by have := PeanoNat.Nat.sqrt_spec' (n - 1); rewrite /phase; move: (Nat.sqrt _); lia. Qed.

Section Phases.
Variables (p : params) (i : nat).
Hypothesis p_positive : positive_params p.
Let T := phase (Lt p).
Let each := 4 * set_cap p * (element_cap p * 2 ^ T).
Notation iterations first n := (flatten (map (steps_at p 3 i) (iota first n))).

Lemma guard_before_3 q j : j < T -> guard_before (Lt p) 3 (q * T + j).+1 =
  if j == 0 then Some
    (true, [seq (k, T) | k <- range (q * T + j).+1 (minn ((q * T + j).+1 + T) (Lt p).+1)])
  else None.
Proof.
by move=> inside; rewrite /guard_before eqxx -/T; cbv zeta; rewrite subn1 succnK modnMDl modn_small.
Qed.

(* A phase is one sparsify step, and then iterations under its caps. *)
Lemma phase_grows l q n : 0 < n <= T -> q * T + n <= Lt p ->
  grows p l (iterations (q * T).+1 n) (opening p * each ^ n).
Proof.
move=> /andP[n0 nT] inside; pose first := (q * T).+1.
pose sparsify := Step i 0 true
  [seq (k, element_cap p * 2 ^ T) | k <- range first (minn (first + T) (Lt p).+1)].
have -> : iterations first n = [:: sparsify] ++ block p 3 i first (first + n).
  have := @guard_before_3 q 0 isT; rewrite addn0 -/first eqxx => starts.
  rewrite /block /range subnS addKn -{1}(prednK n0) [iota first _]/= map_cons {1}/steps_at starts.
  by rewrite -map_comp.
apply: grows_cat; first exact: any_step.
rewrite -[X in _ ^ X](addKn first); apply: unguarded_block => // [|||k within|k within].
- by rewrite /sparsified has_cat /= eqxx orbT.
- by rewrite /first; move: n0; clear; lia.
- by rewrite muln_gt0 expn_gt0; case/and5P: p_positive => _ _ _ _ ->.
- rewrite -(subnKC (ltnW (andP within).1)) addSn guard_before_3 ?ifN //; by move: within nT; clear;
    lia.
apply: (@room_capped p l sparsify); apply/mapP; exists k; rewrite // mem_iota.
by move: within inside nT; rewrite /first; move: (q * T); clear; lia.
Qed.

Lemma phases_grow l q n : n <= q * T -> n <= Lt p ->
  grows p l (iterations 1 n) (opening p ^ q * each ^ n).
Proof.
elim: q n => [[] // _ _|q IH n]; first exact: grows_nil.
have [short _ /(IH n short) known|long] := leqP n (q * T).
  by apply: grows_more known _; rewrite leq_mul // leq_pexp2l ?opening_gt0.
rewrite -(subnKC (ltnW long)) mulSnr leq_add2l => nT inside.
rewrite iotaD map_cat flatten_cat expnSr expnD mulnACA; apply: grows_cat.
  exact: IH (leq_trans (leq_addr _ _) inside).
by apply: phase_grows; rewrite ?subn_gt0 ?long.
Qed.
End Phases.

(* With any constants and T = ⌈√Lt⌉, both probe bounds of Algorithm 3 are at most
   6s²t²·((3s²t)^T·(4·set_cap·element_cap·2^T)^Lt)^Ls. *)
Theorem order_3_any_constants p : positive_params p ->
  maxn (probe_bound p 3) (covering_set_bound p 3) <= 6 * (s p * t p) ^ 2 *
    ((3 * s p ^ 2 * t p) ^ phase (Lt p) * (4 * set_cap p * (element_cap p * 2 ^ phase (Lt p))) ^ Lt
      p) ^ Ls p.
Proof.
by move=> p_positive; apply: (query_cost p_positive) => l i; apply: phases_grow;
  rewrite ?phase_squared.
Qed.

Lemma cube_le n : n * (n * n) <= 2 ^ (2 * n).
Proof.
case: n => [|[|n]] //; elim: n => // n; rewrite (mulnS 2 n.+2) expnD.
by move: (2 ^ (2 * _)); lia.
Qed.

(* Ls ≤ T·2^(Ls/T) keeps the paper's caps within the order. *)
Lemma product_bits a b T : 0 < T -> b <= T * T -> a * b <= 2 ^ (a %/ T + 2 * T).
Proof.
move=> T0 bT; apply: leq_trans (bits_mul (ltn_expl (a %/ T) (isT : 1 < 2)) (cube_le T)).
by rewrite mulnA leq_mul // ltnW // ltn_ceil.
Qed.

(* With the paper's constants and s and t rounded up to powers of two, both probe bounds of
   Algorithm 3 are at most (st)^(100·Ls·⌈√Lt⌉). *)
Theorem order_3 s t : 0 < s -> 0 < t ->
  maxn (probe_bound (paper s t) 3) (covering_set_bound (paper s t) 3) <=
  (2 ^ lg s * 2 ^ lg t) ^ (100 * lg s * phase (lg t)).
Proof.
move=> s0 t0; apply: leq_trans (order_3_any_constants (paper_positive s0 t0)) _.
rewrite /Ls /Lt /paper; cbn [Instance.s Instance.t set_cap element_cap].
move: (lg s) (lg t) (le_exp_lg s) (le_exp_lg t) (lg_gt0 s) (lg_gt0 t) => a b sa tb a0 b0.
move: (phase b) (phase_squared b) (isT : 0 < phase b) => T bT T0.
have caps_le := bits_pow 20 (product_bits a T0 bT).
have each_le := bits_mul (bits_mul (isT : 4 <= 2 ^ 2) caps_le) (bits_mul caps_le (leqnn (2 ^ T))).
have stages_le := bits_pow a (bits_mul (bits_pow T (opening_bits sa tb)) (bits_pow b each_le)).
apply: leq_trans (bits_mul (query_bits sa tb) stages_le) _.
have : a %/ T * b * a <= a * T * a.
  apply/leq_mul/leqnn; apply: leq_trans (leq_mul (leqnn _) bT) _.
  by rewrite mulnA leq_mul2r {2}(divn_eq a T) leq_addr orbT.
rewrite -expnD -expnM leq_exp2l //; move: (a %/ T) a0 b0 T0; clear => d.
by case: a => // a _; case: b => // b _; case: T => // T _; lia.
Qed.
