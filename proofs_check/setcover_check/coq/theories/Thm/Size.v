(* The size bound for any constants. It is the bound by weights, at a price and an excess that are
   both proportional to 1/θ. The inequality of the means, with Lemma 2, shows that they fit. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities.
From SetCover Require Import Util.Incidence Thm.Run Thm.Size.Passing Thm.Epsilon Thm.SizeByWeights.
Local Open Scope ring_scope.

Section Proportional.
Context {R : realFieldType}.
Variable p : params.
Hypothesis positive : positive_params p.
Notation theta_ i := ((theta p i)%:R : R).

(* The price alpha/θ and the excess beta/θ pay for every set that cannot pay the price alone. *)
Definition pays (alpha beta : R) := forall i d, (0 < i)%N -> let y := d%:R / theta_ i in
  0 <= 1 - alpha * y -> (1 - alpha * y) * q p i d <= beta * y.

Definition price (alpha : R) i := if i is 0%N then 0 else alpha / theta_ i.
Definition excess (beta : R) i := beta / theta_ i.
Definition load i := theta_ i.-1.

(* Such a price and excess fit, with Lemma 1's loads: the θ of the stage before. *)
Lemma proportional_fit alpha beta : 0 <= alpha -> 0 <= beta -> pays alpha beta ->
  weights_fit p (price alpha) (excess beta) load.
Proof.
move=> alpha_ge0 beta_ge0 paid; rewrite /excess; split=> //.
- by case=> // i _; split=> /=.
- case=> // i d _ _; rewrite /= (mulrAC alpha) (mulrAC beta) -(mulrA alpha) -(mulrA beta).
  case/orP: (le_total 0 (1 - alpha * (d%:R / theta_ i.+1))) => [|negative]; first exact: paid.
  by apply: le_trans (mulr_le0_ge0 negative (q_ge0 _ _ _ _)) _.
- by rewrite ler_nat /theta subn0 le_exp_lg.
- by move=> i _; right=> d _; apply: rarely_fails; case/and5P: positive.
Qed.

(* Each stage costs V·alpha + 2t·beta, and the first V·alpha more. *)
Lemma proportional_ratio alpha beta : 0 <= alpha -> 0 <= beta ->
  weighted_ratio p (price alpha) (excess beta) load <=
  V * alpha + (V * alpha + 2%:R * (t p)%:R * beta) * (Ls p)%:R.
Proof.
move=> alpha_ge0 beta_ge0; have V_ge0 : 0 <= V :> R by rewrite /V.
set each := V * alpha + 2%:R * _ * _; have each_ge0 : 0 <= each by rewrite /each.
have clipped (l y z : R) : 0 <= z -> l * y = z -> l * Num.max 0 y <= z.
  by move=> z_ge0 product; case: (leP 0 y); rewrite ?mulr0 ?product.
have Ls_gt0 : (0 < Ls p)%N by apply: lg_gt0.
rewrite /weighted_ratio big_add1 /= big_ltn // -[in (Ls p)%:R](prednK Ls_gt0).
rewrite mulrS [each * _]mulrDr mulr1 addrA mulr_natr -subn1 -sumr_const_nat; apply: lerD.
  apply: clipped => //; rewrite /load /excess /each /= (theta_halves _ Ls_gt0).
  by move: (V : R) (theta p 1) (lt0r_neq0 (theta_gt0 R p 1)) => v n n_neq0; field.
apply: ler_sum_nat => -[//|i] /andP[_ iL]; apply: clipped => //.
rewrite /load /excess /each /= (theta_halves _ iL).
by move: (V : R) (theta p i.+2) (lt0r_neq0 (theta_gt0 R p i.+2)) => v n n_neq0; field.
Qed.

(* If every sample holds everything, a set that passes has θ elements, and needs no excess. *)
Lemma exact_pays a : (theta p 1 <= sample p)%N -> 1 <= a -> pays a 0.
Proof.
move=> whole a_ge1 i d i_gt0 /= unpaid; rewrite mul0r.
have [few|many] := ltnP d (theta p i).
  rewrite q_below ?mulr0 // leq_min few (leq_trans few) // (leq_trans _ whole) //.
  by rewrite leq_exp2l // leq_sub2l.
apply: mulr_le0_ge0 (q_ge0 _ _ _ _); rewrite subr_le0; apply: mulr_ege1 a_ge1 _.
by rewrite ler_pdivlMr ?theta_gt0 // mul1r ler_nat.
Qed.

Notation sigma := (sample p).

(* Otherwise a share 1/σ of the factor a goes to the excess. *)
Lemma sampled_pays a : 0 <= a -> sigma%:R ^+ sigma * (t p)%:R <= sigma`!%:R * a ^+ sigma ->
  pays (sigma.-1%:R * a / sigma%:R) (a / sigma%:R / (t p)%:R).
Proof.
have /and5P[_ t_gt0 sigma_gt0 _ _] := positive.
move=> a_ge0 enough i d _ /= unpaid; apply: le_trans (ler_wpM2l unpaid (rarely_passes R p i d)) _.
have : 0 <= d%:R / theta_ i by [].
move: (d%:R / _) unpaid => y unpaid y_ge0; have ay_ge0 : 0 <= a * y by [].
apply: le_trans (ler_wpM2l unpaid (_ : _ <= (a * y) ^+ sigma / (t p)%:R)) _.
  rewrite ler_pdivrMr ?ltr0n ?fact_gt0 // mulrAC ler_pdivlMr ?ltr0n // !exprMn.
  by rewrite mulrAC [X in _ <= X]mulrC [X in _ <= X]mulrA ler_wpM2r.
have scale_ge0 : 0 <= a * y / sigma%:R / (t p)%:R by [].
apply: le_same_gap (ler_wpM2l scale_ge0 (am_gm sigma.-1 ay_ge0)) _.
rewrite -[in (a * y) ^+ sigma](prednK sigma_gt0) exprS prednK //; move: (_ ^+ _) => power.
by field; rewrite !pnatr_eq0 -!lt0n t_gt0.
Qed.

(* So for every factor a there are weights that give a·V·(Ls + 1). *)
Lemma weights_for_factor (a : R) : factor p a -> exists price excess load,
  weights_fit p price excess load /\ weighted_ratio p price excess load <= a * V * (Ls p).+1%:R.
Proof.
have /and5P[_ t_gt0 sigma_gt0 _ _] := positive.
move=> is_factor; suff [alpha [beta [alpha_ge0 beta_ge0 paid cheap]]] : exists alpha beta,
    [/\ 0 <= alpha, 0 <= beta, pays alpha beta &
        V * alpha + (V * alpha + 2%:R * (t p)%:R * beta) * (Ls p)%:R <= a * V * (Ls p).+1%:R].
  exists (price alpha), (excess beta), load; split; first exact: proportional_fit.
  by apply: le_trans cheap; apply: proportional_ratio.
case: is_factor => [[whole a_ge1]|[a_ge0 enough]].
  exists a, 0; split; [exact: le_trans a_ge1|exact: lexx|exact: exact_pays|].
  by apply: (@le_by_gap _ 0); rewrite ?lexx // (mulrS _ (Ls p)); move: (V : R) => v; ring.
exists (sigma.-1%:R * a / sigma%:R), (a / sigma%:R / (t p)%:R).
split=> //; first exact: sampled_pays.
have V_2 : 2%:R <= V :> R by rewrite ler_pdivlMr ?ltr0n // -natrM ler_nat.
move: (V : R) V_2 => v V_2; have v_ge0 : 0 <= v by apply: le_trans V_2.
apply: (@le_by_gap _ (a / sigma%:R * (v + (v - 2%:R) * (Ls p)%:R))) => //.
have -> : sigma.-1%:R = sigma%:R - 1 :> R by rewrite -{2}(prednK sigma_gt0) mulrSr addrK.
by rewrite (mulrS _ (Ls p)); field; rewrite !pnatr_eq0 -!lt0n t_gt0 sigma_gt0.
Qed.
End Proportional.

(* For any constants, each of Algorithms 1 to 4 has E|cover| ≤ (a·2.565·(Ls + 1) + ε)·OPT, where
   a is what sampling costs and ε what the guards cost, as Spec/SizeBound.v defines them. *)
Theorem size_bound {R : realFieldType} I p (x : nat -> R) algorithm a :
  positive_params p -> within I p -> fractional_cover I x -> factor (in_force p algorithm) a ->
  expected_size I p algorithm <= (a * V * (Ls p).+1%:R + epsilon p algorithm) * value I x.
Proof.
move=> positive bounded covers /(weights_for_factor _ (in_force_positive algorithm positive)).
case=> price [excess [load [fit cheap]]].
apply: le_trans (size_by_weights I p x algorithm _ _ _ positive bounded covers fit) _.
by apply: (ler_wpM2r (value_ge0 covers)); rewrite lerD2r.
Qed.

(* The size bound also holds with the ε of all G guards that `schedule` puts in a stage. *)
Theorem size_bound_declared {R : realFieldType} I p (x : nat -> R) algorithm a :
  positive_params p -> within I p -> fractional_cover I x -> factor (in_force p algorithm) a ->
  let G := declared_guards p algorithm in
  expected_size I p algorithm <= (a * V * (Ls p).+1%:R + epsilon_for p (0 < G)%N G) * value I x.
Proof.
move=> positive bounded covers /(size_bound I p x _ _ positive bounded covers) /le_trans; apply.
by apply: (ler_wpM2r (value_ge0 covers)); rewrite lerD2l; apply: epsilon_le_declared.
Qed.
