(* `probe_bound`: the lesser of the recurrence that the guards give, and the ball. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule.

Section Bound.
Variables (p : params) (steps : seq step).

(* The iterations whose candidates a step counts. *)
Definition iterations_of x := if 0 < iteration x then [:: iteration x] else unzip1 (caps x).

(* A free element has fewer large candidates of iteration k than any earlier cap on k allows. *)
Definition room (earlier : seq step) i k :=
  let caps_so_far := flatten [seq caps y | y <- earlier & stage y == i] in
  foldr minn (t p) [seq c.2 - 1 | c <- caps_so_far & c.1 == k].

(* n(r): how many sets of a free element step x adds. *)
Definition counted earlier x :=
  if by_coins p x then 0 else if set_guard x then t p
  else minn (t p) (sumn [seq room earlier (stage x) k | k <- iterations_of x]).

(* After step r: W(r); W(g) at each stage's first set guard; W at the latest element guard. *)
Record costs := Costs { W : nat; at_set_guard : nat -> option nat; at_element_guard : option nat }.

(* C(r): of the n elements of a count in stage i, only `kept` outlive the set guard. *)
Definition count_cost c i n :=
  let kept := minn n (set_cap p - 1) in
  if at_set_guard c i is Some early then 1 + early * (n - kept) + W c * kept else 1 + W c * n.

Definition next_costs r c :=
  let x := step_at steps r.+1 in
  let now := (if r == 0 then 1 else W c)
             + count_cost c (stage x) (s p - 1) * counted (take r steps) x in
  Costs now
    (fun i => if at_set_guard c i is Some early then Some early
              else if set_guard x && (stage x == i) then Some now else None)
    (if caps x == [::] then at_element_guard c else Some now).

Fixpoint costs_after r :=
  if r is q.+1 then next_costs q (costs_after q) else Costs 0 (fun _ => None) None.

(* J, for `chosen`. The last stage samples everything, so its count covers those of all stages. *)
Definition chosen_cost := count_cost (costs_after (size steps).-1) (Ls p) (s p).

Definition recurrence :=
  if at_element_guard (costs_after (size steps)) is Some pretends
  then chosen_cost + (pretends + chosen_cost * t p) * s p else chosen_cost.

(* `hops r` - 1 is how far from an element the question "is it free after step r?" probes. *)
Definition hops r := foldl (fun h x => if by_coins p x then maxn h 1 else h + 2) 0 (take r steps).
Definition radius := hops (size steps).-1 + 2 * has (fun x => caps x != [::]) steps.
End Bound.

(* Parnas and Ron's bound 1 + a + a(b - 1) + a(b - 1)(a - 1) + …, with `radius` terms after 1. *)
Fixpoint layers radius layer a b :=
  if radius is less.+1 then layer + layers less (layer * (b - 1)) b a else 0.
Definition ball radius a b := 1 + layers radius a a b.

Definition probe_bound p algorithm :=
  let steps := plan p algorithm in
  minn (recurrence p steps) (ball (radius p steps) (s p) (t p)).

Definition covering_set_bound p algorithm :=
  let steps := plan p algorithm in
  minn (1 + recurrence p steps * t p) (ball (radius p steps).+1 (t p) (s p)).
