(* The steps of Algorithms 1 to 4, without the data: `schedule` and `plan` in oracles.py. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div prime.
From SetCover Require Import Spec.Instance.

(* `iteration` is 0 in a guard's step. `caps` lists the pairs (k, the cap on iteration k). *)
Record step := Step { stage : nat; iteration : nat; set_guard : bool; caps : seq (nat * nat) }.

Definition range first stop := iota first (stop - first).

(* Algorithm 3's T, which is √Lt rounded up. *)
Definition phase Lt := (Nat.sqrt (Lt - 1)).+1.

(* If Algorithm 5, on the iterations from `first` and before `stop`, prunes just before
   iteration k: where the pruned iterations stop. `fuel` bounds the depth of its recursion. *)
Fixpoint pruned Lt fuel first stop k :=
  if fuel is less.+1 then
    if (stop - first == 1) || (stop - first <= trunc_log 2 Lt) then None else
    let middle := (first + stop) %/ 2 in
    if k == middle then Some stop else
    if k < middle then pruned Lt less first middle k else pruned Lt less middle stop k
  else None.

(* The guard's step before iteration k, if any: whether it guards sets, and for each iteration
   that it caps, by how many bits it shifts element_cap. *)
Definition guard_before Lt (algorithm k : nat) : option (bool * seq (nat * nat)) :=
  if algorithm == 3 then
    let T := phase Lt in
    if (k - 1) %% T == 0 then Some (true, [seq (j, T) | j <- range k (minn (k + T) Lt.+1)])
    else None
  else if algorithm != 4 then None
  else if k == 1 then Some (true, [seq (j, j) | j <- range 1 Lt.+1])
  else if pruned Lt Lt 1 Lt.+1 k is Some stop
  then Some (false, [seq (j, j - k) | j <- range k stop])
  else None.

Definition steps_at p algorithm i k :=
  (if guard_before (Lt p) algorithm k is Some (guards_sets, shifts)
   then [:: Step i 0 guards_sets [seq (c.1, element_cap p * 2 ^ c.2) | c <- shifts]] else [::])
  ++ [:: Step i k false [::]].

Definition stage_steps p algorithm i := flatten [seq steps_at p algorithm i k | k <- iota 1 (Lt p)].

Definition schedule p algorithm := flatten [seq stage_steps p algorithm i | i <- iota 1 (Ls p)].

(* The steps that can change something: a cap above s or t is never met. *)
Definition trimmed p x :=
  Step (stage x) (iteration x) (set_guard x && (set_cap p <= s p)) [seq c <- caps x | c.2 <= t p].
Definition can_act x := [|| 0 < iteration x, set_guard x | caps x != [::]].
Definition plan p algorithm := filter can_act (map (trimmed p) (schedule p algorithm)).

(* Steps are numbered from 1. *)
Definition step_at (steps : seq step) r := nth (Step 0 0 false [::]) steps r.-1.

(* θ is 1 in the last stage, so in its iterations the coins of an element's sets decide. *)
Definition by_coins p x := (stage x == Ls p) && (0 < iteration x).
