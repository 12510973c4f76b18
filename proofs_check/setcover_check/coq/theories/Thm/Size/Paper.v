(* The size bound at the paper's constants: with L = Ls·Lt, `sample` is L^10 and both caps L^20.

   If L = 1, then s, t ≤ 2, and the bound for every tape suffices. Otherwise ε ≤ 1, since each term
   that multiplies (3/4)^cap is at most 2^sample or its square. Sampling acts only if Ls ≥ 42, and
   then t^(1/sample) ≤ 1 + 1/171, so that a·V ≤ 7.74. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From mathcomp Require Import zify.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Incidence Util.Mean Thm.Run Thm.Epsilon Thm.Factor Thm.Size.
From SetCover Require Import Thm.SizeAnyTape.

(* Up to Ls = 41, even Ls^10 is at least the greatest θ. *)
Lemma small_samples_whole n : 0 < n < 42 -> 2 ^ (n - 1) <= n ^ 10.
Proof.
move=> range; suff [j [below enough]] : exists j, 2 ^ j <= n /\ n - 1 <= j * 10.
  by apply: (@leq_trans ((2 ^ j) ^ 10)); [rewrite -expnM leq_exp2l|rewrite leq_exp2r].
have [?|?] := leqP 16 n; first by exists 4; lia.
have [?|?] := leqP 8 n; first by exists 3; lia.
by have [?|?] := leqP 2 n; [exists 1|exists 0]; lia.
Qed.

(* The bits of a product add up. *)
Lemma leq_exp2_mul {a b m n} : a <= 2 ^ m -> b <= 2 ^ n -> a * b <= 2 ^ (m + n).
Proof. by rewrite expnD; apply: leq_mul. Qed.

Section Paper.
Context {R : realFieldType}.
Variables s t : nat.
Hypotheses (s_gt0 : 0 < s) (t_gt0 : 0 < t).
Notation L := (lg s * lg t).
Notation sigma := (L ^ 10).

Let Ls_le_L : lg s <= L.
Proof. by rewrite leq_pmulr ?lg_gt0. Qed.

Let Lt_le_L : lg t <= L.
Proof. by rewrite leq_pmull ?lg_gt0. Qed.

Let sigma_large : 1 < L -> 171 * L <= sigma.
Proof.
by move=> L_gt1; rewrite expnSr leq_mul // (@leq_trans (2 ^ 9)) // leq_exp2r.
Qed.

(* What multiplies (3/4)^set_cap and (2/3)^element_cap in ε is at most 2^(9·sample). *)
Lemma multipliers_small : 1 < L ->
  lg s * s * t * 3 ^ sigma <= 2 ^ (9 * sigma) /\
  lg s * s * t * (3 * lg t * lg t * s * (s * t) ^ lg t) <= 2 ^ (9 * sigma).
Proof.
move=> L_gt1; have square : L * L <= sigma by rewrite mulnn leq_exp2l.
have L_le : L <= sigma by apply: leq_trans square; rewrite leq_pmulr // ltnW.
move: sigma square L_le => n square L_le.
have bits m : m <= 2 ^ L -> m <= 2 ^ n by move/leq_trans; apply; rewrite leq_exp2l.
have s_le : s <= 2 ^ L by rewrite (leq_trans (le_exp_lg s)) // leq_exp2l.
have t_le : t <= 2 ^ L by rewrite (leq_trans (le_exp_lg t)) // leq_exp2l.
have log_le m : m <= L -> m <= 2 ^ n by move=> mL; apply/bits/(leq_trans mL)/ltnW/ltn_expl.
have three : 3 <= 2 ^ n by apply/bits/(leq_ltn_trans L_gt1)/ltn_expl.
have common := leq_exp2_mul (leq_exp2_mul (log_le _ Ls_le_L) (bits _ s_le)) (bits _ t_le).
have power m : m <= 2 ^ L -> m ^ lg t <= 2 ^ n.
  move=> mL; apply: (@leq_trans ((2 ^ L) ^ lg t)); first by rewrite leq_exp2r ?lg_gt0.
  by rewrite -expnM leq_exp2l // (leq_trans _ square) // leq_mul.
split.
  have exponential : 3 ^ n <= 2 ^ (2 * n) by rewrite expnM; case: (n) => // m; rewrite leq_exp2r.
  by apply: leq_trans (leq_exp2_mul common exponential) _; rewrite leq_exp2l //; clear; lia.
have Lt_le := log_le _ Lt_le_L.
have guards := leq_exp2_mul (leq_exp2_mul (leq_exp2_mul three Lt_le) Lt_le) (bits _ s_le).
have neighbours := leq_exp2_mul (power _ s_le) (power _ t_le); rewrite expnMn.
apply: leq_trans (leq_exp2_mul common (leq_exp2_mul guards neighbours)) _.
by rewrite leq_exp2l //; clear; lia.
Qed.

Local Open Scope ring_scope.

(* (3/4)^3 ≤ 1/2, so three units of a cap make up for each bit of its multiplier. *)
Let outweighed n bits cap (r : R) : 0 <= r -> r <= 3%:R / 4%:R ->
  (n <= 2 ^ bits)%N -> (3 * bits.+1 <= cap)%N -> n%:R * r ^+ cap <= 2%:R^-1.
Proof.
move=> r_ge0 r_le small high.
have /andP[_ /(le_trans r_le) r_le1] := @fraction_01 R 3 4 isT isT.
have cube : r ^+ 3 <= 2%:R^-1.
  apply: le_trans (ler_power 3 r_ge0 r_le) _.
  by apply: (@le_by_gap _ (5%:R / 64%:R)) => //; field.
have decay : r ^+ cap <= 2%:R^-1 ^+ bits.+1.
  by apply: le_trans (ler_wiXn2l r_ge0 r_le1 high) _; rewrite exprM; apply: ler_power.
rewrite -(ler_nat R) natrX in small; apply: le_trans (ler_pM _ _ small decay) _ => //.
by rewrite exprSr mulrA -exprMn divff ?pnatr_eq0 // expr1n mul1r.
Qed.

(* The guards cost at most OPT. *)
Lemma paper_epsilon algorithm : (1 < L)%N -> epsilon (paper s t) algorithm <= 1 :> R.
Proof.
move=> L_gt1; have [for_sets for_elements] := multipliers_small L_gt1.
have high : (3 * (9 * sigma).+1 <= L ^ 20)%N.
  rewrite (expnD _ 10 10); move: sigma (sigma_large L_gt1) => n large.
  have n_large : (30 <= n)%N by apply: leq_trans (leq_trans (leq_pmulr _ (ltnW L_gt1)) large).
  by apply: leq_trans (leq_mul n_large (leqnn n)); clear -n_large; lia.
have guards := leq_trans (acting_are_declared (paper s t) algorithm) (declared_guards_le _ _).
apply: le_trans (epsilon_for_grows _ _ true _ _ (paper_positive s_gt0 t_gt0) (fun=> isT) guards) _.
rewrite /epsilon_for /set_risk /element_risk mul1r mulrDr -!natrX -!natrM 2!(mulrA _%:R) -!natrM.
have two_thirds : 2%:R / 3%:R <= 3%:R / 4%:R :> R.
  by apply: (@le_by_gap _ 12%:R^-1) => //; field.
apply: le_trans (lerD (outweighed _ _ _ _ _ (lexx _) for_sets high)
                      (outweighed _ _ _ _ _ two_thirds for_elements high)) _ => //.
by apply: (@le_by_gap _ 0); rewrite ?lexx //; field.
Qed.

(* Some factor a leaves room for that within 8·Ls. *)
Lemma paper_factor : (1 < L)%N ->
  exists2 a : R, factor (paper s t) a & a * V * (lg s).+1%:R + 1 <= 8%:R * (lg s)%:R.
Proof.
move=> L_gt1; have [small|large] := ltnP (lg s) 42.
  exists 1.
    left; split=> //; apply: leq_trans (small_samples_whole (lg s) _) _; first by rewrite lg_gt0.
    by rewrite leq_exp2r.
  rewrite -(prednK (lg_gt0 s)); move: (lg s).-1 => n; rewrite -addn2 -(addn1 n) !natrD /V.
  by apply: (@le_by_gap _ ((374%:R + 1087%:R * n%:R) / 200%:R)) => //; field.
exists (3%:R * (1 + 171%:R^-1)); last first.
  rewrite -(subnK large) -addnS !natrD /V; move: (_ - 42)%N => n.
  by apply: (@le_by_gap _ ((109%:R + 13%:R * n%:R) / 50%:R)) => //; field.
apply: factor_3 => //; have rho_ge1 : 1 <= 1 + 171%:R^-1 :> R by rewrite lerDl.
apply: le_trans (ler_weXn2l rho_ge1 (sigma_large L_gt1)); rewrite exprM.
have doubles : 2%:R <= (1 + 171%:R^-1) ^+ 171 :> R.
  by apply: le_trans (bernoulli _ _); rewrite ?divff ?pnatr_eq0.
apply: le_trans (ler_power _ (ler0n _ 2) doubles).
by rewrite -natrX ler_nat (leq_trans (le_exp_lg t)) // leq_exp2l.
Qed.

(* With the paper's constants, Algorithms 2 to 4 have E|cover| ≤ 8·Ls·OPT. *)
Lemma paper_size I (x : nat -> R) algorithm :
  algorithm != 1%N -> within I (paper s t) -> fractional_cover I x ->
  expected_size I (paper s t) algorithm <= 8%:R * (lg s)%:R * value I x.
Proof.
move=> samples bounded covers; have positive := paper_positive s_gt0 t_gt0.
have [L_le1|L_gt1] := leqP L 1.
  apply: mean_at_most => w; apply: le_trans (size_any_tape I _ x _ w positive bounded covers) _.
  apply: (ler_wpM2r (value_ge0 covers)); rewrite -natrM ler_nat.
  have tiny n : (lg n <= L -> n <= 2 ^ 1)%N.
    by move=> nL; rewrite (leq_trans (le_exp_lg n)) // leq_exp2l // (leq_trans nL).
  apply: leq_trans (leq_mul (tiny s Ls_le_L) (tiny t Lt_le_L)) _.
  exact: leq_trans (leq_pmulr 8 (lg_gt0 s)).
have [a is_factor room] := paper_factor L_gt1.
apply: le_trans (size_bound I _ x algorithm a positive bounded covers _) _.
  by rewrite /in_force (negbTE samples).
apply: (ler_wpM2r (value_ge0 covers)); apply: le_trans room.
by rewrite lerD2l paper_epsilon.
Qed.
End Paper.
