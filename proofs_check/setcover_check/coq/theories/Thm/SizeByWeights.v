(* The size bound for any weights. Each stage's good sets are charged to the elements that it
   removes and to those that are live in it. Summation by parts turns both into multiples of the
   live elements, which Lemma 1 bounds. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Incidence Thm.Run Thm.Size.Stages Thm.Size.Passing.
From SetCover Require Import Thm.Size.LiveElements Thm.Size.Charging Thm.Epsilon.
Local Open Scope ring_scope.

Section Weights.
Context {X : setting} {R : realFieldType} {x price excess load : nat -> R}.
Hypotheses (covers : fractional_cover I x) (fit : weights_fit p price excess load).

(* The loads bound the live elements. *)
Lemma live_le_load i : (i < Ls p)%N -> expected_live i <= load i.+1 * value I x.
Proof.
have [_ _ _ first_load next_load] := fit; have OPT_ge0 := value_ge0 covers.
elim: i => [_|i IH iL].
  exact: le_trans (live_at_most_s covers 0) (ler_wpM2r OPT_ge0 first_load).
case: (next_load i.+1 iL) => [no_less|keeps].
  exact: le_trans (expected_live_falls i) (le_trans (IH (ltnW iL)) (ler_wpM2r OPT_ge0 no_less)).
apply: (few_outlive covers (ltnW iL)) => -[_|d ds]; last exact: keeps.
rewrite mul0r; apply: le_trans (keeps 1%N _); last by case/andP: (@p_positive X).
by rewrite mul1r subr_ge0 q_le1.
Qed.

(* The good sets of all stages number at most `weighted_ratio` times OPT. *)
Lemma good_by_weights :
  \sum_(0 <= i < Ls p) expected_good i <= weighted_ratio p price excess load * value I x.
Proof.
have [free_start ge0 pays _ _] := fit; rewrite /weighted_ratio big_add1 /= mulr_suml.
pose (cost i := V * (price i.+1 - price i) + (t p)%:R * excess i.+1).
have by_parts m : (m <= Ls p)%N -> \sum_(0 <= i < m) expected_good i + V * price m * expected_live m
    <= \sum_(0 <= i < m) expected_live i * cost i.
  elim: m => [|m IH] mL; first by rewrite !big_geq // free_start mulr0 mul0r addr0.
  have [price_ge0 excess_ge0] := ge0 m.+1 mL; rewrite !big_nat_recr //=.
  have this_stage := charge_stage mL excess_ge0 (pays m.+1^~ mL) price_ge0.
  apply: le_same_gap (lerD (IH (ltnW mL)) this_stage) _.
  rewrite /cost; move: (\sum_(0 <= i < m) _) (\sum_(0 <= i < m) _) => good_so_far paid_so_far.
  move: (expected_good m) (expected_live m) (expected_live m.+1) (V : R) => good now next v.
  by ring.
apply: le_trans (le_trans (by_parts _ (leqnn _)) _).
  have /ge0[price_ge0 _] : (0 < Ls p <= Ls p)%N by rewrite lg_gt0 leqnn.
  by rewrite lerDl mulr_ge0 ?expected_live_ge0 // /V.
apply: ler_sum_nat => i /andP[_ iL]; rewrite -/(cost i) mulrAC.
apply: le_trans (ler_wpM2r _ (live_le_load i iL)); last by rewrite le_max lexx.
by rewrite ler_wpM2l ?expected_live_ge0 // le_max lexx orbT.
Qed.
End Weights.

(* For any constants and any weights that fit them, E|cover| ≤ (weighted_ratio + ε)·OPT. *)
Theorem size_by_weights {R : realFieldType} I p (x : nat -> R) algorithm price excess load :
  positive_params p -> within I p -> fractional_cover I x ->
  weights_fit (in_force p algorithm) price excess load ->
  expected_size I p algorithm <=
  (weighted_ratio p price excess load + epsilon p algorithm) * value I x.
Proof.
move=> positive bounded covers fit; rewrite -epsilon_in_force.
pose X := setting_of algorithm positive bounded.
exact: (size_from_good (X := X) covers (good_by_weights (X := X) covers fit)).
Qed.
