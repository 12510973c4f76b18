From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Thm.Run.

(* For every instance, tape and constants, Algorithms 1 to 4 return a cover. *)
Theorem valid_cover I p w algorithm : is_cover I (cover I p w algorithm).
Proof.
rewrite /cover /cover_by; move: (chosen _ _ _ _) => C e is_element.
have [/hasP[S eS SC]|missed] := boolP (has (fun S => S \in C) (sets I e)).
  by exists S; rewrite -?mem_sets // mem_undup mem_cat SC.
exists (head 0 (sets I e)); last exact: least_set_holds.
by rewrite mem_undup mem_cat; apply/orP; right; apply/mapP; exists e; rewrite // mem_filter missed.
Qed.
