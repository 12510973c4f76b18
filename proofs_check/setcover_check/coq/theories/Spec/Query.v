(* The oracles of oracles.py, as programs. None of them is given the instance. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Program.
Set Implicit Arguments.

Fixpoint bind A B (q : program A) (next : A -> program B) : program B :=
  match q with Answer a => next a | Probe v rest => Probe v (fun l => bind (rest l) next) end.

(* As in Python, the right side is asked only if the left leaves the answer open. *)
Definition both a b := bind a (fun yes : bool => if yes then b else Answer false).
Definition either a b := bind a (fun yes : bool => if yes then Answer true else b).
Definition no a := bind a (fun yes => Answer (~~ yes)).

(* Every item is tested. That pays for any order and any early exit in Python's `at_least`. *)
Fixpoint at_least A needed (items : seq A) (test : A -> program bool) : program bool :=
  if items is x :: rest then bind (test x) (fun yes : bool => at_least (needed - yes) rest test)
  else Answer (needed == 0).

(* Probe v: do `needed` of its neighbours pass? *)
Definition among v needed test := Probe v (fun found => at_least needed found test).

Module Oracle.
Section Oracles.
Variables (p : params) (w : tape) (steps : seq step).
Notation candidate := (candidate p w).
Notation "'step' r" := (step_at steps r) (at level 9).

(* `free e`, and `holds S i needed`, after some step. *)
Record state := { free : nat -> program bool; holds : nat -> nat -> nat -> program bool }.

Definition enough (free : nat -> program bool) S i needed :=
  among (Set_ S) needed (fun e => both (Answer (sampled p w i S e)) (free e)).

Definition hit_by_coins x e :=
  among (Element e) 1 (fun S => Answer (candidate (stage x) (iteration x) S)).

(* The questions about step r + 1, from the state after step r. *)
Section Step.
Variables (r : nat) (before : state).
Let x := step r.+1.

Definition large S i :=
  if i < Ls p then holds before S i (threshold p i) else
  let cheap := [seq y <- take r steps | by_coins p y] in
  among (Set_ S) 1 (fun e =>
    both (no (at_least 1 cheap (fun y => hit_by_coins y e))) (free before e)).

Definition large_candidate k S := both (Answer (candidate (stage x) k S)) (large S (stage x)).

Definition joins S :=
  if 0 < iteration x then large_candidate (iteration x) S
  else both (Answer (set_guard x)) (holds before S (stage x) (set_cap p)).

Definition hit e := if by_coins p x then hit_by_coins x e else among (Element e) 1 joins.

Definition pretends e :=
  let over_cap c := among (Element e) c.2 (large_candidate c.1) in
  both (free before e) (both (no (hit e)) (at_least 1 (caps x) over_cap)).

Definition still_free e := both (free before e) (both (no (hit e)) (no (pretends e))).

Definition next := {|
  free := still_free;
  holds S i needed := both (holds before S i needed) (enough still_free S i needed) |}.
End Step.

Fixpoint after r :=
  if r is q.+1 then next q (after q)
  else {| free _ := Answer true; holds := enough (fun _ => Answer true) |}.

Let earlier := iota 0 (size steps).
Let guarded := [seq r <- earlier | caps (step r.+1) != [::]].

Definition chosen S := at_least 1 earlier (fun r => joins r (after r) S).

Definition uncovered e :=
  both (at_least 1 guarded (fun r => pretends r (after r) e)) (no (among (Element e) 1 chosen)).

Definition in_cover S :=
  let needs_S e :=
    Probe (Element e) (fun found => both (Answer (head 0 found == S)) (uncovered e)) in
  either (chosen S) (both (Answer (guarded != [::])) (among (Set_ S) 1 needs_S)).

Fixpoint first_in_cover found : program (option nat) :=
  if found is A :: rest
  then bind (in_cover A) (fun yes : bool => if yes then Answer (Some A) else first_in_cover rest)
  else Answer None.
End Oracles.
End Oracle.

(* LocalCover.contains and LocalCover.covering_set. *)
Definition contains p w algorithm S : program bool :=
  Oracle.in_cover (in_force p algorithm) w (plan p algorithm) S.

Definition covering_set p w algorithm e : program (option nat) :=
  Probe (Element e) (Oracle.first_in_cover (in_force p algorithm) w (plan p algorithm)).
