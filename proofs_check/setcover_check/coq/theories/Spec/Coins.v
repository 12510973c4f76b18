(* The mean over a random tape, and the optimum that a cover's size is held against.
   R is any ordered field, such as the rationals or the reals. `n%:R` is the number n in R. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance.
Local Open Scope ring_scope.

(* The name of a coin, and what a tape shows there. *)
Definition coin := (nat * nat * nat + nat * nat * nat)%type.
Definition Candidate i k S : coin := inl (i, k, S).
Definition Sample i S e : coin := inr (i, S, e).
Definition shows w (c : coin) :=
  match c with
  | inl (i, k, T) => candidate_coin w i k T
  | inr (i, T, e) => sample_coin w i T e
  end.

(* An outcome is the list of the coins that came up true. *)
Fixpoint outcomes (tossed : seq coin) :=
  if tossed is c :: rest then map (cons c) (outcomes rest) ++ outcomes rest else [:: [::]].
Definition tape_of (outcome : seq coin) :=
  Tape (fun i k S => Candidate i k S \in outcome) (fun i S e => Sample i S e \in outcome).

(* Each stage tosses a coin for each set and iteration, and for each set and element of it.
   A run reads no other: see `cover_reads_coins` in Thm/Coins.v. *)
Definition coins_of I p i S :=
  [seq Candidate i k S | k <- iota 1 (Lt p)] ++ [seq Sample i S e | e <- elements I S].
Definition coins I p := undup (flatten [seq coins_of I p i T | i <- iota 1 (Ls p), T <- set_ids I]).

Section Mean.
Context {R : realFieldType}.

(* The paper's probabilities: 2^k / 2^Lt in iteration k, and min(1, sample / θ) in stage i. *)
Definition candidate_rate p k : R := (2 ^ k)%:R / (2 ^ Lt p)%:R.
Definition sample_rate p i : R := (threshold p i)%:R / (theta p i)%:R.
Definition chance p (c : coin) :=
  match c with inl (_, k, _) => candidate_rate p k | inr (i, _, _) => sample_rate p i end.

(* The coins are independent: the probability of an outcome is a product. *)
Definition weight I p (outcome : seq coin) :=
  \prod_(c <- coins I p) (if c \in outcome then chance p c else 1 - chance p c).

Definition mean I p (f : tape -> R) :=
  \sum_(outcome <- outcomes (coins I p)) weight I p outcome * f (tape_of outcome).

(* A bound by the value of every fractional cover is a bound by the least such value, OPT.
   OPT is at most the size of any cover: see `cover_is_fractional` in Thm/Coins.v. *)
Definition fractional_cover I (x : nat -> R) :=
  (forall S, 0 <= x S) /\ forall e, e \in element_ids I -> 1 <= \sum_(S <- sets I e) x S.
Definition value I (x : nat -> R) := \sum_(S <- set_ids I) x S.
End Mean.
