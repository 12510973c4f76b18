(* Lemma 2: a small set seldom passes its test, and a large one seldom fails it.

   Of d free elements, a binomial number is sampled, and q(d) is the chance that this number
   reaches the threshold. A union bound over the σ-subsets bounds q(d), where σ is `sample`. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop binomial ssralg.
From mathcomp Require Import ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Binomial Util.Mean.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

Section Passing.
Variables (R : realFieldType) (p : params).
Notation q := (@q R p).
Notation rate := (@sample_rate R p).
Notation theta_ i := ((theta p i)%:R : R).

(* θ is positive. *)
Lemma theta_gt0 i : 0 < theta_ i.
Proof. by rewrite ltr0n expn_gt0. Qed.

(* It halves from stage to stage. *)
Lemma theta_halves i : (i < Ls p)%N -> theta_ i = 2%:R * theta_ i.+1.
Proof. by move=> iL; rewrite -natrM -expnS subnSK. Qed.

(* So the rate of sampling at most doubles. *)
Lemma rate_doubles i : (i < Ls p)%N -> rate i.+1 <= 2%:R * rate i.
Proof.
move=> iL; rewrite /sample_rate (theta_halves iL) invfM mulrCA mulVKf ?pnatr_eq0 //.
rewrite ler_wpM2r // ler_nat leq_min geq_minr andbT.
by rewrite (leq_trans (geq_minl _ _)) // leq_exp2l // leq_sub2l.
Qed.

(* q is the upper tail of a binomial distribution. *)
Lemma q_tail i d : q i d = Bin (rate i) d (fun j => (threshold p i <= j)%:R).
Proof. by rewrite Bin_at_least. Qed.

(* It is not negative. *)
Lemma q_ge0 i d : 0 <= q i d.
Proof.
by rewrite q_tail -[X in X <= _](Bin_const (rate i) d); apply: ler_Bin; rewrite ?sample_rate_01.
Qed.

(* It is at most 1. *)
Lemma q_le1 i d : q i d <= 1.
Proof.
rewrite q_tail -[X in _ <= X](Bin_const (rate i) d).
by apply: ler_Bin => [|j _]; rewrite ?sample_rate_01 // lern1 leq_b1.
Qed.

(* Fewer elements than the threshold never pass. *)
Lemma q_below i d : (d < threshold p i)%N -> q i d = 0.
Proof. by move=> few; rewrite /SizeBound.q big_geq. Qed.

(* Lemma 2: q(d) ≤ (σd/θ)^σ / σ!. *)
Lemma rarely_passes i d :
  q i d <= ((sample p)%:R * (d%:R / theta_ i)) ^+ sample p / (sample p)`!%:R.
Proof.
have [/minn_idPl whole|/ltnW/minn_idPr part] := leqP (theta p i) (sample p); last first.
  rewrite q_tail; apply: le_trans (Bin_upper_tail (sample_rate_01 _ _ _) _ _) _.
  by rewrite /sample_rate /threshold part mulrCA.
have [few|many] := ltnP d (theta p i); first by rewrite q_below /threshold ?whole.
apply: le_trans (q_le1 i d) _; rewrite exprMn mulrAC; apply: mulr_ege1.
  by rewrite ler_pdivlMr ?ltr0n ?fact_gt0 // mul1r -natrX ler_nat -ffactnn ffact_le_power.
by apply: exprn_ege1; rewrite ler_pdivlMr ?theta_gt0 // mul1r ler_nat.
Qed.

(* The other tail: whatever d is, the elements of a set that fails number at most θ on average. *)
Lemma rarely_fails i d : (0 < sample p)%N -> d%:R * (1 - q i d) <= theta_ i.
Proof.
move=> sample_gt0.
have rate_gt0 : 0 < rate i by rewrite divr_gt0 ?theta_gt0 // ltr0n leq_min expn_gt0.
rewrite q_tail -Bin_fewer -(ler_pM2l rate_gt0) mulrCA mulrA.
by rewrite [_ * theta_ i]divfK ?gt_eqF ?theta_gt0 // Bin_lower_tail ?sample_rate_01.
Qed.
End Passing.
