(* The size in the paper's Theorem 12. *)
From mathcomp Require Import ssreflect ssrbool ssrnat ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Thm.Size.Paper.
Local Open Scope ring_scope.

(* With the paper's constants, Algorithm 2 has E|cover| ≤ 8·Ls·OPT, for all s and t. *)
Theorem theorem_12 {R : realFieldType} I s t (x : nat -> R) :
  (0 < s)%N -> (0 < t)%N -> within I (paper s t) -> fractional_cover I x ->
  expected_size I (paper s t) 2 <= 8%:R * (lg s)%:R * value I x.
Proof. by move=> s_gt0 t_gt0; apply: paper_size. Qed.
