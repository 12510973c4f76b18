(* What a row of the table of the least caps says. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.SizeBound Util.Inequalities.
From SetCover Require Import Tie.Binary Tie.SizeRatio.Epsilon.
From SetCover Require Export Tie.SizeRatio.Rationals.
Local Open Scope ring_scope.

(* `sets` and `elements` are the two terms of ε, rounded up to six digits. *)
Record row := Row { given : binary_params; algorithm : nat; sets : Q; elements : Q }.

Definition with_caps p set_cap element_cap := Params (s p) (t p) (sample p) set_cap element_cap.

(* ε ≤ 1, but not with set_cap one less; nor with element_cap one less and no set guard. *)
Definition holds r := forall R : realFieldType,
  let p := unary (given r) in
  let with_caps m n : R := epsilon (with_caps p m n) (algorithm r) in
  [/\ epsilon p (algorithm r) <= 1 :> R,
      (1 < set_cap p)%N -> 1 < with_caps (set_cap p).-1 (element_cap p) &
      (1 < element_cap p)%N -> 1 < with_caps (s p).+1 (element_cap p).-1].

Definition agrees r :=
  let: Row b algorithm sets elements := r in
  let bits := (64 + N.size (bin_sample b))%num in
  let too_small m n rest := epsilon_more_than bits
    (BinaryParams (bin_s b) (bin_t b) (bin_sample b) m n) algorithm (1 - rest) rest in
  let margin := fraction 1 100000 in
  [&& epsilon_at_most bits b algorithm sets elements, (sets + elements <=? 1)%Q,
      (bin_set_cap b <=? 1)%num ||
        too_small (N.pred (bin_set_cap b)) (bin_element_cap b) (elements - margin)%Q &
      (bin_element_cap b <=? 1)%num ||
        too_small (N.succ (bin_s b)) (N.pred (bin_element_cap b)) (1 + margin)%Q].

Lemma agrees_sound r : agrees r -> holds r.
Proof.
case: r => b algorithm sets elements /and4P[upper total fewer_sets fewer_elements] R.
have beyond bits c rest :
    epsilon_more_than bits c algorithm (1 - rest) rest -> 1 < epsilon (unary c) algorithm :> R.
  by move/(epsilon_more_than_sound R); rewrite ofQD ofQB ofQ1 subrK.
split.
- by apply: le_trans (epsilon_at_most_sound R upper) _; rewrite -ofQ1 -ofQ_le.
- case/orP: fewer_sets => [|/beyond]; first by rewrite to_nat_leb ltnNge => ->.
  by rewrite /unary /= N2Nat.inj_pred.
case/orP: fewer_elements => [|/beyond]; first by rewrite to_nat_leb ltnNge => ->.
by rewrite /unary /= N2Nat.inj_pred N2Nat.inj_succ.
Qed.
