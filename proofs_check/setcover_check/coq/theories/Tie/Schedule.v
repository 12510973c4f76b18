(* What a row of the table of `schedule` and `plan` says. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Tie.Binary.

(* (i, n, lines) stands for n stages from stage i on, each with these steps. *)
Definition stages := seq (nat * nat * seq line).
Definition listed (l : stages) := flatten [seq in_stages x.1.1 x.1.2 x.2 | x <- l].

Record row := Row { given : binary_params; algorithm : nat; scheduled : stages; planned : stages }.

Definition holds r :=
  listed (scheduled r) = schedule (unary (given r)) (algorithm r) /\
  listed (planned r) = plan (unary (given r)) (algorithm r).

Definition agrees r :=
  (scheduled r == [:: (1, bin_Ls (given r), bin_schedule (given r) (algorithm r))]) &&
  (planned r == [:: (1, bin_Ls (given r), bin_plan (given r) (algorithm r))]).

Lemma agrees_sound r : agrees r -> holds r.
Proof.
rewrite /holds -bin_scheduleE -bin_planE => /andP[/eqP-> /eqP->].
by split; apply: cats0.
Qed.
