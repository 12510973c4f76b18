(* The probe bound of Algorithm 4 has the order of the paper's Theorem 1. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div prime zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.ProbeBound Util.Seq Thm.Run.
From SetCover Require Import Thm.Growth.
Set Implicit Arguments. Unset Strict Implicit.

Lemma sum_of_doubling (f : nat -> nat) first n c :
  (forall j, j < n -> f (first + j) <= c * 2 ^ j) -> sumn (map f (iota first n)) + c <= c * 2 ^ n.
Proof.
elim: n => [_|n IH small]; first by rewrite muln1.
rewrite expnS -addn1 iotaD map_cat sumn_cat /=.
by have := small n (leqnn _); have := IH (fun j jn => small j (leqW jn)); move: (2 ^ n); lia.
Qed.

Lemma exp_lg_le n : 0 < n -> 2 ^ lg n <= 2 * n.
Proof.
case: n => [|[|n]] // _; rewrite /lg (maxn_idPr _) ?up_log_gt0 //.
by rewrite -[up_log _ _]prednK ?up_log_gt0 // expnS leq_mul2l ltnW ?up_log_gtn.
Qed.

Section Splitting.
Variables (p : params) (i : nat).
Hypothesis p_positive : positive_params p.
Let E := element_cap p.
Let K := 4 * set_cap p * E.
Let E0 : 0 < E. Proof. by case/and5P: p_positive. Qed.
Let K0 : 0 < K. Proof. by rewrite !muln_gt0 E0; case/and5P: p_positive => _ _ _ ->. Qed.

Definition prune_step k stop := Step i 0 false [seq (j, E * 2 ^ (j - k)) | j <- range k stop].

Lemma guard_before_4 k : 1 < k -> guard_before (Lt p) 4 k =
  if pruned (Lt p) (Lt p) 1 (Lt p).+1 k is Some stop
  then Some (false, [seq (j, j - k) | j <- range k stop]) else None.
Proof. by case: k => [|[|k]]. Qed.

Lemma block_split first middle stop : 0 < first < middle -> middle < stop ->
  pruned (Lt p) (Lt p) 1 (Lt p).+1 middle = Some stop ->
  block p 4 i first stop = block p 4 i first middle ++ [:: prune_step middle stop] ++
    block p 4 i middle stop.
Proof.
move=> /andP[first0 fm] ms prunes; rewrite /block /range.
have -> : stop - first.+1 = middle - first.+1 + (stop - middle.+1).+1 by move: fm ms; clear; lia.
rewrite iotaD subnKC // map_cat flatten_cat -catA; congr (_ ++ _ ++ _).
by rewrite [flatten _]/= {1}/steps_at guard_before_4 ?(leq_ltn_trans first0) // prunes -map_comp.
Qed.

(* Invariant 26, for the recurrence. *)
Definition invariant l first stop :=
  sparsified i l /\ forall k, first <= k < stop -> room_after p l i k <= E * 2 ^ (k - first).+1.

Lemma invariant_after l x first stop : stage x = i -> sparsified i (l ++ [:: x]) ->
  (forall k, first <= k < stop -> exists2 n, n <= (k - first).+1 & (k, E * 2 ^ n) \in caps x) ->
  invariant (l ++ [:: x]) first stop.
Proof.
move=> same guarded capped; split=> // k /capped[n small /(room_capped p l)].
by rewrite same => /leq_trans; apply; rewrite leq_mul // leq_exp2l.
Qed.

Lemma base_case_grows l first stop : 0 < first < stop -> invariant l first stop ->
  2 ^ (stop - first) <= 2 * Lt p ->
  (forall k, first < k < stop -> pruned (Lt p) (Lt p) 1 (Lt p).+1 k = None) ->
  grows p l (block p 4 i first stop) ((K * (2 * Lt p)) ^ (stop - first)).
Proof.
move=> ordered [guarded few] short none; rewrite /K -mulnA.
apply: unguarded_block; rewrite ?muln_gt0 ?E0 ?lg_gt0 // => k inside.
  by rewrite guard_before_4 ?none //; move: ordered inside; clear; lia.
apply: leq_trans (few k inside) (leq_mul (leqnn _) (leq_trans _ short)).
by rewrite leq_exp2l //; move: inside; clear; lia.
Qed.

Lemma prune_grows l m first middle stop : first <= middle <= stop -> invariant l first stop ->
  grows p (l ++ m) [:: prune_step middle stop] (K * 2 ^ (stop - first).+1).
Proof.
move=> ordered [guarded few]; rewrite /K -mulnA.
apply: capped_step; rewrite ?sparsified_cat ?muln_gt0 ?E0 ?expn_gt0 //.
rewrite /iterations_of /= /unzip1 -[map fst _]map_comp map_id.
have -> : (stop - first).+1 = (middle - first).+1 + (stop - middle) by move: ordered; clear; lia.
rewrite expnD mulnA; apply: leq_trans (leq_addr _ _) (sum_of_doubling _) => j inside.
apply: leq_trans (room_falls _ _ _ _ _) (leq_trans (few _ _) _); first by move: ordered inside;
  clear; lia.
by rewrite -mulnA -expnD leq_mul // leq_exp2l //; move: ordered; clear; lia.
Qed.

(* A call of Algorithm 5 on R ≤ 2^depth iterations. Each level of its recursion costs 2^R. *)
Lemma splitting_grows depth : forall fuel l first stop,
  depth <= fuel -> 0 < first < stop -> stop - first <= 2 ^ depth -> invariant l first stop ->
  (forall k, first < k < stop -> pruned (Lt p) (Lt p) 1 (Lt p).+1 k = pruned (Lt p) fuel first stop
    k) ->
  exists2 f, grows p l (block p 4 i first stop) f &
             f * (2 * K) <= (K * (2 * Lt p) * (2 * K) * 2 ^ depth) ^ (stop - first).
Proof.
elim/ltn_ind: depth => depth IH fuel l first stop enough ordered short holds same.
have Lt0 : 0 < Lt p := lg_gt0 _.
have [base|splits] := boolP ((stop - first == 1) || (stop - first <= trunc_log 2 (Lt p))).
  eexists; first apply: (base_case_grows ordered holds) => [|k /same ->].
  - case/orP: base => [/eqP ->|small]; first by rewrite leq_pmulr.
    by apply: leq_trans (leq_trans (@trunc_logP 2 _ isT Lt0) (leq_pmull _ _)); rewrite ?leq_exp2l.
  - by case: (fuel) => //= less; rewrite base.
  apply: leq_trans (pow_le _ (leq_pmulr _ _)); rewrite ?expn_gt0 // [X in _ <= X]expnMn leq_mul //.
  by rewrite -[X in X <= _]expn1 leq_pexp2l ?subn_gt0 ?(muln_gt0 2) //; case/andP: ordered.
have long : 1 < stop - first by move: splits ordered; clear; lia.
case: depth IH enough short => [_ _ /(leq_trans long) //|depth /(_ _ (leqnn _)) IH].
case: fuel same => // fuel; cbn [pruned]; rewrite (negbTE splits) ltnS expnS.
set middle := _ %/ 2 => same enough short.
have [fm ms short1 short2] : [/\ 0 < first < middle, 0 < middle < stop,
    middle - first <= 2 ^ depth & stop - middle <= 2 ^ depth].
  by rewrite /middle; move: (2 ^ depth) short long ordered; clear; split; lia.
clearbody middle; have between : first < middle < stop by move: fm ms; clear; lia.
case: (IH fuel l first middle) => // [|k inside|f1 first_half f1_le].
- by split=> [|k inside]; [apply: holds.1|apply: holds.2; move: ms inside; clear; lia].
- by rewrite same 1?ifN 1?ifT //; move: ms inside; clear; lia.
case: (IH fuel ((l ++ block p 4 i first middle) ++ [:: prune_step middle stop]) middle stop)
  => // [|k inside|f2 second_half f2_le].
- apply: invariant_after => // [|k inside]; first by do 2!apply: sparsified_cat; apply: holds.1.
  by exists (k - middle) => //; apply/mapP; exists k; rewrite // mem_iota; move: inside; clear; lia.
- by rewrite same 2?ifN //; move: fm inside; clear; lia.
exists (f1 * (K * 2 ^ (stop - first).+1 * f2)).
  rewrite (block_split fm (andP ms).2); last by rewrite same // eqxx.
  apply: grows_cat first_half (grows_cat (prune_grows _ holds) second_half).
  by move: between; clear; lia.
have := leq_mul (leq_mul f1_le f2_le) (leqnn (2 ^ (stop - first))).
rewrite -expnD (_ : middle - first + _ = stop - first); last by move: between; clear; lia.
rewrite -expnMn -[_ * 2 ^ depth * 2]mulnA [2 ^ depth * 2]mulnC; apply: leq_trans.
by rewrite expnS; move: (2 ^ _) (K); clear; lia.
Qed.

Lemma stage_4_grows l : grows p l (stage_steps p 4 i) (opening p * (8 * (K * Lt p) ^ 2) ^ Lt p).
Proof.
have Lt0 : 0 < Lt p := lg_gt0 _.
pose sparsify := Step i 0 true [seq (j, E * 2 ^ j) | j <- range 1 (Lt p).+1].
have -> : stage_steps p 4 i = [:: sparsify] ++ block p 4 i 1 (Lt p).+1.
  rewrite /stage_steps /block /range subSS subn1 -{1}(prednK Lt0) /=.
  by rewrite -map_comp.
apply: grows_cat; first exact: any_step.
case: (@splitting_grows (lg (Lt p)) (Lt p) (l ++ [:: sparsify]) 1 (Lt p).+1) => // [|||f known].
- by rewrite geq_max Lt0 up_log_min // ltnW // ltn_expl.
- by rewrite subn1 le_exp_lg.
- apply: invariant_after => // [|k inside]; first by rewrite /sparsified has_cat /= eqxx orbT.
  by exists k; [|apply/mapP; exists k; rewrite // mem_iota]; move: inside; clear; lia.
rewrite subn1 => f_le; apply: grows_more known (leq_trans (leq_pmulr _ _) (leq_trans f_le _)).
  by rewrite (muln_gt0 2).
apply: pow_le; apply: leq_trans (leq_mul (leqnn _) (exp_lg_le Lt0)) _.
by rewrite -mulnn; move: (K) (Lt p); clear; lia.
Qed.
End Splitting.

(* With any constants, both probe bounds of Algorithm 4 are at most
   6s²t²·(3s²t·(8·(4·set_cap·element_cap·Lt)²)^Lt)^Ls. *)
Theorem order_4_any_constants p : positive_params p ->
  maxn (probe_bound p 4) (covering_set_bound p 4) <= 6 * (s p * t p) ^ 2 *
    (3 * s p ^ 2 * t p * (8 * (4 * set_cap p * element_cap p * Lt p) ^ 2) ^ Lt p) ^ Ls p.
Proof. by move=> p_positive; apply: (query_cost p_positive) => l i; apply: stage_4_grows. Qed.

(* With the paper's constants and s and t rounded up to powers of two, both probe bounds of
   Algorithm 4 are at most s^(4·Ls)·t^(Ls·(82·⌈log Ls⌉ + 82·⌈log Lt⌉ + 15)). *)
Theorem order_4 s t : 0 < s -> 0 < t ->
  maxn (probe_bound (paper s t) 4) (covering_set_bound (paper s t) 4) <=
  (2 ^ lg s) ^ (4 * lg s) *
    (2 ^ lg t) ^ (lg s * (82 * up_log 2 (lg s) + 82 * up_log 2 (lg t) + 15)).
Proof.
move=> s0 t0; apply: leq_trans (order_4_any_constants (paper_positive s0 t0)) _.
rewrite /Ls /Lt /paper; cbn [Instance.s Instance.t set_cap element_cap].
move: (lg s) (lg t) (le_exp_lg s) (le_exp_lg t) (lg_gt0 s) (lg_gt0 t) => a b sa tb a0 b0.
move: (up_log 2 a) (up_log 2 b) (@up_logP 2 a isT) (@up_logP 2 b isT) => u v au bv.
have caps_le := bits_pow 20 (bits_mul au bv).
have unit_le := bits_mul (bits_mul (bits_mul (isT : 4 <= 2 ^ 2) caps_le) caps_le) bv.
have later_le := bits_pow b (bits_mul (isT : 8 <= 2 ^ 3) (bits_pow 2 unit_le)).
have stages_le := bits_pow a (bits_mul (opening_bits sa tb) later_le).
apply: leq_trans (bits_mul (query_bits sa tb) stages_le) _.
rewrite -!expnM -expnD leq_exp2l //; move: a0 b0; clear; case: a => // a _; case: b => // b _; lia.
Qed.
