(* Each run states the reported theorems of Thm/ again at the end of this file, word for word, and
   asks there what they assume. Only Spec/ is imported, so no hypothesis of a section, and no
   definition or notation of a theorem's own file, can change what a statement says. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq prime bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.
From SetCover Require Import Spec.ProbeBound Spec.Coins Spec.SizeBound.
