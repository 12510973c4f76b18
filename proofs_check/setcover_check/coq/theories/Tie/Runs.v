(* The model, run on a case that the Python has run too. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.
From SetCover Require Import Util.Seq Thm.Reach Tie.Binary.

Definition ids (l : seq nat) := l.

(* The answer of `contains` is 0 or 1, and that of `covering_set` a set. *)
Record query := Query {
  of_set : bool; about : nat; said : nat; probed_sets : seq nat; probed_elements : seq nat }.

(* The true coins: sets by stage and iteration, and elements by stage and set. *)
Record row := Row {
  system : instance; given : binary_params; algorithm : nat;
  candidates : seq (seq (seq nat)); samples : seq (seq (seq nat));
  returned : seq nat; queries : seq query; is_short : bool }.

(* The nodes that the bound pays for, each once. This shares the work among the queries. *)
Definition paid_for I p w algorithm : bool -> nat -> seq node :=
  let reach := contains_reach I p w algorithm in
  let for_set := memo (set_ids I) (fun S => undup (reach S)) in
  fun is_set x =>
    if is_set then for_set x else undup (Element x :: flatten (map for_set (sets I x))).

Lemma paid_forE I p w algorithm is_set x : paid_for I p w algorithm is_set x =i
  (if is_set then contains_reach else covering_set_reach) I p w algorithm x.
Proof.
rewrite /paid_for /covering_set_reach; case: is_set => v; first by rewrite memoE mem_undup.
rewrite [LHS]mem_undup !in_cons; move: (contains_reach _ _ _ _) => reach; congr (_ || _).
by elim: (sets I x) => //= S rest IH; rewrite !mem_cat IH memoE mem_undup.
Qed.

Section Case.
Variable r : row.
Notation I := (system r).

Definition keeps_to (nodes : seq node) q :=
  all (fun S => Set_ S \in nodes) (probed_sets q) &&
  all (fun e => Element e \in nodes) (probed_elements q).

(* The programs of Spec/Query.v take exponential time, and so run only if the plan is short. *)
Definition program_agrees p w q :=
  if of_set q then let program := contains p w (algorithm r) (about q) in
    (said q == answer I program) && keeps_to (probed I program) q
  else let program := covering_set p w (algorithm r) (about q) in
    (Some (said q) == answer I program) && keeps_to (probed I program) q.

(* 1 for each of the four comparisons that agrees, and the most nodes that a query is allowed. *)
Definition compare : seq nat :=
  let p := unary (given r) in
  let w := Tape (fun i k S => S \in nth [::] (nth [::] (candidates r) i.-1) k.-1)
                (fun i S e => e \in nth [::] (nth [::] (samples r) i.-1) S) in
  let C := cover I p w (algorithm r) in
  let is_right q := if of_set q then said q == (about q \in C)
    else Some (said q) == ohead [seq S <- sets I (about q) | S \in C] in
  let allowed := paid_for I p w (algorithm r) in
  let paid := [seq (allowed (of_set q) (about q), q) | q <- queries r] in
  [:: nat_of_bool (perm_eq C (returned r)); nat_of_bool (all is_right (queries r));
      nat_of_bool (all (fun x => keeps_to x.1 x.2) paid);
      nat_of_bool (if is_short r then all (program_agrees p w) (queries r) else true);
      foldr maxn 0 [seq size x.1 | x <- paid]].
End Case.
