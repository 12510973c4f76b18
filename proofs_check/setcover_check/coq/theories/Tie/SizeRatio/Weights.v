(* A test of `weights_fit`. The chance q rises with d, so one value bounds it on a range of d. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop binomial.
From mathcomp Require Import ssralg ssrnum ring zify.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound.
From SetCover Require Import Util.Inequalities Util.Binomial.
From SetCover Require Import Tie.Binary Tie.SizeRatio.Rationals Tie.SizeRatio.Products.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope nat_scope.

Record stage := Stage { price : Q; excess : Q; next_load : Q }.

(* Splits the numbers from low to high until each range passes. `if`, unlike `||`, is lazy. *)
Fixpoint on_ranges fuel (passes : N -> N -> bool) low high :=
  if passes low high then true else if fuel isn't less.+1 then false else
  let middle := N.sqrt (low * high) in
  if on_ranges less passes low middle then on_ranges less passes (N.succ middle) high else false.

Lemma on_ranges_sound fuel passes low high d :
  on_ranges fuel passes low high -> N.to_nat low <= d <= N.to_nat high ->
  exists l h, passes l h /\ N.to_nat l <= d <= N.to_nat h.
Proof.
elim: fuel low high => [|fuel IH] low high /=; case: ifP => // test; try by exists low, high.
move: (N.sqrt _) => middle; case: ifP => // /IH below /IH above /andP[ld dh].
have [dm|md] := leqP d (N.to_nat middle); first by apply: below; rewrite ld.
by apply: above; rewrite N2Nat.inj_succ md.
Qed.

(* The sum of C(d, k)·odds^k over the n numbers k from j on, divided by its first term. *)
Fixpoint terms odds d j n : Q :=
  if n is m.+1 then 1 + odds * fraction (d - j) (N.succ j) * terms odds d (N.succ j) m else 0.

Definition bin_V := fraction 513 200.

Section Tests.
Variable b : binary_params.
Let bits := N.of_nat (36 + bin_Ls b + bin_Lt b).
Let sigma := bin_sample b.

(* With sampling, 1 - q(d) is `head d` times `miss`^d. *)
Let miss theta := (1 - fraction sigma theta)%Q.
Let head theta d := terms (whole sigma / (whole theta - whole sigma)) d 0 (N.to_nat sigma).

Definition load_passes theta x low high :=
  at_most bits (whole high * head theta low) [:: (miss theta, low)] (next_load x).

Definition excess_passes theta x low high :=
  let gap := (1 - price x * whole low)%Q in
  if (high <? sigma)%num || (gap <=? 0)%Q then true
  else more_than bits (head theta high) [:: (miss theta, high)] (1 - excess x * whole low / gap).

Definition stage_fits theta load x :=
  [&& 0 <=? price x, 0 <=? excess x &
  if (theta <=? sigma)%num
  then (1 - price x * whole theta <=? excess x * whole theta) && (whole theta - 1 <=? next_load x)
  else on_ranges 64 (excess_passes theta x) 1 (bin_s b) &&
       if load <=? next_load x then true else on_ranges 64 (load_passes theta x) 1 (bin_s b)]%Q.

Variable stages : seq stage.
Let start := Stage 0 0 (whole (bin_s b)).
Let nth_stage := nth start (start :: stages).

Definition stages_fit :=
  all (fun i => stage_fits (bin_theta b i) (next_load (nth_stage i.-1)) (nth_stage i))
      (iota 1 (bin_Ls b)).

Let add_stage i rest :=
  let last := nth_stage i.-1 in let now := nth_stage i in
  let cost := (bin_V * (price now - price last) + whole (bin_t b) * excess now)%Q in
  if (cost <=? 0)%Q then rest else Qred (next_load last * cost + rest).
Definition bin_weighted_ratio := foldr add_stage 0%Q (iota 1 (bin_Ls b)).

Variable R : realFieldType.
Local Open Scope ring_scope.
Notation p := (unary b).
Notation real n := ((N.to_nat n)%:R : R).

Lemma bin_VE : ofQ bin_V = V :> R.
Proof. by rewrite /bin_V; push R. Qed.

Lemma termsE odds d j n :
  'C(N.to_nat d, N.to_nat j)%:R * ofQ odds ^+ N.to_nat j * ofQ (terms odds d j n) =
  \sum_(k <- iota (N.to_nat j) n) 'C(N.to_nat d, k)%:R * ofQ odds ^+ k :> R.
Proof.
elim: n j => [|n IH] j; first by rewrite big_nil ofQ0 mulr0.
rewrite big_cons -N2Nat.inj_succ -IH; cbn [terms]; push R; rewrite N2Nat.inj_succ N2Nat.inj_sub.
move: (N.to_nat d) (N.to_nat j) (ofQ odds : R) (ofQ (terms _ _ _ _) : R) => {IH}D J r rest.
have -> : 'C(D, J.+1)%:R = (D - J)%N%:R * 'C(D, J)%:R / J.+1%:R :> R.
  by rewrite -natrM -mul_bin_left natrM mulrAC divff ?mul1r ?pnatr_eq0.
by rewrite exprS minusE; move: (r ^+ J) (_^-1) (D - J)%N ('C(D, J)) => u v m c; ring.
Qed.

Section OneStage.
Variable i : nat.
Notation rate := (sample_rate p i : R).
Notation chance := (q p i : nat -> R).
Notation th := (bin_theta b i).

Let theta_gt0 : (0 < theta p i)%N. Proof. by rewrite expn_gt0. Qed.
Let rate_01 : 0 <= rate <= 1. Proof. exact/fraction_01/theta_gt0/geq_minl. Qed.
Let chanceE d : chance d = Bin rate d (fun j => (threshold p i <= j)%:R).
Proof. by rewrite Bin_at_least. Qed.

Lemma chance_01 d : 0 <= chance d <= 1.
Proof.
rewrite chanceE -{1}(Bin_const rate d 0) -[X in _ && (_ <= X)](Bin_const rate d).
by rewrite !ler_Bin // => j _; rewrite lern1 leq_b1.
Qed.

Lemma chance_rises : {homo chance : d e / (d <= e)%N >-> d <= e}.
Proof.
apply: homo_leq lexx le_trans _ => d; rewrite !chanceE /=; have /andP[rate_ge0 _] := rate_01.
rewrite mulrBl mul1r addrCA lerDl subr_ge0 ler_wpM2l // ler_Bin // => j _.
by rewrite ler_nat; case: (leqP _ j) => // /leqW->.
Qed.

Lemma chance_of_few d : (d < threshold p i)%N -> chance d = 0.
Proof. by move=> few; rewrite /q big_geq. Qed.

Lemma chance_of_many d : (theta p i <= sample p)%N -> (theta p i <= d)%N -> chance d = 1.
Proof.
move=> /minn_idPl exact /chance_rises; have /andP[_ at_most_1] := chance_01 d.
rewrite {1}/q /sample_rate /threshold exact big_nat1 binn subnn divff ?pnatr_eq0 -?lt0n //.
by rewrite expr1n !mulr1 => at_least_1; apply/le_anti/andP.
Qed.

Lemma chance_sampled d : (sample p < theta p i)%N ->
  ofQ (head th d) * product R [:: (miss th, d)] = 1 - chance (N.to_nat d).
Proof.
move=> sampled; have /ltnW/minn_idPr few := sampled.
have one_of j : (j < threshold p i)%:R = \sum_(k <- iota 0 (sample p)) (j == k)%:R :> R.
  rewrite /threshold few -natr_sum -[(j < _)%N](mem_iota 0) -count_uniq_mem ?iota_uniq //.
  by rewrite -sum1_count big_mkcond; congr (_%:R); apply: eq_bigr => k _; rewrite /= eq_sym.
rewrite chanceE -Bin_fewer (eq_Bin _ _ one_of) Bin_sum /head; cbn [product foldr fst snd].
set odds := Qdiv _ _; have := termsE odds d 0 (sample p); rewrite bin0 !mul1r => ->.
rewrite mulr1 mulr_suml; apply: eq_bigr => k _; rewrite Bin_exactly.
have [kd|/bin_small->] := leqP k (N.to_nat d); last by rewrite !mul0r.
have missE : ofQ (miss th) = 1 - rate.
  by rewrite /miss /sample_rate /threshold few; push R; rewrite bin_thetaE.
have oddsE : ofQ odds * (1 - rate) = rate.
  rewrite /odds /sample_rate /threshold few; push R; rewrite bin_thetaE -[N.to_nat _]/(sample p).
  move: (sample p) (theta p i) sampled theta_gt0 => m n mn n_gt0; field.
  by rewrite subr_eq0 eqr_nat pnatr_eq0 !gtn_eqF.
by rewrite missE -{2}(subnKC kd) exprD -!mulrA [ofQ odds ^+ k * _]mulrA -exprMn oddsE.
Qed.

Variable x : stage.
Hypotheses (price_ge0 : 0 <= ofQ (price x) :> R) (excess_ge0 : 0 <= ofQ (excess x) :> R).
Let pays d := (1 - ofQ (price x) * d%:R) * chance d <= ofQ (excess x) * d%:R.
Let leaves d := d%:R * (1 - chance d) <= ofQ (next_load x).

Lemma pays_from low d : (low <= d)%N ->
  (1 - ofQ (price x) * low%:R) * chance d <= ofQ (excess x) * low%:R -> pays d.
Proof.
rewrite -(ler_nat R) => ld paid; have /andP[chance_ge0 _] := chance_01 d.
apply: le_trans (ler_wpM2l excess_ge0 ld); apply: le_trans paid.
by rewrite ler_wpM2r // lerD2l lerN2 ler_wpM2l.
Qed.

Lemma excess_passes_sound low high d : (sample p < theta p i)%N ->
  excess_passes th x low high -> (N.to_nat low <= d <= N.to_nat high)%N -> pays d.
Proof.
move=> sampled test /andP[ld dh]; apply: (pays_from ld); move: test.
have /andP[chance_ge0 _] := chance_01 d.
rewrite /excess_passes N.ltb_antisym to_nat_leb -ltnNge (@ofQ_le R); push R.
case: ltnP => [few _|_].
  by rewrite chance_of_few ?mulr0 // leq_min !(leq_ltn_trans dh) // (ltn_trans few).
case: lerP => [gap_le0 _|gap_gt0 /(more_than_sound R)/ltW].
  by apply: le_trans (mulr_le0_ge0 _ _) _.
rewrite chance_sampled //; push R; rewrite lerD2l lerN2 => /(le_trans (chance_rises dh)).
by rewrite ler_pdivlMr // mulrC.
Qed.

Lemma load_passes_sound low high d : (sample p < theta p i)%N ->
  load_passes th x low high -> (N.to_nat low <= d <= N.to_nat high)%N -> leaves d.
Proof.
move=> sampled /(at_most_sound R) test /andP[ld dh]; apply: le_trans test.
have /andP[_ chance_le1] := chance_01 d.
rewrite ofQM ofQ_whole -mulrA chance_sampled //.
by rewrite ler_pM ?ler_nat // lerD2l lerN2 chance_rises.
Qed.

Lemma stage_fits_sound load : stage_fits th load x ->
  (forall d, (0 < d <= s p)%N -> pays d) /\
  (ofQ load <= ofQ (next_load x) :> R \/ forall d, (0 < d <= s p)%N -> leaves d).
Proof.
case/and3P=> _ _; rewrite to_nat_leb bin_thetaE !(@ofQ_le R); push R; rewrite bin_thetaE.
case: leqP => [exact /andP[paid left]|sampled /andP[paid left]]; last first.
  split=> [d /(on_ranges_sound paid)[l [h []]]|]; first exact: excess_passes_sound.
  case: ifP left => [|_ left]; [by left | right].
  by move=> d /(on_ranges_sound left)[l [h []]]; apply: load_passes_sound.
have few d : (d < theta p i)%N -> chance d = 0.
  by move=> d_small; rewrite chance_of_few // /threshold (minn_idPl exact).
split; last right; move=> d _; have [many|d_small] := leqP (theta p i) d.
- by apply: (pays_from many); rewrite chance_of_many // mulr1.
- by rewrite /pays few // mulr0.
- by apply: le_trans left; rewrite chance_of_many // subrr mulr0 subr_ge0 ler1n.
by apply: le_trans left; rewrite few // subr0 mulr1 lerBrDr -mulrSr ler_nat.
Qed.
End OneStage.

Lemma stages_fit_sound : stages_fit -> exists price excess load : nat -> R,
  weights_fit p price excess load /\ weighted_ratio p price excess load = ofQ bin_weighted_ratio.
Proof.
move=> /allP; rewrite bin_LsE => fit.
exists (fun i => ofQ (price (nth_stage i))), (fun i => ofQ (excess (nth_stage i))).
exists (fun i => ofQ (next_load (nth_stage i.-1))); split; last first.
  rewrite /weighted_ratio /bin_weighted_ratio /index_iota subn1 bin_LsE succnK.
  elim: (iota _ _) => [|i later IH]; rewrite ?big_nil ?ofQ0 // big_cons {}IH.
  cbn [foldr]; rewrite [in RHS]/add_stage (@ofQ_le R) (fun_if ofQ) ofQ_reduced; push R.
  by rewrite bin_VE -/add_stage [Num.max _ _]maxC; case: lerP; rewrite ?mulr0 ?add0r.
have {}fit i : (0 < i <= Ls p)%N ->
    stage_fits (bin_theta b i) (next_load (nth_stage i.-1)) (nth_stage i).
  by move=> inside; apply: fit; rewrite mem_iota.
have signs i : (0 < i <= Ls p)%N ->
    0 <= ofQ (price (nth_stage i)) :> R /\ 0 <= ofQ (excess (nth_stage i)) :> R.
  by case/fit/and3P; rewrite !(@ofQ_le R) ofQ0.
have sound i inside :=
  stage_fits_sound (proj1 (signs i inside)) (proj2 (signs i inside)) (fit i inside).
split=> //; [exact: ofQ0 | by move=> i d /sound[paid _] /paid | by rewrite /= ofQ_whole |].
by move=> i /andP[i_gt0 /ltnW iL]; case: (sound i); rewrite ?i_gt0.
Qed.
End Tests.
