(* The terms of the bounds on a cover's expected size, for any constants. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From mathcomp Require Import bigop binomial ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins.

(* The guards of one stage: how many `schedule` has, whether a set guard among them can act,
   and how many have a cap that an element can meet. *)
Definition declared_guards p algorithm :=
  count (fun x => iteration x == 0) (stage_steps p algorithm 1).
Definition guards_sets p algorithm :=
  has set_guard (stage_steps p algorithm 1) && (set_cap p <= s p).
Definition element_guards p algorithm :=
  count (fun x => has (fun c => c.2 <= t p) (caps x)) (stage_steps p algorithm 1).

Local Open Scope ring_scope.
Section Bound.
Context {R : realFieldType}.

(* E|cover|. *)
Definition expected_size I p algorithm : R := mean I p (fun w => (size (cover I p w algorithm))%:R).

(* 2.565: how many sets, at most, an element expects to be covered by at once. *)
Definition V : R := 513%:R / 200%:R.

(* What sampling costs. With σ for `sample`, a is at least σ·(t/σ!)^(1/σ), or at least 1 if every
   sample holds everything. *)
Definition factor p (a : R) :=
  let sigma := sample p in
  ((theta p 1 <= sigma)%N /\ 1 <= a) \/
  (0 <= a /\ sigma%:R ^+ sigma * (t p)%:R <= sigma`!%:R * a ^+ sigma).

(* What the guards cost, if a stage guards sets or not, and guards elements G times. *)
Definition set_risk p : R := 3%:R ^+ sample p * (3%:R / 4%:R) ^+ set_cap p.
Definition element_risk p G : R :=
  (3 * G * Lt p * s p)%:R * (s p * t p)%:R ^+ G * (2%:R / 3%:R) ^+ element_cap p.
Definition epsilon_for p (sets_guarded : bool) G : R :=
  (Ls p * s p * t p)%:R * (sets_guarded%:R * set_risk p + element_risk p G).

(* ε is 0 for Algorithms 1 and 2, and wherever no cap is within reach of s or t. *)
Definition epsilon p algorithm :=
  epsilon_for p (guards_sets p algorithm) (element_guards p algorithm).

(* The chance that d free elements make a set large in stage i: a binomial tail. *)
Definition q p i d : R :=
  let rate := sample_rate p i in
  \sum_(threshold p i <= j < d.+1) 'C(d, j)%:R * rate ^+ j * (1 - rate) ^+ (d - j).

(* A set taken in stage i charges `price i` to each of its d free elements; `excess i` for each
   pays for the rest. A set expects at most `load i` free elements as that stage starts. *)
Definition weights_fit p (price excess load : nat -> R) :=
  [/\ price 0%N = 0,
      forall i, (0 < i <= Ls p)%N -> 0 <= price i /\ 0 <= excess i,
      forall i d, (0 < i <= Ls p)%N -> (0 < d <= s p)%N ->
        (1 - price i * d%:R) * q p i d <= excess i * d%:R,
      (s p)%:R <= load 1%N &
      forall i, (0 < i < Ls p)%N ->
        load i <= load i.+1 \/ forall d, (0 < d <= s p)%N -> d%:R * (1 - q p i d) <= load i.+1].

Definition weighted_ratio p (price excess load : nat -> R) :=
  \sum_(1 <= i < (Ls p).+1) load i * Num.max 0 (V * (price i - price i.-1) + (t p)%:R * excess i).
End Bound.
