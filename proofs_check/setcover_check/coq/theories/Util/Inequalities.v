(* Elementary inequalities in an ordered field, which need no exponential function. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From SetCover Require Export Util.Compat.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

(* With this hint, `//` sees that sums, products, quotients and powers of non-negative terms are
   non-negative. The database `nonneg` names further such terms. *)
Create HintDb nonneg.
Ltac nonneg :=
  first [ assumption |
    lazymatch goal with
    | |- is_true (_ <= _%:R) => exact: ler0n
    | |- is_true (_ <= 1) => exact: ler01
    | |- is_true (_ <= _ * _) => apply: mulr_ge0; nonneg
    | |- is_true (_ <= _ - _) => rewrite subr_ge0; assumption
    | |- is_true (_ <= _ + _) => apply: addr_ge0; nonneg
    | |- is_true (_ <= _ ^+ _) => apply: exprn_ge0; nonneg
    | |- is_true (_ <= _^-1) => rewrite invr_ge0; nonneg
    | |- _ => solve [auto 2 with nonneg nocore]
    end ].
#[export] Hint Extern 0 (is_true (0 <= _)) => nonneg : core.

Section Inequalities.
Variable R : realFieldType.
Implicit Types x y z : R.

(* These two leave an equation, for `ring` or `field` to prove. *)
Lemma le_by_gap z x y : 0 <= z -> y = x + z -> x <= y.
Proof. by move=> z_ge0 ->; rewrite lerDl. Qed.

Lemma le_same_gap x y x' y' : x' <= y' -> y - x = y' - x' -> x <= y.
Proof. by move=> le_xy gap; rewrite -subr_ge0 gap subr_ge0. Qed.

(* A fraction m/n with m ≤ n is a probability. *)
Lemma fraction_01 m n : (m <= n)%N -> (0 < n)%N -> 0 <= (m%:R / n%:R : R) <= 1.
Proof. by move=> mn n_gt0; rewrite divr_ge0 //= ler_pdivrMr ?ltr0n // mul1r ler_nat. Qed.

(* Powers keep the order. *)
Lemma ler_power n x y : 0 <= x -> x <= y -> x ^+ n <= y ^+ n.
Proof. by move=> x_ge0 xy; elim: n => // n IH; rewrite !exprS; apply: ler_pM. Qed.

(* Bernoulli's inequality. *)
Lemma bernoulli n x : 0 <= x -> 1 + n%:R * x <= (1 + x) ^+ n.
Proof.
move=> x_ge0; elim: n => [|n IH]; first by rewrite mul0r addr0.
rewrite exprS; apply: le_trans (ler_wpM2l _ IH) => //.
by apply: (@le_by_gap (n%:R * x * x)); rewrite // mulrS; ring.
Qed.

(* (1 - x)^n ≤ 1 / (1 + nx). *)
Lemma bernoulli_inverse n x : 0 <= x <= 1 -> (1 - x) ^+ n * (1 + n%:R * x) <= 1.
Proof.
case/andP=> x_ge0 x_le1; elim: n => [|n IH]; first by rewrite mul0r addr0 mulr1.
apply: le_trans IH; rewrite exprSr -mulrA; apply: ler_wpM2l => //.
by apply: (@le_by_gap (n.+1%:R * x * x)); rewrite // mulrS; ring.
Qed.

(* (1 + x)^n ≤ exp(nx), with 3 in place of e: first for nx ≤ 1, then for nx ≤ m. *)
Lemma compound_le3 n x : 0 <= x -> n%:R * x <= 1 -> (1 + x) ^+ n <= 3%:R.
Proof.
move=> x_ge0 small; apply: (@le_trans _ _ (1 + n%:R * x + (n%:R * x) ^+ 2)); last first.
  by rewrite (mulrSr _ 2) (mulrSr _ 1) !lerD // exprn_ile1.
elim: n small => [|n IH] small; first by rewrite mul0r expr0n /= !addr0.
have {}small : n%:R * x <= 1 by rewrite (le_trans _ small) // ler_wpM2r // ler_nat.
rewrite exprS; apply: le_trans (ler_wpM2l _ (IH small)) _ => //.
by apply: (@le_by_gap (x * x * (1 + n%:R * (1 - n%:R * x)))); rewrite // mulrS; ring.
Qed.

Lemma compound_le3X n m x : (0 < m)%N -> 0 <= x -> n%:R * x <= m%:R -> (1 + x) ^+ n <= 3%:R ^+ m.
Proof.
move=> m_gt0 x_ge0 small; have split_x : 1 + x <= (1 + x / m%:R) ^+ m.
  by apply: le_trans (bernoulli _ _); rewrite // mulrC divfK // pnatr_eq0 -lt0n.
apply: le_trans (ler_power n _ split_x) _ => //; rewrite exprAC; apply: ler_power => //.
by rewrite compound_le3 // mulrA ler_pdivrMr ?ltr0n // mul1r.
Qed.

(* The heart of Markov's inequality: y^c·z^n is at least 1 once n reaches c. *)
Lemma markov y z c n : 0 <= y -> 1 <= z -> 1 <= y * z -> (c <= n)%N -> 1 <= y ^+ c * z ^+ n.
Proof.
move=> y_ge0 z_ge1 yz cn; apply: le_trans (exprn_ege1 c yz) _.
by rewrite exprMn ler_wpM2l // ler_weXn2l.
Qed.

(* The inequality of the arithmetic and geometric means, for n + 1 terms of which n are y. *)
Lemma am_gm n y : 0 <= y -> (n.+1%:R - n%:R * y) * y ^+ n <= 1.
Proof.
move=> y_ge0; elim: n => [|n IH]; first by rewrite mul0r subr0 mulr1.
apply: le_trans IH; have square_ge0 := sqr_ge0 (1 - y).
apply: (@le_by_gap (n.+1%:R * y ^+ n * (1 - y) ^+ 2)) => //.
by rewrite (exprS y n) !mulrS; move: (y ^+ n) => power; ring.
Qed.

(* The easy half of Stirling's formula: m! ≥ (m/3)^m. *)
Lemma power_le_fact m : m%:R ^+ m <= m`!%:R * 3%:R ^+ m :> R.
Proof.
elim: m => [|m IH]; first by rewrite mulr1.
rewrite factS natrM 2!exprS -mulrA ler_wpM2l // mulrCA.
apply: le_trans (ler_wpM2l (ler0n _ 3) IH).
have [->|m_gt0] := posnP m; first by rewrite mulr1 ler1n.
have m_neq0 : m%:R != 0 :> R by rewrite pnatr_eq0 -lt0n.
have -> : m.+1%:R = (1 + m%:R^-1) * m%:R :> R by rewrite mulrDl mul1r mulVf // mulrSr.
by rewrite exprMn ler_wpM2r // compound_le3 ?divff.
Qed.
End Inequalities.
