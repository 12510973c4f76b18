(* Lemma 1: few elements outlive a stage.

   A set that ends a stage with a live element has failed its test, and all its live elements were
   tested. So it expects to keep at most the greatest d·(1 - q(d)) of them, which is at most θ.
   By duality, what bounds every set bounds the whole instance, times OPT. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Global Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Binomial Util.Incidence Util.Mean Thm.Size.Stages.
From SetCover Require Import Thm.Size.Without Thm.Size.Views Thm.Size.Passing.
Set Implicit Arguments. Unset Strict Implicit.

Section LiveElements.
Context {X : setting} {R : realFieldType}.
Notation E := (@mean R I given).

Definition live_part w i S := count (live w i) (elements I S).

(* A set keeps live elements only if it fails its test, and then only tested ones. *)
Lemma live_part_tested w i S : live_part w i.+1 S <= tested_size w i S * ~~ passes w i S.
Proof.
have survives e : e \in elements I S -> live w i.+1 e -> e \in tested w i S /\ ~~ passes w i S.
  by rewrite /live unspoiledS => eS /and3P[is_free /calm_quiet/(_ eS) is_quiet _]; apply: survivor.
have [-> //|] := posnP (live_part w i.+1 S).
rewrite -has_count => /hasP[e eS /(survives e eS)[_ ->]].
by rewrite muln1; apply: sub_in_count => e' e'S /(survives e' e'S)[].
Qed.

Local Open Scope ring_scope.

(* The expected number of live elements after i stages. *)
Definition expected_live i := \sum_(e <- element_ids I) E (fun w => (live w i e)%:R).

(* It is not negative. *)
Lemma expected_live_ge0 i : 0 <= expected_live i.
Proof. by apply: sumr_ge0 => e _; apply: mean_nat_ge0. Qed.

(* It never rises. *)
Lemma expected_live_falls i : expected_live i.+1 <= expected_live i.
Proof.
by apply: ler_sum => e _; apply: event_le_mean => // w /live_earlier ->.
Qed.

(* A set expects the sum of its elements' chances of being live. *)
Lemma mean_live_part i S :
  E (fun w => (live_part w i S)%:R) = \sum_(e <- elements I S) E (fun w => (live w i e)%:R).
Proof. by rewrite -mean_nat_sum; apply: eq_mean => w; rewrite /live_part count_sum. Qed.

(* Given the tested elements and the earlier stages, a set passes with probability q. *)
Lemma mean_passes i S (f : tape -> R) : (i < Ls p)%N -> ignores (sample_of i S) f ->
  E (fun w => f w * (passes w i S)%:R) = E (fun w => f w * q p i.+1 (tested_size w i S)).
Proof.
move=> iL f_blind; pose (g j w := f w * (threshold p i.+1 <= j)%:R).
rewrite (@mean_free_samples _ _ i S (fun w => tested w i S) g iL (tested_ignores (leqnn i))).
  by apply: eq_mean => w; rewrite BinZ q_tail.
by move=> j v w /f_blind same; rewrite /g same.
Qed.

(* So a set expects to keep d·(1 - q(d)) live elements, if d are tested. *)
Lemma left_over i S : (i < Ls p)%N -> E (fun w => (live_part w i.+1 S)%:R) <=
  E (fun w => (tested_size w i S)%:R * (1 - q p i.+1 (tested_size w i S))).
Proof.
move=> iL; rewrite -(lerD2r (E (fun w => (tested_size w i S)%:R * (passes w i S)%:R))).
rewrite [X in _ <= _ + X](mean_passes iL); last first.
  by move=> v w differ; rewrite /tested_size (tested_ignores (leqnn i) differ).
rewrite -!meanD; apply: ler_mean => w; rewrite -mulrDr subrK mulr1 -natrM -natrD ler_nat.
by rewrite (leq_trans (leq_add (live_part_tested w i S) (leqnn _))) // -mulnDr addn_negb muln1.
Qed.

Variable x : nat -> R.
Hypothesis x_covers : fractional_cover I x.

Let by_duality i c :
  (forall S, E (fun w => (live_part w i S)%:R) <= c) -> expected_live i <= c * value I x.
Proof.
by move=> each; apply: weak_duality => // [e|S]; rewrite ?mean_nat_ge0 // -mean_live_part.
Qed.

(* There are never more than s·OPT live elements. *)
Lemma live_at_most_s i : expected_live i <= (s p)%:R * value I x.
Proof.
apply: by_duality => S; apply: mean_at_most => w; rewrite ler_nat.
exact: leq_trans (count_size _ _) (I_within.1 S).
Qed.

(* Lemma 1: if c bounds every d·(1 - q(d)) of a stage, at most c·OPT elements outlive it. *)
Lemma few_outlive i c : (i < Ls p)%N ->
  (forall d, (d <= s p)%N -> d%:R * (1 - q p i.+1 d) <= c) -> expected_live i.+1 <= c * value I x.
Proof.
move=> iL bound; apply: by_duality => S; apply: le_trans (left_over S iL) _.
by apply: mean_at_most => w; apply/bound/free_part_le.
Qed.
End LiveElements.
