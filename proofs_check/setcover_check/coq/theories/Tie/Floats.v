(* Numbers m·2^e, rounded down or up. A probe bound can have half a million bits. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
Set Implicit Arguments. Unset Strict Implicit.

Definition float := (N * N)%type.
Definition worth (f : float) := (f.1 * 2 ^ f.2)%num.

Section Rounding.
Variables (up : bool) (bits : N).
Local Open Scope N_scope.

Definition beside (x y : N) := if up then x <= y else y <= x.
Definition near (x : nat) f := beside (N.of_nat x) (worth f).

(* f with an exponent that is d greater. The test spares a long shift. *)
Definition coarser (f : float) d : N :=
  if d =? 0 then f.1 else
  let kept := if N.size f.1 <=? d then 0 else N.shiftr f.1 d in if up then N.succ kept else kept.

Definition rounded (f : float) : float := let d := N.size f.1 - bits in (coarser f d, f.2 + d).
Definition plus (f g : float) : float :=
  let e := N.max f.2 g.2 in (coarser f (e - f.2) + coarser g (e - g.2), e).
Definition times (f : float) (k : N) : float :=
  let g := rounded (k, 0) in let m := g.1 * f.1 in
  if m =? 0 then (0, 0) else rounded (m, f.2 + g.2).

Lemma coarser_beside f d : beside (worth f) (coarser f d * 2 ^ (f.2 + d)).
Proof.
rewrite /coarser /beside /worth; case: N.eqb_spec => [->|_].
  by rewrite N.add_0_r; case: up; apply: N.le_refl.
have -> : (if N.size f.1 <=? d then 0 else N.shiftr f.1 d) = f.1 / 2 ^ d.
  case: N.leb_spec => long; last exact: N.shiftr_div_pow2.
  by rewrite N.div_small //; apply: N.lt_le_trans (N.size_gt _) (N.pow_le_mono_r 2 _ _ _ long).
have unit : 2 ^ d <> 0 by apply: N.pow_nonzero.
rewrite N.add_comm N.pow_add_r N.mul_assoc [_ * 2 ^ d]N.mul_comm.
case: up; apply: N.mul_le_mono_r; last exact: N.mul_div_le.
exact/N.lt_le_incl/N.mul_succ_div_gt.
Qed.

Lemma beside_trans y x z : beside x y -> beside y z -> beside x z.
Proof. by rewrite /beside; case: up; lia. Qed.

Lemma rounded_beside f : beside (worth f) (worth (rounded f)).
Proof. exact: coarser_beside. Qed.

Lemma near_exact x : near x (N.of_nat x, 0).
Proof. by rewrite /near /beside /worth N.mul_1_r; case: up; apply: N.le_refl. Qed.

Lemma near_plus x y f g : near x f -> near y g -> near (addn x y) (plus f g).
Proof.
rewrite /near /plus; set e := N.max _ _.
move=> /beside_trans/(_ (coarser_beside f (e - f.2))) +
  /beside_trans/(_ (coarser_beside g (e - g.2))).
have [-> ->] : f.2 + (e - f.2) = e /\ g.2 + (e - g.2) = e by rewrite /e; lia.
rewrite /worth /beside [(_, _).1]/= [(_, _).2]/= N.mul_add_distr_r.
by move: (_ * 2 ^ e) (_ * 2 ^ e) => a b; case: up; lia.
Qed.

Lemma near_times x f k : near x f -> near (muln x (N.to_nat k)) (times f k).
Proof.
rewrite /times; move: (rounded (k, 0)) (rounded_beside (k, 0)) => g kg xf.
suff product : near (muln x (N.to_nat k)) (g.1 * f.1, f.2 + g.2).
  by case: N.eqb_spec product => [-> //|_ /beside_trans]; apply; apply: rounded_beside.
move: xf kg; rewrite /near.
have -> : worth (g.1 * f.1, f.2 + g.2) = worth f * worth g.
  by rewrite /worth [(_, _).1]/= [(_, _).2]/= N.pow_add_r; move: (2 ^ _) (2 ^ _) => a b; lia.
rewrite Nat2N.inj_mul N2Nat.id [worth (k, 0)]N.mul_1_r /beside.
by case: up; apply: N.mul_le_mono.
Qed.
End Rounding.
