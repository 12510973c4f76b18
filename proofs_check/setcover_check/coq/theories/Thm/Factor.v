(* What sampling costs is at most 3·t^(1/sample). *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.SizeBound Util.Inequalities.
Local Open Scope ring_scope.

(* If rho is at least t^(1/sample), then 3·rho may be taken for the factor a. *)
Theorem factor_3 {R : realFieldType} p (rho : R) :
  0 <= rho -> (t p)%:R <= rho ^+ sample p -> factor p (3%:R * rho).
Proof.
move=> rho_ge0 root; right; split=> //.
by rewrite exprMn mulrA; apply: ler_pM root => //; apply: power_le_fact.
Qed.
