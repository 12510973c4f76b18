(* What a row of the table of `size_ratio` says: that its ratio bounds the expected size. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound.
From SetCover Require Import Util.Inequalities Util.Incidence Util.Mean.
From SetCover Require Import Thm.Size Thm.SizeByWeights Thm.SizeSample1 Thm.SizeAnyTape.
From SetCover Require Import Tie.Binary Tie.SizeRatio.Products.
From SetCover Require Export Tie.SizeRatio.Rationals Tie.SizeRatio.Epsilon Tie.SizeRatio.Weights.
Local Open Scope ring_scope.

(* Which theorem gives the ratio. `sets` and `elements` bound the two terms of ε. *)
Inductive certificate :=
  | AnyTape
  | SampleOne
  | Factor (a sets elements : Q)
  | Weights (stages : seq stage) (sets elements : Q).

Record row := Row { given : binary_params; algorithm : nat; ratio : Q; reason : certificate }.

Definition holds r := forall (R : realFieldType) I (x : nat -> R),
  within I (unary (given r)) -> fractional_cover I x ->
  expected_size I (unary (given r)) (algorithm r) <= ofQ (ratio r) * value I x.

Definition bin_in_force b (algorithm : nat) :=
  BinaryParams (bin_s b) (bin_t b) (if algorithm == 1%N then bin_theta b 1 else bin_sample b)
    (bin_set_cap b) (bin_element_cap b).

Fixpoint factorial n : N := if n is m.+1 then (N.of_nat n * factorial m)%num else 1%num.

(* Either a ≥ 3·t^(1/σ), or a ≥ σ·(t/σ!)^(1/σ); the second needs σ in unary. *)
Definition is_factor b a :=
  let sigma := bin_sample b in
  (0 <? a)%Q &&
  if at_most 96 (whole (bin_t b)) [:: (whole 3 / a, sigma)]%Q 1 then true
  else if (1000 <? sigma)%num then false
  else at_most 96 (whole (bin_t b)) [:: (whole sigma / a, sigma)]%Q
         (whole (factorial (N.to_nat sigma))).

Definition certified b algorithm (reason : certificate) : option Q :=
  let forced := bin_in_force b algorithm in
  let with_epsilon (fits : bool) main sets elements :=
    if fits && epsilon_at_most 96 b algorithm sets elements
    then Some (main + (sets + elements))%Q else None in
  match reason with
  | AnyTape => Some (whole (bin_s b * bin_t b))
  | SampleOne =>
      if [&& bin_sample b == 1%num, algorithm != 1%N, ~~ bin_guards_sets b algorithm
           & bin_element_guards b algorithm == 0%N]
      then Some (whole (4 * bin_t b)) else None
  | Factor a sets elements =>
      with_epsilon (is_factor forced a) (a * bin_V * whole (N.of_nat (bin_Ls b).+1))%Q sets elements
  | Weights stages sets elements =>
      with_epsilon (stages_fit forced stages) (bin_weighted_ratio forced stages) sets elements
  end.

Definition bin_positive b :=
  all (N.leb 1) [:: bin_s b; bin_t b; bin_sample b; bin_set_cap b; bin_element_cap b].

Definition agrees r :=
  bin_positive (given r) &&
  if certified (given r) (algorithm r) (reason r) is Some bound
  then (bound <=? ratio r)%Q else false.

Lemma bin_positiveE b : bin_positive b = positive_params (unary b).
Proof. by rewrite /bin_positive; cbn [all]; rewrite !to_nat_leb andbT. Qed.

Lemma bin_in_forceE b algorithm : unary (bin_in_force b algorithm) = in_force (unary b) algorithm.
Proof. by rewrite /in_force -bin_thetaE /bin_in_force; case: ifP. Qed.

Lemma factorialE n : N.to_nat (factorial n) = n`!.
Proof. by elim: n => // n IH; cbn [factorial]; rewrite N2Nat.inj_mul Nat2N.id IH. Qed.

Lemma is_factor_sound (R : realFieldType) b a :
  (0 < sample (unary b))%N -> is_factor b a -> factor (unary b) (ofQ a : R).
Proof.
move=> sampled /andP[]; rewrite (@ofQ_lt R) ofQ0 => a_gt0; have a_ge0 := ltW a_gt0.
have sound x y : at_most 96 (whole (bin_t b)) [:: (whole x / a, bin_sample b)]%Q y ->
    (N.to_nat x)%:R ^+ sample (unary b) * (t (unary b))%:R
    <= ofQ y * ofQ a ^+ sample (unary b) :> R.
  move/(at_most_sound R); cbn [product foldr fst snd]; push R.
  by rewrite mulr1 expr_div_n mulrA (ler_pdivrMr _ _ (exprn_gt0 _ a_gt0)) mulrC.
case: ifP => [/sound large _|_]; last first.
  by case: ifP => // _ /sound; rewrite ofQ_whole factorialE; right.
right; split=> //; rewrite ofQ1 mul1r in large.
apply: le_trans (ler_wpM2l (ler0n _ _) large); rewrite mulrA ler_wpM2r //.
exact: power_le_fact.
Qed.

Lemma certified_sound b algorithm reason bound : bin_positive b ->
  certified b algorithm reason = Some bound -> holds (Row b algorithm bound reason).
Proof.
rewrite bin_positiveE => positive proved R I x /= inside covers.
have value_ge0 := value_ge0 covers.
case: reason proved => [||a sets elements|stages sets elements]; rewrite /certified.
- case=> <-; rewrite ofQ_whole N2Nat.inj_mul.
  by apply: mean_at_most => w; apply: size_any_tape.
- rewrite bin_guards_setsE bin_element_guardsE.
  case: and4P => // -[/eqP one other /negbTE no_sets /eqP no_elements] /Some_inj <-.
  by rewrite ofQ_whole N2Nat.inj_mul; apply: size_sample_1_unguarded; rewrite //= one.
- case: andP => // -[/(is_factor_sound R) fits /(epsilon_at_most_sound R) small] /Some_inj <-.
  rewrite bin_in_forceE in fits.
  apply: le_trans (size_bound _ _ _ _ _ positive inside covers (fits _)) _.
    by rewrite /=; case: ifP; [rewrite expn_gt0 | case/and5P: positive].
  by rewrite ler_wpM2r // ofQD 2!ofQM bin_VE ofQ_whole Nat2N.id bin_LsE lerD2l.
case: andP => // -[/(stages_fit_sound R) fits /(epsilon_at_most_sound R) small] /Some_inj <-.
have [price [excess [load []]]] := fits; rewrite bin_in_forceE => {}fits same.
apply: le_trans (size_by_weights _ _ _ _ _ _ _ positive inside covers fits) _.
by rewrite ler_wpM2r // ofQD -same lerD2l.
Qed.

(* Each row that passes the test is a theorem about every instance. *)
Theorem agrees_sound r : agrees r -> holds r.
Proof.
case/andP=> positive; case proved: certified => [bound|//] enough R I x inside covers.
apply: le_trans (certified_sound _ _ _ _ positive proved R I x inside covers) _.
by rewrite ler_wpM2r -?ofQ_le // value_ge0.
Qed.
