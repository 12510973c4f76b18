(* With `sample` 1 and no guard that can act, the size does not depend on s.

   Here d·(1 - q(d)) ≤ θ·q(d), and a set passes at most once. So the live elements after each stage,
   divided by its θ, add up to at most OPT, and those before it to at most 4·OPT. A set passes with
   probability at most d/θ, and each element lies in at most t sets. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Spec.SizeBound.
From SetCover Require Import Util.Inequalities Util.Binomial Util.Incidence Util.Mean Thm.Run.
From SetCover Require Import Thm.Epsilon Thm.Size.Stages Thm.Size.Without Thm.Size.Views.
From SetCover Require Import Thm.Size.Passing Thm.Size.LiveElements Thm.Size.Pretending.
From SetCover Require Import Thm.Size.Charging.

Section SampleOne.
Context {X : setting} {R : realFieldType} {x : nat -> R}.
Hypotheses (covers : fractional_cover I x) (one : sample p = 1).
Hypothesis no_caps : element_guards p algorithm = 0.

(* No element ever pretends. *)
Lemma always_quiet w i S : quiet w i (Lt p).*2 S.
Proof.
have /hasPn harmless : ~~ has can_bite (iota 0 (Lt p)) by rewrite has_count -count_biting no_caps.
apply/allP => e _; have : Lt p <= Lt p by [].
elim: {1 3}(Lt (@p X)) => // m IH mL.
rewrite pretended_next negb_or (IH (ltnW mL)) andbT.
by apply: contra (harmless m _); [apply: pretence_bites|rewrite in_iota0].
Qed.

(* A set that passes keeps no free element, and so passes in at most one stage. *)
Lemma passes_once w S n : \sum_(0 <= i < n) passes w i S + (0 < free_part (free_at w n) S) <= 1.
Proof.
elim: n => [|i IH]; first by rewrite big_geq // leq_b1.
apply: leq_trans IH; rewrite big_nat_recr // -addnA leq_add2l -!has_count.
have [/hasP[e eS is_free]|_] := boolP (has _ _).
  rewrite (negbTE (survivor (always_quiet w i S) eS is_free).2) add0n lt0b.
  by apply/hasP; exists e => //; apply: free_at_start is_free.
rewrite addn0; case: (boolP (passes w i S)) => // /large_has_free[e eS is_tested].
by rewrite lt0b; apply/hasP; exists e => //; apply: (without_earlier (leq0n _) is_tested).
Qed.

Local Open Scope ring_scope.
Notation E := (@mean R I given).
Notation rate := (@sample_rate R p).

Let threshold_1 i : threshold p i = 1%N.
Proof. by rewrite /threshold one; apply/minn_idPr/expn_gt0. Qed.

Let rate_ge0 i : 0 <= rate i.
Proof. exact: divr_ge0. Qed.

(* A set fails if none of its elements is sampled, so d·(1 - q(d)) ≤ θ·q(d). *)
Lemma fails_le_passes i d : rate i * (d%:R * (1 - q p i d)) <= q p i d.
Proof.
have none : 1 - q p i d = (1 - rate i) ^+ d.
  by rewrite q_tail -Bin_fewer -Bin_none threshold_1; apply: eq_Bin => j; rewrite ltnS leqn0.
rewrite -(lerD2l (1 - q p i d)) subrK none mulrCA mulrA [_ * _ ^+ d]mulrC.
by rewrite -[X in X + _]mulr1 -mulrDr bernoulli_inverse ?sample_rate_01.
Qed.

(* The live elements after each stage, divided by its θ, add up to at most OPT. *)
Lemma live_after_stages : \sum_(0 <= i < Ls p) rate i.+1 * expected_live i.+1 <= value I x.
Proof.
under eq_bigr => i _ do rewrite mulr_sumr.
rewrite exchange_big -[value I x]mul1r; apply: (weak_duality covers) => [e|S].
  by apply: sumr_ge0 => i _; rewrite mulr_ge0 ?mean_nat_ge0.
apply: (@le_trans _ _ (\sum_(0 <= i < Ls p) E (fun w => (passes w i S)%:R))); last first.
  rewrite -mean_nat_sum; apply: mean_at_most => w; rewrite lern1.
  exact: leq_trans (leq_addr _ _) (passes_once w S _).
rewrite exchange_big; apply: ler_sum_nat => i /andP[_ iL]; rewrite -mulr_sumr -mean_live_part.
apply: le_trans (ler_wpM2l (rate_ge0 _) (left_over S iL)) _.
under [X in _ <= X]eq_mean => w do rewrite -[_%:R]mul1r.
by rewrite mean_passes // -meanZ; apply: ler_mean => w; rewrite mul1r fails_le_passes.
Qed.

(* The live elements before each stage, divided by its θ, add up to at most 4·OPT. *)
Lemma live_before_stages : \sum_(0 <= i < Ls p) rate i.+1 * expected_live i <= 4%:R * value I x.
Proof.
have Ls_gt0 : (0 < Ls p)%N by apply: lg_gt0.
have := ler_wpM2l (ler0n _ 2) live_after_stages.
rewrite -(prednK Ls_gt0) big_nat_recr // big_nat_recl //= => after.
rewrite (natrD _ 2 2) [X in _ <= X]mulrDl; apply: lerD.
  apply: le_trans (ler_wpM2l (rate_ge0 _) (live_at_most_s covers 0)) _.
  rewrite mulrA ler_wpM2r ?value_ge0 // mulrAC threshold_1 mul1r ler_pdivrMr ?theta_gt0 //.
  by rewrite -theta_halves // ler_nat /theta subn0 le_exp_lg.
apply: le_trans after; rewrite mulrDr -[X in X <= _]addr0; apply: lerD; last first.
  by apply: mulr_ge0 => //; rewrite mulr_ge0 ?expected_live_ge0.
rewrite mulr_sumr; apply: ler_sum_nat => i /= iL.
by rewrite mulrA ler_wpM2r ?expected_live_ge0 // rate_doubles // -ltn_predRL.
Qed.

(* So the good sets number at most 4t·OPT. *)
Lemma good_sample_1 : \sum_(0 <= i < Ls p) expected_good i <= (4 * t p)%:R * value I x.
Proof.
rewrite mulnC natrM -mulrA; apply: le_trans (ler_wpM2l (ler0n _ _) live_before_stages).
rewrite mulr_sumr; apply: ler_sum_nat => i /andP[_ iL].
apply: le_trans (charge_stage iL (rate_ge0 i.+1) _ (lexx 0)) _; last by rewrite mul0r add0r mulrCA.
move=> d _; rewrite mul0r subr0 mul1r q_tail threshold_1.
by apply: le_trans (Bin_upper_tail (sample_rate_01 _ _ _) _ _) _; rewrite expr1 divr1 mulrC.
Qed.
End SampleOne.

Local Open Scope ring_scope.

(* With `sample` 1, Algorithms 2 to 4 have E|cover| ≤ 4t·OPT wherever no guard can act. *)
Theorem size_sample_1_unguarded {R : realFieldType} I p (x : nat -> R) algorithm :
  positive_params p -> within I p -> fractional_cover I x -> sample p = 1%N -> algorithm != 1%N ->
  guards_sets p algorithm = false -> element_guards p algorithm = 0%N ->
  expected_size I p algorithm <= (4 * t p)%:R * value I x.
Proof.
move=> positive bounded covers one samples no_set_guard no_caps.
have one_in_force : sample (in_force p algorithm) = 1%N by rewrite /= (negbTE samples).
pose X := setting_of algorithm positive bounded.
have few_good := good_sample_1 (X := X) covers one_in_force no_caps.
apply: le_trans (size_from_good (X := X) covers few_good) _.
by rewrite /= epsilon_in_force /epsilon no_set_guard no_caps epsilon_for_none addr0.
Qed.

(* With `sample` 1, Algorithm 2 has E|cover| ≤ 4t·OPT. *)
Theorem size_sample_1 {R : realFieldType} I p (x : nat -> R) :
  positive_params p -> within I p -> fractional_cover I x -> sample p = 1%N ->
  expected_size I p 2 <= (4 * t p)%:R * value I x.
Proof.
move=> positive bounded covers one; have [no_set_guard no_caps] := unguarded p 2 isT.
exact: size_sample_1_unguarded.
Qed.
