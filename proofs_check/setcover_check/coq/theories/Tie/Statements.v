(* As Thm/Statements.v, for `contracts_met`. *)
From mathcomp Require Import ssreflect ssrbool ssrnat.
From SetCover Require Import Spec.Instance Tie.Model Generated.Contracts.
