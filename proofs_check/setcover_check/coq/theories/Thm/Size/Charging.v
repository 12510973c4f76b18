(* The five lemmas, put together.

   A set of the cover is good in some stage, or was heavy at a set guard, or ends unclean: the last
   iteration covers every free element, so the clean-up serves only elements that pretended. Lemmas
   4 and 5 make the last two kinds rare. A good set charges a price to each of its tested elements,
   which Lemma 3 adds up. If it has too few to pay for itself, it was unlikely to pass, and its live
   elements pay an excess. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop div ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Spec.SizeBound.
From SetCover Require Import Util.Inequalities Util.Incidence Util.Mean Thm.Run Thm.SizeAnyTape.
From SetCover Require Import Thm.Size.Stages Thm.Size.Without Thm.Size.Views Thm.Size.Passing.
From SetCover Require Import Thm.Size.LiveElements Thm.Size.Overlap Thm.Size.HeavySets.
From SetCover Require Import Thm.Size.Pretending.
Set Implicit Arguments. Unset Strict Implicit.

Section Charging.
Context {X : setting} {R : realFieldType}.
Notation E := (@mean R I given).
Notation chosen w := (chosen I p w (schedule p algorithm)).
Notation cover w := (cover_by I p w (schedule p algorithm)).

(** The three kinds of sets. *)

(* An element that is never spoiled, and none of whose sets is taken, stays free. *)
Lemma stays_free w e i h : e \in element_ids I -> unspoiled w (Ls p) e ->
  ~~ has (fun S => S \in chosen w) (sets I e) -> i < Ls p -> h <= (Lt p).*2 -> e \in free_in w i h.
Proof.
move=> used /allP unspoilt /hasPn uncovered.
have through j g : j < Ls p -> g <= (Lt p).*2 -> e \in free_at w j -> e \in free_in w j g.
  move=> jL + at_start; elim: g => // g IH gL.
  rewrite free_inS mem_filter IH ?(ltnW gL) // andbT; apply/andP; split.
    apply/hasPn => S eS; apply: contra (uncovered S eS) => is_taken; apply/chosenP.
    exists j, g./2; split=> //; first by rewrite -divn2 ltn_divLR // muln2.
    move: eS is_taken; rewrite /takes mem_filter => /andP[_ ->].
    rewrite -[in taken _ _ _ _ _](odd_double_half g).
    by case: odd; rewrite ?add1n ?add0n ?step_odd ?step_even => is_taken; apply/orP; [right|left].
  have := unspoilt j; rewrite in_iota0 => /(_ jL) /(calm_earlier gL).
  have eS := least_set_holds used; move/calm_quiet/(_ eS)/allP/(_ e eS).
  by rewrite pretendedS => /norP[].
elim: i h => [|i IH] h iL hL; apply: through => //.
by rewrite free_atS IH // ltnW.
Qed.

(* But the last iteration takes every set with a free element. So the clean-up does not serve it. *)
Lemma unspoiled_covered w e :
  e \in element_ids I -> unspoiled w (Ls p) e -> has (fun S => S \in chosen w) (sets I e).
Proof.
move=> used unspoilt; apply: contraT => uncovered; have eS := least_set_holds used.
have [Ls_gt0 Lt_gt0] : 0 < Ls p /\ 0 < Lt p by split; apply: lg_gt0.
have iL : (Ls p).-1 < Ls p by rewrite ltn_predL.
have kL : (Lt p).-1.*2.+1 < (Lt p).*2 by rewrite -doubleS prednK.
rewrite -(not_picked eS kL (stays_free used unspoilt uncovered iL (leqnn _))).
rewrite /picked /large_candidate /candidate /large !prednK // eqxx /=.
apply: leq_trans (geq_minl _ _) _; rewrite /theta subnn -has_count; apply/hasP; exists e => //.
by rewrite stays_free ?(ltnW kL) // /sampled /theta subnn sample_gt0.
Qed.

(* A set guard that takes a set is one that can act. *)
Lemma set_guard_acts w F i k S :
  k < Lt p -> taken I p w F (guard_step i k) S -> guards_sets p algorithm.
Proof.
move=> kL /andP[is_guard many]; rewrite /guards_sets (leq_trans many) ?free_samples_le // andbT.
by rewrite has_count count_guards // -has_count; apply/hasP; exists k; rewrite ?in_iota0.
Qed.

Definition unlucky w S :=
  guards_sets p algorithm * (\sum_(0 <= i < Ls p) heavy w i S) + ~~ clean w (Ls p) S.

(* Each set of the cover is good in some stage, or unlucky. *)
Lemma good_or_unlucky w S : S \in cover w -> 0 < \sum_(0 <= i < Ls p) good w i S + unlucky w S.
Proof.
rewrite /unlucky; have [is_clean|_] := boolP (clean w (Ls p) S); last by rewrite !addnS.
rewrite mem_undup mem_cat => /orP[|/mapP[e]]; last first.
  rewrite mem_filter => /andP[/negP uncovered used] least; case: uncovered.
  by apply: (unspoiled_covered used); apply: (allP is_clean); rewrite least least_set_holds.
case/chosenP=> i [k [iL kL /andP[_ took]]].
have in_sum (f : nat -> bool) : f i -> 0 < \sum_(0 <= j < Ls p) f j.
  by move=> holds; apply: leq_trans (leq_term f (_ : i \in _)); rewrite ?holds ?mem_index_iota.
rewrite addn0 addn_gt0; case/orP: took => [is_taken|/picked_at_turn is_picked]; apply/orP.
  right; rewrite (set_guard_acts kL is_taken) mul1n; apply: (in_sum (fun j => heavy w j S)).
  rewrite /heavy (clean_earlier (ltnW iL)) //; case/andP: is_taken => _ /leq_trans; apply.
  by apply: free_samples_mono => e _ /free_at_start.
by left; apply: (in_sum (fun j => good w j S)); rewrite /good (clean_earlier iL).
Qed.

Local Open Scope ring_scope.

(** The unlucky sets cost ε·OPT. *)

Definition expected_good i := \sum_(S <- set_ids I) E (fun w => (good w i S)%:R).
Let risk : R := (Ls p)%:R *
  ((guards_sets p algorithm)%:R * set_risk p + element_risk p (element_guards p algorithm)).

Let rarely_unlucky S : E (fun w => (unlucky w S)%:R) <= risk.
Proof.
under eq_mean => w do rewrite natrD natrM.
rewrite meanD meanZ mean_nat_sum /risk mulrDr; apply: lerD (rarely_unclean S).
rewrite mulrCA ler_wpM2l // mulr_natl -[X in _ *+ X]subn0 -sumr_const_nat.
by apply: ler_sum_nat => i /andP[_]; apply: rarely_heavy.
Qed.

(* So it is enough to bound the good sets. *)
Lemma size_from_good (x : nat -> R) c : fractional_cover I x ->
  \sum_(0 <= i < Ls p) expected_good i <= c * value I x ->
  E (fun w => (size (cover w))%:R) <= (c + epsilon p algorithm) * value I x.
Proof.
move=> covers few_good; have risk_ge0 : 0 <= risk by rewrite /risk /set_risk /element_risk.
have -> : epsilon p algorithm = risk * (s p * t p)%:R.
  by rewrite /risk mulrAC -natrM mulnA.
rewrite mulrDl -(mulrA risk).
apply: le_trans (lerD few_good (ler_wpM2l risk_ge0 (nonempty_sets I_within covers))).
under eq_mean => w do rewrite (size_as_sum _ _ p_positive).
rewrite mean_nat_sum [X in _ <= X + _]exchange_big mulr_sumr -big_split.
apply: ler_sum => S _ /=; rewrite mulrC.
apply: le_trans (lerD (lexx _) (ler_wpM2l (ler0n _ _) (rarely_unlucky S))).
rewrite -mean_nat_sum -meanZ -meanD; apply: ler_mean => w; rewrite -natrM -natrD ler_nat.
by case: nonempty => //; rewrite !mul1n; case: (boolP (S \in _)) => // /good_or_unlucky.
Qed.

(** The good sets of a stage, at a price and an excess that together pay for any set. *)

Variables (i : nat) (price excess : R).
Hypotheses (iL : (i < Ls p)%N) (excess_ge0 : 0 <= excess).
Hypothesis pays : forall d, (0 < d <= s p)%N -> (1 - price * d%:R) * q p i.+1 d <= excess * d%:R.

(* A set is paid for by the price on its tested elements and the excess on its live ones. *)
Lemma charge_set S : E (fun w => (good w i S)%:R) <=
  price * E (fun w => (good w i S * tested_size w i S)%:R) +
  excess * E (fun w => (live_part w i S)%:R).
Proof.
pose (unpaid w := (clean w i S)%:R * Num.max 0 (1 - price * (tested_size w i S)%:R)).
have max_ge0 (y : R) : 0 <= Num.max 0 y by rewrite le_max lexx.
apply: le_trans (lerD (lexx _) (_ : E (fun w => unpaid w * (passes w i S)%:R) <= _)).
  rewrite -meanZ -meanD; apply: ler_mean => w; have [is_good|_] := boolP (good w i S); last first.
    by rewrite mulr0 add0r !mulr_ge0.
  rewrite /unpaid (good_passes is_good) (clean_earlier (leqnSn i) (andP is_good).1).
  by rewrite mul1n mul1r mulr1 -lerBlDl le_max lexx orbT.
rewrite (mean_passes iL); last first.
  move=> v w differ; rewrite /unpaid /tested_size (tested_ignores (leqnn i) differ) /clean.
  by rewrite (eq_all (same_state (resampled_past differ (leqnn i))).2).
rewrite -meanZ; apply: ler_mean => w; rewrite /unpaid.
have [/allP unspoilt|_] := boolP (clean w i S); last by rewrite !mul0r.
rewrite mul1r; case: (leP 0 (1 - _)) => _; last by rewrite mul0r.
have [->|some] := posnP (tested_size w i S); first by rewrite q_below ?threshold_gt0 // mulr0.
apply: le_trans (pays _) _; first by rewrite some free_part_le.
rewrite ler_wpM2l // ler_nat; apply: sub_in_count => e eS /(without_earlier (leq0n _)) is_free.
by rewrite /live is_free unspoilt.
Qed.

(* Summed over the sets, Lemma 3 bounds the prices, and t the excesses of an element. *)
Lemma charge_stage : 0 <= price -> expected_good i <=
  price * (V * (expected_live i - expected_live i.+1)) + excess * ((t p)%:R * expected_live i).
Proof.
move=> price_ge0; apply: le_trans (ler_sum _ (fun S _ => charge_set S)) _.
rewrite big_split /= -2!mulr_sumr; apply: lerD; apply: ler_wpM2l => //; first exact: little_overlap.
under eq_bigr => S _ do rewrite mean_live_part.
by apply: sum_by_degree I_within.2 _ => e; apply: mean_nat_ge0.
Qed.
End Charging.
