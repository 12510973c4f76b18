(* Lemma 4: a set guard seldom finds a clean set with `set_cap` free samples.

   Such a set failed its test in the stage before, with fewer than `sample` of the tested elements
   sampled, and now has `set_cap` of them sampled, at no more than twice the rate. The two counts A
   and A' are independent binomials, so Markov's inequality applies to (1/3)^A·(4/3)^A', whose mean
   is at most 1. In the first stage, s itself bounds the mean of (4/3)^A'. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.Global Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Binomial Util.Mean Thm.Run Thm.Size.Stages Thm.Size.Without.
From SetCover Require Import Thm.Size.Views Thm.Size.Passing.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

Section HeavySets.
Context {X : setting} {R : realFieldType}.
Notation E := (@mean R I given).
Notation rate := (@sample_rate R p).
Notation third := (3%:R^-1 : R).
Notation rare := ((3%:R / 4%:R) ^+ set_cap p : R).

Definition heavy w i S := clean w i S && (set_cap p <= free_samples I p w (free_at w i) S i.+1)%N.

Let rate_01 i : 0 <= rate i <= 1.
Proof. exact: sample_rate_01. Qed.

Let at_cap n : (set_cap p <= n)%N -> 1 <= rare * (1 + third) ^+ n.
Proof. by apply: markov; rewrite ?lerDl //; apply: (@le_by_gap _ 0) => //; field. Qed.

Let mean_power i d : Bin (rate i) d (fun j => (1 + third) ^+ j) = (1 + rate i * third) ^+ d.
Proof. by rewrite Bin_power [_ - 1]addrC addKr. Qed.

(* In the first stage, a set expects at most 2·sample sampled elements. *)
Lemma heavy_first S : E (fun w => (heavy w 0 S)%:R) <= set_risk p.
Proof.
have /andP[rate_ge0 _] := rate_01 1.
pose (g j (w : tape) := rare * (1 + third) ^+ j).
apply: (@le_trans _ _ (E (fun w => g (free_samples I p w (element_ids I) S 1) w))).
  by apply: event_le_mean => [w|w /andP[_ /at_cap]]; rewrite /g.
rewrite (@mean_free_samples _ _ 0 S (fun=> element_ids I) g (lg_gt0 _)) //.
apply: mean_at_most => w; rewrite BinZ mean_power mulrC; apply: ler_wpM2r => //.
apply: (compound_le3X sample_gt0) => //.
apply: (@le_trans _ _ ((theta p 0)%:R * (rate 1 * third))).
  by rewrite ler_wpM2r // ler_nat /theta subn0 (leq_trans (free_part_le _ _)) ?le_exp_lg.
rewrite (theta_halves _ (lg_gt0 _)) mulrACA mulrA -(mulrA 2%:R).
rewrite [rate 1 * _]divfK ?gt_eqF ?theta_gt0 // ler_pdivrMr ?ltr0n //.
by rewrite -!natrM ler_nat mulnC leq_mul ?geq_minr.
Qed.

(* A heavy set had few samples among the elements tested a stage ago, and has many now. *)
Lemma heavy_counts w i S : heavy w i.+1 S ->
  (free_samples I p w (tested w i S) S i.+1 <= sample p)%N /\
  (set_cap p <= free_samples I p w (tested w i S) S i.+2)%N.
Proof.
case/andP=> /clean_quiet is_quiet many; split; last first.
  by apply/(leq_trans many)/free_samples_mono => e eS /(survivor is_quiet eS)[].
have [e eS /(survivor is_quiet eS)[_]] := sample_has_free (leq_trans set_cap_gt0 many).
by rewrite -ltnNge leq_min => /andP[_ /ltnW].
Qed.

(* One tested element's share of the mean of (1/3)^A·(4/3)^A', at the rates a and b. *)
Lemma two_samples (a b : R) :
  0 <= a <= 1 -> 0 <= b -> b <= 2%:R * a -> 0 <= (1 + b * third) * (1 + a * (third - 1)) <= 1.
Proof.
move=> /andP[a_ge0 a_le1] b_ge0 ba; apply/andP; split.
  by rewrite mulrBr mulr1 (addrCA 1 (a * third)).
by apply: (@le_by_gap _ ((2%:R * a - b) * third + 2%:R * a * b * third * third)) => //; field.
Qed.

(* In a later stage, take the mean over this stage's sample, and then over the last one's. *)
Lemma heavy_later i S : (i.+1 < Ls p)%N -> E (fun w => (heavy w i.+1 S)%:R) <= set_risk p.
Proof.
move=> iL; have risk_ge0 : 0 <= set_risk p :> R by rewrite /set_risk.
pose (samples w j := free_samples I p w (tested w i S) S j).
pose (g j w := set_risk p * third ^+ samples w i.+1 * (1 + third) ^+ j).
apply: (@le_trans _ _ (E (fun w => g (samples w i.+2) w))).
  apply: event_le_mean => [w|w /heavy_counts[few /at_cap many]]; rewrite /g //.
  rewrite -mulrA mulrACA; apply: mulr_ege1 many.
  by rewrite mulrC; apply: markov; rewrite ?ler1n ?mulVf ?pnatr_eq0.
rewrite (@mean_free_samples _ _ i.+1 S _ g iL (tested_ignores (leqnSn i))); last first.
  move=> j v w differ; rewrite /g /samples (tested_ignores (leqnSn i) differ).
  by rewrite (same_samples _ (resampled_past differ (leqnn _) S (ltnSn i)).2).
pose (h j w := set_risk p * (1 + rate i.+2 * third) ^+ tested_size w i S * third ^+ j).
rewrite (@eq_mean _ _ _ _ (fun w => h (samples w i.+1) w)) => [|w]; last first.
  by rewrite BinZ mean_power mulrAC.
rewrite (@mean_free_samples _ _ i S _ h (ltnW iL) (tested_ignores (leqnn i))); last first.
  by move=> j v w differ; rewrite /h /tested_size (tested_ignores (leqnn i) differ).
apply: mean_at_most => w; rewrite BinZ Bin_power -mulrA -exprMn; apply: ler_piMr risk_ge0 _.
have /andP[rate_ge0 _] := rate_01 i.+2.
have /andP[] := two_samples (rate_01 i.+1) rate_ge0 (rate_doubles R iL).
exact: exprn_ile1.
Qed.

(* Lemma 4: a set starts a stage heavy with probability at most 3^sample·(3/4)^set_cap. *)
Lemma rarely_heavy i S : (i < Ls p)%N -> E (fun w => (heavy w i S)%:R) <= set_risk p.
Proof. by case: i => [_|i]; [apply: heavy_first|apply: heavy_later]. Qed.
End HeavySets.
