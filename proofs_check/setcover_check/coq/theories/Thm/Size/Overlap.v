(* Lemma 3: an element expects to be covered by at most V good sets at once.

   Fix every coin but the candidate coins of e's sets in this stage. That fixes how many rivals e
   has before each iteration, a number that never rises, while the rate of candidates doubles. A
   binomial number of the rivals are takers, and e is covered by the first takers that appear.
   While e waits, the potential U(rivals·rate) pays for them. It starts at V, since the first rate
   is at most 2/t, and it is still V or more if e ends the stage live. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Global Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Binomial Util.Incidence Util.Mean Thm.Run Thm.Size.Stages.
From SetCover Require Import Thm.Size.Without Thm.Size.Views Thm.Size.LiveElements.
From SetCover Require Import Thm.Size.Potential.
Set Implicit Arguments. Unset Strict Implicit.

Section Overlap.
Context {X : setting} {R : realFieldType}.
Notation E := (@mean R I given).

(* e starts the stage live, and has no takers in its first k iterations. *)
Definition waiting w i k e := live w i e && all (fun l => takers w i l e == 0) (iota 0 k).

(* It keeps waiting through an iteration without takers. *)
Lemma waitingS w i k e : waiting w i k.+1 e = waiting w i k e && (takers w i k e == 0).
Proof. by rewrite /waiting iota_rcons all_rcons andbCA andbC. Qed.

(* Whether it is waiting does not depend on the next iteration's coins for its sets. *)
Lemma waiting_ignores i k e : ignores (candidacies i k.+1 e) (fun w => waiting w i k e).
Proof.
move=> v w differ; rewrite /waiting /live; have [-> ->] := same_state (redrawn_past differ).
apply: andb_id2l => _; apply: eq_in_all => l; rewrite in_iota0 -ltnS => lk.
by rewrite (takers_ignores lk differ).
Qed.

(* An element that ends the stage unspoiled is waiting as long as it is free. *)
Lemma free_is_waiting w i k e :
  k <= Lt p -> unspoiled w i.+1 e -> e \in free_in w i k.*2 -> waiting w i k e.
Proof.
rewrite unspoiledS /waiting /live => kL /andP[is_calm ->] is_free; rewrite (free_at_start is_free).
apply/allP => l; rewrite in_iota0 => lk; apply/eqP/(no_takers _ is_free).
  by apply: calm_earlier is_calm; rewrite leq_double.
by rewrite -doubleS leq_double.
Qed.

(* A good set is among the first takers of each of its tested elements. *)
Lemma good_sets_are_takers w i : \sum_(S <- set_ids I) good w i S * tested_size w i S <=
  \sum_(e <- element_ids I) \sum_(0 <= k < Lt p) waiting w i k e * takers w i k e.
Proof.
pose (takes S e k := waiting w i k e * large_candidate I p w (apart w i k e) i.+1 k.+1 S).
rewrite [X in _ <= X](eq_bigr (fun e => \sum_(S <- sets I e) \sum_(0 <= k < Lt p) takes S e k)).
  rewrite -sum_incidences; apply: leq_sum => S _; have [is_good|//] := boolP (good w i S).
  rewrite mul1n /tested_size /free_part good_tested // count_sum !big_seq; apply: leq_sum => e eS.
  case: (boolP (e \in _)) => // is_free; case/andP: is_good => /allP/(_ e eS) unspoilt is_picked.
  apply: leq_trans (leq_term _ (_ : turn w i S \in _)); last by rewrite mem_index_iota turn_lt.
  rewrite /takes free_is_waiting ?(free_earlier _ is_free) ?(ltnW (turn_lt _ _ _)) //.
  rewrite (apart_real _ is_free) -/(picked _ _ _ _) ?is_picked //.
  by move: unspoilt; rewrite unspoiledS => /andP[+ _]; apply/calm_earlier/ltnW/turn_in_stage.
move=> e _; rewrite exchange_big; apply: eq_bigr => k _.
by rewrite /takers /large_candidates count_sum big_distrr.
Qed.

Local Open Scope ring_scope.
Notation rate := (@candidate_rate R p).

Definition potential w i k e := (waiting w i k e)%:R * U ((rivals w i k e)%:R * rate k.+1).

Let rate_ge0 k : 0 <= rate k.
Proof. exact: divr_ge0. Qed.

(* In the mean, the potential falls by at least the takers of an iteration. *)
Lemma potential_pays i k e : (i < Ls p)%N -> (k < Lt p)%N ->
  E (fun w => (waiting w i k e * takers w i k e)%:R + potential w i k.+1 e) <=
  E (fun w => potential w i k e).
Proof.
move=> iL kL.
pose (g j w := (waiting w i k e)%:R * (j%:R + U ((rivals w i k e)%:R * rate k.+2) * (j == 0%N)%:R)).
apply: (@le_trans _ _ (E (fun w => g (takers w i k e) w))).
  apply: ler_mean => w; rewrite /g /potential [X in _ <= X]mulrDr natrM lerD2l.
  rewrite waitingS -mulnb natrM -mulrA.
  apply: ler_wpM2l => //; rewrite mulrC; apply: ler_wpM2r => //; apply/U_grows/ler_wpM2r => //.
  rewrite ler_nat; apply: sub_count => S; apply/large_mono/without_earlier.
  by rewrite ltnS leq_double.
rewrite (@mean_large_candidates _ _ i k.+1 e (fun w => apart w i k e) g iL kL); first last.
- by move=> j v w differ; rewrite /g (waiting_ignores differ) (rivals_ignores k differ).
- exact: apart_ignores.
apply: ler_mean => w; rewrite BinZ BinD BinZ Bin_id Bin_none -/(rivals _ _ _ _).
apply: ler_wpM2l => //; have -> : rate k.+2 = 2%:R * rate k.+1.
  by rewrite /candidate_rate (expnS 2 k.+1) natrM mulrA.
by rewrite [U _ * _]mulrC (mulrCA _ 2%:R); apply/U_step/candidate_rate_01.
Qed.

(* The potential of a live element starts at V or less. *)
Lemma potential_first w i e : potential w i 0 e <= V * (live w i e)%:R.
Proof.
rewrite /potential /waiting andbT mulrC -U_at_2; apply: ler_wpM2r => //; apply: U_grows.
rewrite mulrA ler_pdivrMr ?ltr0n ?expn_gt0 // -!natrM ler_nat mulnC leq_mul //.
exact: leq_trans (count_sets_le _ _) (le_exp_lg _).
Qed.

(* The potential of an element that is still live ends at V or more. *)
Lemma potential_last w i e : V * (live w i.+1 e)%:R <= potential w i (Lt p) e.
Proof.
rewrite mulrC; apply: ler_pM => //; [exact: divr_ge0| |].
  by rewrite ler_nat; case: (boolP (live _ _ _)) => // /andP[? ?]; rewrite free_is_waiting.
by rewrite -U_at_0; apply/U_grows/mulr_ge0.
Qed.

(* So an element expects at most V first takers, times its chance of ceasing to be live. *)
Lemma first_takers i e : (i < Ls p)%N ->
  \sum_(0 <= k < Lt p) E (fun w => (waiting w i k e * takers w i k e)%:R) <=
  V * (E (fun w => (live w i e)%:R) - E (fun w => (live w i.+1 e)%:R)).
Proof.
move=> iL; have paid m : (m <= Lt p)%N ->
    \sum_(0 <= k < m) E (fun w => (waiting w i k e * takers w i k e)%:R) +
    E (fun w => potential w i m e) <= E (fun w => potential w i 0 e).
  elim: m => [|m IH] mL; first by rewrite big_geq // add0r.
  apply: le_trans (IH (ltnW mL)).
  by rewrite big_nat_recr //= -addrA lerD2l -meanD; apply: potential_pays.
rewrite mulrBr lerBrDr -!meanZ; apply: le_trans (le_trans (paid _ (leqnn _)) _).
  by rewrite lerD2l; apply: ler_mean => w; apply: potential_last.
by apply: ler_mean => w; apply: potential_first.
Qed.

(* Lemma 3: the good sets of a stage cover, with repeats, V times the elements that it removes. *)
Lemma little_overlap i : (i < Ls p)%N ->
  \sum_(S <- set_ids I) E (fun w => (good w i S * tested_size w i S)%:R) <=
  V * (expected_live i - expected_live i.+1).
Proof.
move=> iL; rewrite -sumrB mulr_sumr; apply: le_trans (ler_sum _ (fun e _ => first_takers e iL)).
under [X in _ <= X]eq_bigr => e _ do rewrite -mean_nat_sum.
by rewrite -!mean_nat_sum; apply: ler_mean => w; rewrite ler_nat good_sets_are_takers.
Qed.
End Overlap.
