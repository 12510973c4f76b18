(* `mean` is the expectation over all the coins of a run, and OPT is at most any cover's size. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Util.Compat.
From SetCover Require Import Util.Incidence Util.Mean Thm.Run Thm.Size.Guards.

Section Reads.
Variables (I : instance) (p : params) (v w : tape).
Hypothesis same : {in coins I p, shows v =1 shows w}.

(* A step within range reads only coins that are tossed. *)
Let same_samples F S i : 0 < i <= Ls p -> free_samples I p v F S i = free_samples I p w F S i.
Proof.
move=> iL; apply: eq_in_count => e eS; congr ((_ || _) && _).
exact: same _ (sample_tossed iL (holder_is_set eS) eS).
Qed.

Let same_candidate F i k S : 0 < i <= Ls p -> 0 < k <= Lt p -> S \in set_ids I ->
  large_candidate I p v F i k S = large_candidate I p w F i k S.
Proof.
move=> iL kL used; rewrite /large_candidate /large same_samples //; congr ((_ || _) && _).
exact: same _ (candidate_tossed iL kL used).
Qed.

Let same_taken F x : in_range p x -> {in set_ids I, taken I p v F x =1 taken I p w F x}.
Proof.
case/and3P=> iL kL _ S used; rewrite /taken same_samples //.
by case: ifP => // k_gt0; rewrite same_candidate ?k_gt0.
Qed.

Let same_free_after F x : in_range p x -> free_after I p v F x = free_after I p w F x.
Proof.
move=> fits; have /and3P[iL _ /allP kL] := fits; apply: eq_filter => e.
have used S : S \in sets I e -> S \in set_ids I by rewrite mem_sets => /holder_is_set.
rewrite /pretends /hit (eq_in_has (fun S eS => same_taken F x fits S (used S eS))).
congr (_ && ~~ [&& _, _ & _]); apply: eq_in_has => c /kL range; congr (_ <= _).
by apply: eq_in_count => S /used; apply: same_candidate.
Qed.

(* So both tapes choose the same sets. *)
Lemma same_chosen steps : all (in_range p) steps -> chosen I p v steps = chosen I p w steps.
Proof.
rewrite /chosen; elim: steps (element_ids I) => //= x steps IH F /andP[fits /IH ->].
by rewrite same_free_after // (eq_in_filter (same_taken F x fits)).
Qed.
End Reads.

(* Two tapes that agree on the coins that `mean` tosses give the same cover. *)
Theorem cover_reads_coins I p algorithm v w :
  {in coins I p, shows v =1 shows w} -> cover I p v algorithm = cover I p w algorithm.
Proof.
move=> same; congr (cleaned_up I _).
exact: (same_chosen I (in_force p algorithm) v w same _ (schedule_in_range p algorithm)).
Qed.

Local Open Scope ring_scope.

(* The weights of the outcomes add up to 1. *)
Theorem weights_add_up {R : realFieldType} I p :
  \sum_(outcome <- outcomes (coins I p)) weight I p outcome = 1 :> R.
Proof. by rewrite -[RHS](mean_const I p); apply: eq_bigr => outcome _; rewrite mulr1. Qed.

(* No outcome has a negative weight. *)
Theorem weights_nonnegative {R : realFieldType} I p outcome : 0 <= weight I p outcome :> R.
Proof. exact: weight_ge0. Qed.

(* Any distinct coins show any given sides with the product of their stated probabilities. *)
Theorem coins_independent {R : realFieldType} I p (some : seq coin) (side : coin -> bool) :
  uniq some -> {subset some <= coins I p} ->
  mean I p (fun w => (all (fun c => shows w c == side c) some)%:R) =
  \prod_(c <- some) (if side c then chance p c else 1 - chance p c) :> R.
Proof.
elim: some => [_ _|c some IH /andP[new distinct] tossed]; first by rewrite big_nil /= mean_const.
rewrite big_cons -IH // => [|d later]; last by apply: tossed; rewrite inE later orbT.
set rest := fun w => (all _ some)%:R.
have blind (a : R) : ignores (pred1 c) (fun w => a * rest w).
  move=> v w differ; congr (a * (nat_of_bool _)%:R); apply: eq_in_all => d later.
  by rewrite differ //= (memPn new).
pose by_cases w := if shows w c then (side c)%:R * rest w else (~~ side c)%:R * rest w.
rewrite (@eq_mean _ _ _ _ by_cases) {}/by_cases.
  rewrite mean_if ?tossed ?mem_head // !meanZ.
  by case: (side c); rewrite mul1r mul0r mulr0 ?addr0 ?add0r.
by move=> w /=; case: (shows w c); case: (side c); rewrite ?mul1r ?mul0r.
Qed.

(* Every cover is a fractional cover, whose value is at most its size. *)
Theorem cover_is_fractional {R : realFieldType} I C : is_cover I C ->
  exists2 x : nat -> R, fractional_cover I x & value I x <= (size C)%:R.
Proof.
move=> covers; exists (fun S => (S \in C)%:R).
  split=> [S|e /covers[S SC eS]]; first exact: ler0n.
  by rewrite -natr_sum ler1n -count_sum -has_count; apply/hasP; exists S; rewrite ?mem_sets.
rewrite /value -natr_sum ler_nat -count_sum -size_filter uniq_leq_size ?filter_uniq ?iota_uniq //.
by move=> S; rewrite mem_filter => /andP[].
Qed.
