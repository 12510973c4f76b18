(* The size in the paper's Theorem 5. Algorithm 1 counts exactly and has no guards, so a = 1 and
   ε = 0, and V·(Ls + 1) ≤ 2V·Ls. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Incidence Thm.Run Thm.Epsilon Thm.Size.
Local Open Scope ring_scope.

(* Algorithm 1 has E|cover| ≤ 6·Ls·OPT, for all s and t. *)
Theorem theorem_5 {R : realFieldType} I s t (x : nat -> R) :
  (0 < s)%N -> (0 < t)%N -> within I (paper s t) -> fractional_cover I x ->
  expected_size I (paper s t) 1 <= 6%:R * (lg s)%:R * value I x.
Proof.
move=> s_gt0 t_gt0 bounded covers.
apply: le_trans (size_bound I _ x 1 1 (paper_positive s_gt0 t_gt0) bounded covers _) _.
  by left; split; [apply: leqnn|apply: lexx].
apply: (ler_wpM2r (value_ge0 covers)).
rewrite epsilon_unguarded // addr0 mul1r (natrM _ 3 2) -mulrA.
apply: ler_pM; rewrite /V //; first by rewrite ler_pdivrMr ?ltr0n // -natrM ler_nat.
by rewrite -natrM ler_nat ltn_Pmull ?lg_gt0.
Qed.
