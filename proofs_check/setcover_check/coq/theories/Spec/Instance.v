(* An instance, its declared bounds, the three constants, and a tape. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq prime.

(* Set S is the list at position S. Ids are numbers; an id that is not in use is an empty set. *)
Definition instance := seq (seq nat).

Section Instance.
Variable I : instance.
Definition set_ids := iota 0 (size I).
Definition element_ids := undup (flatten I).

(* The two probes. The sets of an element come ascending. *)
Definition elements S := undup (nth [::] I S).
Definition sets e := [seq S <- set_ids | e \in elements S].

Definition is_cover (C : seq nat) :=
  forall e, e \in element_ids -> exists2 S, S \in C & e \in elements S.
End Instance.

Record params := Params { s : nat; t : nat; sample : nat; set_cap : nat; element_cap : nat }.

(* `up_log 2 n` is the logarithm to base 2, rounded up. *)
Definition lg n := maxn 1 (up_log 2 n).
Definition Ls p := lg (s p).
Definition Lt p := lg (t p).
Definition theta p i := 2 ^ (Ls p - i).
Definition threshold p i := minn (theta p i) (sample p).

Definition positive_params p :=
  [&& 0 < s p, 0 < t p, 0 < sample p, 0 < set_cap p & 0 < element_cap p].

(* No set has more than s elements, and no element lies in more than t sets. *)
Definition within I p :=
  (forall S, size (elements I S) <= s p) /\ (forall e, size (sets I e) <= t p).

(* The paper's constants. *)
Definition paper s t := let L := lg s * lg t in Params s t (L ^ 10) (L ^ 20) (L ^ 20).

(* Algorithm 1 counts exactly, as a sample does that holds everything. *)
Definition in_force p (algorithm : nat) :=
  Params (s p) (t p) (if algorithm == 1 then theta p 1 else sample p) (set_cap p) (element_cap p).

(* `candidate_coin i k S` and `sample_coin i S e`, for a stage i and an iteration k. *)
Record tape :=
  Tape { candidate_coin : nat -> nat -> nat -> bool; sample_coin : nat -> nat -> nat -> bool }.

(* A coin of probability 1 is true, whatever the tape says. *)
Definition candidate p w i k S := (k == Lt p) || candidate_coin w i k S.
Definition sampled p w i S e := (theta p i <= sample p) || sample_coin w i S e.
